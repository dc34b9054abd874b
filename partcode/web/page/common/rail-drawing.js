// A rail from above, to scale. Blocks are spread evenly; the code does not say where they stand.
import { element, shape } from "./dom.js";

const WIDTH = 480;
const MARGIN = 12;
const MOST_SHAPES = 600;

const times = (count, make) => (count <= MOST_SHAPES ? Array.from({ length: count }, (_, at) => make(at)) : []);

export function railDrawing({ rail, specs, report }) {
  const railWidth = specs.rail_width_mm ?? rail.pitch_mm / 3;
  const blockWidth = specs.width_mm ?? railWidth;
  const scale = Math.min((WIDTH - 2 * MARGIN) / rail.length_mm, 110 / blockWidth);
  const x = (mm) => (WIDTH - rail.length_mm * scale) / 2 + mm * scale;
  const half = (blockWidth * scale) / 2;
  const middle = 34 + half;
  const box = (name, from, length, across) =>
    shape("rect", { class: name, x: x(from), y: middle - (across * scale) / 2, width: length * scale, height: across * scale });
  const measure = (from, to, y, text, anchor) => [
    shape("path", { class: "measure", d: `M${x(from)} ${y - 4}v8m0-4H${x(to)}m0-4v8` }),
    shape("text", { x: x({ start: from, middle: (from + to) / 2, end: to }[anchor]), y: y + (y < middle ? -8 : 17), "text-anchor": anchor }, text),
  ];

  const blocks = specs.block_length_mm ? (report.configuration?.blocks ?? 0) : 0;
  const gap = Math.max(rail.length_mm - blocks * specs.block_length_mm, 0) / (blocks + 1);
  const radius = Math.max((specs.counterbore_radius_mm ?? railWidth / 5) * scale, 0.7);
  let joint = 0;
  const joints = rail.pieces.slice(0, -1).map((piece) => (joint += piece.length_mm));
  const below = middle + half + 12;
  const caption = [
    `${rail.holes} holes at ${rail.pitch_mm} mm, ends ${rail.start_mm} and ${rail.end_mm} mm${rail.ends_assumed ? " if cut evenly" : ""}.`,
    blocks ? `${blocks} × ${specs.block_length_mm} mm block.` : "",
    joints.length ? `Proposed pieces: ${rail.pieces.map((piece) => piece.length_mm).join(" + ")} mm; the maker sets the joints.` : "",
  ].join(" ");

  const svg = shape(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${below + 24}`, role: "img", "aria-label": `Rail of ${rail.length_mm} mm` },
    box("rail", 0, rail.length_mm, railWidth),
    times(rail.holes, (at) => shape("circle", { class: "hole", cx: x(rail.start_mm + at * rail.pitch_mm), cy: middle, r: radius })),
    times(blocks, (at) => box("block", gap + at * (gap + specs.block_length_mm), specs.block_length_mm, blockWidth)),
    joints.map((at) => shape("path", { class: "joint", d: `M${x(at)} ${middle - half - 6}V${middle + half + 6}` })),
    measure(0, rail.length_mm, 22, `${rail.length_mm} mm`, "middle"),
    measure(0, rail.start_mm, below, rail.start_mm, "start"),
    measure(rail.length_mm - rail.end_mm, rail.length_mm, below, rail.end_mm, "end"),
  );
  return element("figure", { className: "drawing" }, svg, element("figcaption", { className: "quiet" }, caption));
}
