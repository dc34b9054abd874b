// A control for each field of a series. Controls are kept between updates, so that the keyboard's place is never lost.
import { element, fill, option } from "../common/dom.js";
import { sentence } from "../common/words.js";
import { rangeLines } from "./ranges.js";

const OPEN = "\u0000open";
const NEAR_FIELDS = 12;

export const isUsable = (control) => !control.disabled && !control.closest("[hidden], details:not([open])");

export class Fields {
  #near = element("div", { className: "fields" });
  #far = element("div", { className: "fields" });
  #more = element("details", { id: "more", hidden: true }, element("summary", {}, "More options"), this.#far);
  #boxes = new Map();
  #series = "";
  #choose;
  nodes = [this.#near, this.#more];

  constructor(choose) {
    this.#choose = choose;
  }

  show(state, choices = {}, locked = new Set()) {
    const series = state ? `${state.vendor} ${state.series}` : "";
    const fields = state?.fields ?? [];
    if (series !== this.#series) {
      this.#series = series;
      this.#boxes = new Map(fields.map((field) => [field.name, newBox(field, this.#choose)]));
      fill(this.#near, [...this.#boxes.values()].slice(0, NEAR_FIELDS));
      fill(this.#far, [...this.#boxes.values()].slice(NEAR_FIELDS));
      this.#more.open = false;
    }
    for (const field of fields) {
      const box = this.#boxes.get(field.name);
      const inConflict = state.conflicts.includes(field.name);
      update(box, inConflict || !state.conflicts.length ? field : unblamed(field), choices[field.name], inConflict);
      box.children[1].disabled = locked.has(field.name);
    }
    this.#more.hidden = !this.#far.querySelector(".field:not([hidden])");
    this.#more.open ||= fields.slice(NEAR_FIELDS).some((field) => choices[field.name] || field.required);
  }

  // The first of the named fields that the buyer can see and change.
  control(names) {
    return names.map((name) => this.#boxes.get(name)?.children[1]).find((control) => control && isUsable(control));
  }
}

// A conflict rules out every value of every field; saying so at each would hide the fields that cause it.
const unblamed = (field) => ({ ...field, values: field.values.map((each) => ({ ...each, status: "available", reason: null })) });

function newBox(field, choose) {
  const id = `field-${field.name}`;
  const control = field.values.length
    ? element("select", { id, onchange: () => choose(field.name, control.value === OPEN ? undefined : control.value) })
    : element("input", { id, inputMode: "decimal", autocomplete: "off", maxLength: 20 });
  if (!field.values.length) control.oninput = () => choose(field.name, control.value.trim() || undefined, true);
  control.setAttribute("aria-describedby", `${id}-hint`);
  return element("div", { className: "field" }, element("label", { htmlFor: id }), control, element("small", { id: `${id}-hint` }));
}

function update(box, field, chosen, inConflict) {
  const [label, control, hint] = box.children;
  const isChosen = chosen !== undefined;
  const hasChoice = field.values.length > 1 || field.ranges.length > 0;
  box.hidden = !hasChoice && !(isChosen && !field.values.length) && !inConflict;
  label.textContent = sentence(field.label) + (field.unit && ` (${field.unit})`) + (field.required ? " *" : "");
  control.ariaRequired = String(field.required);
  control.ariaInvalid = String(inConflict);
  // Reasons need the whole row. The field stays wide, so that the form does not jump.
  if (field.ranges.some((range) => range.reason)) box.classList.add("wide");
  let words = rangeLines(field.ranges);
  if (field.values.length) {
    fill(control, option(OPEN, field.required ? "Choose" : "Not chosen"), field.values.map(optionOf));
    control.value = isChosen ? String(field.value ?? chosen ?? "") : OPEN;
    words = (isChosen && field.values.find((each) => each.value === field.value)?.reason) || "";
  } else if (control.value.trim() !== String(chosen ?? "")) {
    control.value = chosen ?? "";
  }
  fill(hint, inConflict && "✕ In conflict. ", words);
}

function optionOf({ value, label, status, reason }) {
  const name = value === null || value === "" || label.startsWith(value) ? label : `${value}: ${label}`;
  const text = { available: name, consult: `${name} (? on request)`, incompatible: `${name} (✕ ${reason})` }[status];
  return element("option", { value: value ?? "", disabled: status === "incompatible", title: reason ?? "" }, text);
}
