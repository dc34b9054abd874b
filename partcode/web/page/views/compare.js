// Chosen models side by side.
import { get } from "../common/api.js";
import { badge, byId, element, fill } from "../common/dom.js";
import { latestOnly } from "../common/latest.js";
import { figure, makerName, sentence } from "../common/words.js";
import { link, selectionQuery, setTitle } from "./address.js";
import { sideBySide } from "./table.js";

export const MOST_COMPARED = 6;
const run = latestOnly((error) => fill(byId("compare-status"), badge("error"), error.message));

export const modelKey = ({ vendor, kind, size, name }) => [vendor, kind, size ?? "", name].join(":");
export const compareQuery = (keys) => [["view", "compare"], ...keys.map((key) => ["model", key])];

async function lookUp(key) {
  const [vendor, kind, size] = key.split(":");
  const model = (await get("v1/search", { vendor, kind, size })).find((each) => modelKey(each) === key);
  if (!model) throw new Error(`The model ${key} is not on offer.`);
  return model;
}

export function showCompare(query) {
  const keys = [...new Set(query.getAll("model"))];
  setTitle("Compare models");
  fill(byId("comparison"));
  fill(byId("compare-status"));
  run(async (fresh) => {
    if (!keys.length || keys.length > MOST_COMPARED) throw new Error(`Choose 1 to ${MOST_COMPARED} models to compare.`);
    const models = await fresh(Promise.all(keys.map(lookUp)));
    const labels = new Set(models.flatMap((model) => model.figures.map(([label]) => label)));
    const rows = [
      ["Description", (model) => [sentence(model.description), " ", model.status === "consult" && badge("consult", "on request")]],
      ["Dynamic load for 50 km", (model) => model.dynamic_load_50km_n && figure(model.dynamic_load_50km_n, "N")],
      ...[...labels].map((label) => [sentence(label), (model) => new Map(model.figures).get(label)]),
    ];
    fill(byId("comparison"), sideBySide("Models", models, heading, rows));
    if (!byId("compare-view").hidden) setTitle(`Compare ${models.map((model) => model.name).join(", ")}`);
  });
}

function heading(model) {
  return [element("small", {}, makerName(model.vendor)), link(selectionQuery(model), model.name, "name")];
}
