// The form for an axis. A control's name is the path of its value in the axis, such as `masses.0.at_mm.2`.
import { button, element, fill, option } from "../common/dom.js";

const MOST_LOADS = 20;
const STROKES = { "": "Both strokes", forward: "Forward only", back: "Back only" };
const MOUNTINGS = { horizontal: "Horizontal", inverted: "Hanging from above", wall: "On a wall, y up", vertical: "Vertical, x up" };
const vector = (name, labels) => labels.map((label, at) => [`${name}.${at}`, label]);
const PLACE = vector("at_mm", ["x (mm)", "y (mm)", "z (mm)"]);

// Each entry is a name, a label, and for a choice its options.
const GROUPS = {
  Layout: [
    ["rails", "Rails", { 1: "1", 2: "2" }],
    ["blocks_per_rail", "Blocks on each rail"],
    ["rail_spacing_mm", "Rail spacing (mm)"],
    ["block_spacing_mm", "Block spacing (mm)"],
    ["mounting", "Mounting", MOUNTINGS],
    ...vector("drive_at_mm", ["Drive at y (mm)", "Drive at z (mm)"]),
  ],
  Motion: [
    ["move.stroke_mm", "Stroke (mm)"],
    ["move.speed_m_s", "Top speed (m/s)"],
    ["move.accelerate_s", "Accelerating (s)"],
    ["move.brake_s", "Braking (s)"],
    ["move.cycles_per_min", "Cycles a minute"],
  ],
  Required: [
    ["required.life_km", "Life (km)"],
    ["required.life_h", "Or life (hours)"],
    ["required.static_safety", "Static safety"],
    ["load_factor", "Load factor"],
    ["contact_factor", "Contact factor"],
  ],
};
const LOADS = {
  masses: { noun: "Mass", entries: [["kg", "Mass (kg)"], ...PLACE, ["only", "Acts on", STROKES]] },
  forces: { noun: "Force", entries: [...vector("n", ["Fx (N)", "Fy (N)", "Fz (N)"]), ...PLACE, ["only", "Acts on", STROKES]] },
};
const KEY = /\b[a-z]+(?:\[\d+\])?(?:[._][a-z]+)+/g;
const VECTOR_LENGTHS = { drive_at_mm: 2, at_mm: 3, n: 3 };

// Every value of an axis, with its path.
const leaves = (value, path = []) =>
  value !== null && typeof value === "object" ? Object.entries(value).flatMap(([key, each]) => leaves(each, [...path, key])) : [[path.join("."), value]];

// Throws if the axis has a value that the form cannot hold, which would otherwise be lost in silence.
export function showAxisForm(box, axis) {
  const groups = Object.entries(GROUPS).map(([legend, entries]) => group(legend, entries));
  const loads = Object.keys(LOADS).map((name) => loadList(box, name, Math.min(axis[name]?.length ?? 0, MOST_LOADS)));
  fill(box, groups[0], loads, groups.slice(1));
  const controls = new Map([...box.querySelectorAll("[name]")].map((control) => [control.name, control]));
  for (const [name, value] of leaves(axis).filter(([, each]) => each !== null)) {
    const control = controls.get(name);
    if (control) control.value = value;
    if (control?.value !== String(value)) throw new Error(`The form cannot hold the axis of this link: it has ${name} = ${value}.`);
  }
}

export function readAxisForm(box) {
  const axis = {};
  for (const control of box.querySelectorAll("[name]")) {
    if (control.value === "") continue;
    const path = control.name.split(".");
    const last = path.pop();
    // An empty part of a place or a force is zero.
    const newPart = (key) => (key in VECTOR_LENGTHS ? Array(VECTOR_LENGTHS[key]).fill(0) : key in LOADS ? [] : {});
    const parent = path.reduce((part, key) => (part[key] ??= newPart(key)), axis);
    parent[last] = Number.isNaN(Number(control.value)) ? control.value : Number(control.value);
  }
  for (const name of Object.keys(LOADS)) axis[name] &&= axis[name].filter(Boolean).map((load) => ({ at_mm: [0, 0, 0], ...load }));
  return axis;
}

// The service writes `masses[1].kg` for the control `masses.0.kg`, and a key of the same table without its path.
export function controlFor(form, key) {
  const name = String(key).replace(/\[(\d+)\]/, (_, place) => `.${place - 1}`);
  const controls = [...form.querySelectorAll("[name]")];
  return controls.find((each) => `${each.name}.`.startsWith(`${name}.`)) ?? controls.find((each) => each.name.endsWith(`.${name}`));
}

export function inFormWords(form, message) {
  return message.replace(KEY, (key) => {
    const control = controlFor(form, key);
    if (!control) return key;
    const row = key.includes("[") ? ` of ${control.closest("fieldset").firstChild.textContent}` : "";
    return `“${control.labels[0].textContent}”${row}`;
  });
}

function group(legend, entries, prefix = "", ...more) {
  const fields = entries.map(([key, label, options]) => {
    const properties = { name: prefix + key, id: `axis-${prefix}${key}`.replaceAll(".", "-") };
    const control = options
      ? element("select", properties, Object.entries(options).map(([value, text]) => option(value, text)))
      : element("input", { ...properties, type: "number", step: "any", placeholder: /\d$/.test(key) ? "0" : "" });
    return element("div", { className: "field" }, element("label", { htmlFor: control.id }, label), control);
  });
  return element("fieldset", {}, element("legend", {}, legend), element("div", { className: "fields" }, fields, more));
}

// Rows keep their numbers when one is removed; reading the form closes the gaps.
function loadList(box, name, count) {
  const { noun, entries } = LOADS[name];
  let next = 0;
  const add = button(`Add a ${noun.toLowerCase()}`, () => addRow().querySelector("input").focus());
  const list = element("div", { className: "loads" }, add);
  const changed = () => (add.hidden = list.children.length > MOST_LOADS);
  function addRow() {
    const remove = button("Remove", () => {
      row.remove();
      changed();
      add.focus();
      box.dispatchEvent(new Event("input", { bubbles: true }));
    });
    const row = group(`${noun} ${next + 1}`, entries, `${name}.${next++}.`, remove);
    add.before(row);
    changed();
    return row;
  }
  while (next < count) addRow();
  return list;
}
