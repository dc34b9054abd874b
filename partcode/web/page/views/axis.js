// From an axis to the guides that carry it.
import { catalogue, post } from "../common/api.js";
import { badge, byId, fill, option } from "../common/dom.js";
import { latestOnly } from "../common/latest.js";
import { counted } from "../common/words.js";
import { go, record, setTitle } from "./address.js";
import { controlFor, inFormWords, readAxisForm, showAxisForm } from "./axis-form.js";
import { parseAxis } from "./life.js";
import { makerOptions, namedOptions } from "./options.js";
import { clearProposals, showProposals } from "./proposals.js";

const EXAMPLE = {
  rails: 2,
  blocks_per_rail: 2,
  rail_spacing_mm: 300,
  block_spacing_mm: 250,
  masses: [{ kg: 120, at_mm: [40, -30, 130] }],
  move: { stroke_mm: 500, speed_m_s: 1, accelerate_s: 0.1, brake_s: 0.1, cycles_per_min: 12 },
  required: { life_km: 20000, static_safety: 3 },
  load_factor: 1.5,
};
const form = byId("axis-form");
const limitControls = [...byId("axis-limits").elements];
const run = latestOnly(showTrouble);

export function showAxis(query) {
  setTitle("Size an axis");
  byId("axis-example").hidden = query.has("axis");
  byId("own-guide").value = query.get("code") ?? "";
  clear();
  run(async (fresh) => {
    showLimits(await fresh(catalogue()), query);
    showAxisForm(byId("axis-fields"), EXAMPLE);
    if (!query.has("axis")) return;
    showAxisForm(byId("axis-fields"), parseAxis(query.get("axis")));
    if (!query.has("code")) await propose(fresh, query);
  });
}

function showTrouble({ message, field }) {
  fill(byId("axis-status"), badge("error"), inFormWords(form, message));
  const control = controlFor(form, field);
  control?.setAttribute("aria-invalid", true);
  control?.focus();
}

function clear(status) {
  form.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
  fill(byId("axis-status"), status);
  clearProposals();
}

function showLimits({ vendors, kinds }, query) {
  const shapes = kinds.find((kind) => kind.name === "guide")?.shapes ?? [];
  fill(form.elements.maker, makerOptions(vendors));
  fill(form.elements.shape, option("", "Any"), namedOptions(shapes));
  for (const control of limitControls) control.value = query.get(control.name) ?? "";
}

async function propose(fresh, query) {
  const [axis, maker, shape, height] = ["axis", "maker", "shape", "max_height_mm"].map((name) => query.get(name) || undefined);
  clear("Calculating…");
  const answer = await fresh(post("v1/select", { axis: parseAxis(axis), vendor: maker, shape, max_height_mm: height && +height }));
  fill(byId("axis-status"), inFormWords(form, answer.reason ?? `${counted(answer.selections.length, "guide")} proposed below.`));
  showProposals(answer, axis);
}

// Proposals for another axis than the form's would mislead.
form.oninput = () => {
  run();
  clear();
};

// Masses and forces are numbered anew, as the service will count them.
function submittedAxis(event) {
  const axis = readAxisForm(byId("axis-fields"));
  event.preventDefault();
  showAxisForm(byId("axis-fields"), axis);
  event.submitter?.focus();
  return JSON.stringify(axis);
}

form.onsubmit = (event) => {
  const limits = limitControls.map((control) => [control.name, control.value]);
  const query = new URLSearchParams([["view", "axis"], ["axis", submittedAxis(event)], ...limits]);
  record(query);
  run(async (fresh) => {
    await propose(fresh, query);
    byId("axis-status").scrollIntoView();
  });
};

// The life is asked for here first, so that a fault of the axis is shown at its field.
byId("own-guide-form").onsubmit = (event) => {
  if (!form.reportValidity()) return event.preventDefault();
  const asked = { code: byId("own-guide").value, axis: submittedAxis(event) };
  record({ view: "axis", ...asked });
  clear("Calculating…");
  run(async (fresh) => {
    await fresh(post("v1/life", { ...asked, axis: parseAxis(asked.axis) }));
    go(asked);
  });
};
