// The blocks of an axis from above, each with its loads. It is a scheme: x runs to the right and y up, but not to scale.
import { element, shape } from "../common/dom.js";
import { figure } from "../common/words.js";
import { scrolling } from "./table.js";

const BLOCK = { length: 104, width: 48 };
const STEP = { x: 150, y: 104 };
const MARGIN = { x: 62, y: 22 };
const SMALLEST_SCALE = 0.7;

const distinct = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);
const newtons = (load) => figure(Math.round(load), "N");

export function axisDrawing(blocks) {
  const [xs, ys] = [0, 1].map((at) => distinct(blocks.map((block) => block.at_mm[at])));
  const width = Math.max(xs.length, 2) * STEP.x + 2 * MARGIN.x;
  const height = (ys.length - 1) * STEP.y + BLOCK.width + MARGIN.y + 48;
  const x = (mm) => width / 2 + (xs.indexOf(mm) - (xs.length - 1) / 2) * STEP.x;
  const y = (mm) => MARGIN.y + BLOCK.width / 2 + (ys.length - 1 - ys.indexOf(mm)) * STEP.y;
  const text = (atX, atY, words, more = {}) => shape("text", { x: atX, y: atY, "text-anchor": "middle", ...more }, words);
  const worst = Math.max(...blocks.map((block) => block.mean_load_n));

  const rails = ys.map((mm) => [
    shape("rect", { class: "rail", x: MARGIN.x - 8, y: y(mm) - 7, width: width - 2 * MARGIN.x + 16, height: 14 }),
    text(MARGIN.x - 13, y(mm) + 4, `y ${figure(mm)}`, { "text-anchor": "end", class: "place" }),
  ]);
  const boxes = blocks.map(({ at_mm: [atX, atY], mean_load_n: mean, max_load_n: largest }) =>
    shape(
      "g",
      { class: Math.round(mean) === Math.round(worst) ? "loaded worst" : "loaded" },
      shape("rect", { x: x(atX) - BLOCK.length / 2, y: y(atY) - BLOCK.width / 2, width: BLOCK.length, height: BLOCK.width, rx: 4 }),
      text(x(atX), y(atY) - 3, newtons(mean), { class: "mean" }),
      text(x(atX), y(atY) + 14, `max ${newtons(largest)}`),
    ),
  );
  const places = xs.map((mm) => text(x(mm), height - 24, `x ${figure(mm)}`, { class: "place" }));
  const inWords = blocks.map((each) => `at ${each.at_mm.join(", ")} mm: mean ${newtons(each.mean_load_n)}, largest ${newtons(each.max_load_n)}`);
  const svg = shape("svg", { viewBox: `0 0 ${width} ${height - 14}`, role: "img", "aria-label": `Blocks ${inWords.join("; ")}` }, rails, boxes, places);
  svg.style.minWidth = `${width * SMALLEST_SCALE}px`;
  const caption = "Mean and largest load of each block, from above, with places in mm. The darker blocks limit the life.";
  return element("figure", { className: "drawing" }, scrolling("Drawing of the blocks", svg), element("figcaption", { className: "quiet" }, caption));
}
