// The models that a search found, in the chosen order, each with a box to compare it.
import { badge, byId, element, fill } from "../common/dom.js";
import { figure, makerName } from "../common/words.js";
import { link, selectionQuery } from "./address.js";
import { modelKey } from "./compare.js";
import { cell } from "./table.js";

const spec = (name) => (model) => model.specs[name];
const length = ({ specs }) => specs.block_length_mm ?? specs.length_mm;
const dynamicLoad = (model) => model.dynamic_load_50km_n ?? model.specs.dynamic_load_n;

// A column is shown if some model has its figure.
const COLUMNS = [
  ["Height (mm)", spec("height_mm")],
  ["Width (mm)", spec("width_mm")],
  ["Diameter (mm)", spec("outside_diameter_mm")],
  ["Length (mm)", length],
  ["Stroke (mm)", spec("max_stroke_mm")],
  ["Dynamic load for 50\u00a0km (N)", (model) => model.dynamic_load_50km_n],
  ["Dynamic load as printed (N)", (model) => (model.dynamic_load_50km_n ? null : model.specs.dynamic_load_n)],
  ["Static load (N)", spec("static_load_n")],
];

// By dimensions, the like models of all makers stand together; those on request come last in their size.
const ORDERS = {
  "": [(model) => model.size, (model) => (model.status === "consult" ? 2 : 1), spec("height_mm"), spec("width_mm"), length],
  dynamic: [(model) => -dynamicLoad(model)],
  static: [(model) => -model.specs.static_load_n],
  maker: [],
};

function sorted(models, order) {
  const keys = Object.hasOwn(ORDERS, order) ? ORDERS[order] : [];
  const unknownLast = (number) => number || Number.MAX_VALUE;
  return [...models].sort((a, b) => keys.map((key) => unknownLast(key(a)) - unknownLast(key(b))).find(Boolean) ?? 0);
}

export function showModelList(models, order, count) {
  const table = byId("models");
  const columns = COLUMNS.filter(([, read]) => models.some((model) => read(model) != null));
  const headings = columns.map(([label]) => element("th", { className: "number" }, label));
  fill(table.tHead.rows[0], element("th", {}, "Compare"), element("th", {}, "Model"), headings);
  fill(table.tBodies[0], sorted(models, order).slice(0, count).map((model) => modelRow(model, columns)));
  table.hidden = byId("sorting").hidden = !models.length;
  byId("more-models").hidden = models.length <= count;
}

function modelRow(model, columns) {
  const name = `${makerName(model.vendor)} ${model.name}`;
  const box = element("input", { type: "checkbox", value: modelKey(model), "aria-label": `Compare ${name}` });
  const figures = columns.map(([label, read]) => element("td", { className: "number", "data-label": label }, figure(read(model))));
  const title = [link(selectionQuery(model), name, "name"), " ", model.status === "consult" && badge("consult", "on request")];
  return element("tr", {}, cell(box), cell(title, element("small", {}, model.description)), figures);
}
