// The configurator's form. Controls are kept between updates, so that the keyboard's place is never lost.
import { byId, element, sentence } from "./dom.js";

const OPEN = "\u0000open";
const NEAR_FIELDS = 12;
let shownSeries = "";

export function showMakers(allSeries, vendor, series) {
  const option = (value, text) => element("option", { value }, text);
  const vendors = [...new Set(allSeries.map((info) => info.vendor))];
  const own = allSeries.filter((info) => info.vendor === vendor);
  byId("vendor").replaceChildren(option("", "Choose"), ...vendors.map((key) => option(key, key.toUpperCase())));
  byId("series").replaceChildren(option("", "Choose"), ...own.map((info) => option(info.name, `${info.name}: ${info.title}`)));
  byId("vendor").value = own.length ? vendor : "";
  byId("series").value = own.some((info) => info.name === series) ? series : "";
  byId("series").disabled = !own.length;
}

export function showFields(state, choices, choose) {
  const key = state ? `${state.vendor} ${state.series}` : "";
  const fields = state?.fields ?? [];
  if (key !== shownSeries) {
    shownSeries = key;
    const boxes = fields.map((field) => newBox(field, choose));
    byId("fields").replaceChildren(...boxes.slice(0, NEAR_FIELDS));
    byId("more-fields").replaceChildren(...boxes.slice(NEAR_FIELDS));
  }
  for (const field of fields) {
    const inConflict = state.conflicts.includes(field.name);
    update(inConflict || !state.conflicts.length ? field : unblamed(field), choices[field.name], inConflict);
  }
  byId("more").hidden = !byId("more-fields").querySelector(".field:not([hidden])");
  byId("more").open ||= fields.slice(NEAR_FIELDS).some((field) => field.value || field.required);
  byId("reset").hidden = !state;
}

// A conflict rules out every value of every field; saying so at each would hide the fields that cause it.
const unblamed = (field) => ({ ...field, values: field.values.map((option) => ({ ...option, status: "available", reason: null })) });

function newBox(field, choose) {
  const id = `field-${field.name}`;
  const control = field.values.length
    ? element("select", { id, onchange: () => choose(field.name, control.value === OPEN ? undefined : control.value) })
    : element("input", { id, inputMode: "decimal", autocomplete: "off" });
  if (!field.values.length) control.oninput = () => choose(field.name, control.value.trim() || undefined, true);
  control.setAttribute("aria-describedby", `${id}-hint`);
  return element("div", { className: "field" }, element("label", { htmlFor: id }), control, element("small", { id: `${id}-hint` }));
}

function update(field, chosen, inConflict) {
  const control = byId(`field-${field.name}`);
  const isChosen = chosen !== undefined;
  const hasChoice = field.values.length > 1 || field.ranges.length > 0;
  control.parentElement.hidden = !hasChoice && !(isChosen && !field.values.length) && !inConflict;
  control.labels[0].textContent = sentence(field.label) + (field.unit && ` (${field.unit})`) + (field.required ? " *" : "");
  control.required = field.required;
  control.ariaInvalid = String(inConflict);
  let hint = rangesInWords(field.ranges);
  if (control.tagName === "SELECT") {
    const open = element("option", { value: OPEN }, field.required ? "Choose" : "Not chosen");
    control.replaceChildren(open, ...field.values.map(optionOf));
    control.value = isChosen ? String(field.value ?? "") : OPEN;
    hint = (isChosen && field.values.find((option) => option.value === field.value)?.reason) || "";
  } else if (document.activeElement !== control) {
    control.value = chosen ?? "";
  }
  byId(`${control.id}-hint`).textContent = (inConflict ? "✕ In conflict. " : "") + hint;
}

function optionOf({ value, label, status, reason }) {
  const name = value === null || value === "" || label.startsWith(value) ? label : `${value}: ${label}`;
  const text = { available: name, consult: `${name} (? on request)`, incompatible: `${name} (✕ ${reason})` }[status];
  return element("option", { value: value ?? "", disabled: status === "incompatible", title: reason ?? "" }, text);
}

function rangesInWords(ranges) {
  const words = (status) => {
    const runs = ranges.filter((run) => run.status === status).map(({ min, max }) => (min < max ? `${min} to ${max}` : min));
    return (runs.length > 6 ? [...runs.slice(0, 4), "…", runs.at(-1)] : runs).join(", ");
  };
  return [words("available"), words("consult") && `on request: ${words("consult")}`].filter(Boolean).join("; ");
}
