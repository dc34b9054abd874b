// The search by need, and the series by kind.
import { catalogue, get } from "../common/api.js";
import { badge, byId, fill, option } from "../common/dom.js";
import { latestOnly } from "../common/latest.js";
import { counted } from "../common/words.js";
import { link, record, setTitle } from "./address.js";
import { MOST_COMPARED, compareQuery } from "./compare.js";
import { showModelList } from "./model-list.js";
import { makerOptions, namedOptions } from "./options.js";
import { showSeriesList } from "./series-list.js";

const MODELS_A_PAGE = 40;
const form = byId("find-form");
const run = latestOnly((error) => showModels([], [badge("error"), error.message]));
let models = [];
let compared = [];
let shownCount = MODELS_A_PAGE;

const needs = () => Object.fromEntries(new FormData(form));
const hasNeed = () => Object.entries(needs()).some(([name, value]) => value.trim() && (name !== "kind" || form.elements.kind.selectedIndex > 0));

function remember(typedIn) {
  const searched = hasNeed() ? { ...needs(), sort: byId("sort").value } : {};
  record([...Object.entries(searched), ...compared.map((key) => ["model", key])], typedIn);
}

export function showFind(query) {
  byId("code").value = "";
  byId("sort").value = query.get("sort") ?? "";
  compared = query.getAll("model");
  search(Object.fromEntries(query));
}

function search(wanted, isTyping = false) {
  setTitle("Find a model");
  run(async (fresh) => {
    const offer = await fresh(catalogue());
    if (wanted) showNeeds(offer, wanted);
    showSeriesList(offer);
    if (!hasNeed()) return showModels([]);
    const { maker, ...others } = needs();
    if (!form.checkValidity()) throw new Error("Write a load or a height as a plain number, such as 25000 or 36.5.");
    const found = await fresh(get("v1/search", { ...others, vendor: maker }));
    showModels(found, found.length ? counted(found.length, "model") : "No model meets all of this. Loosen one need.");
    const named = [...form.querySelectorAll("select")].filter((each) => each.value).map((each) => each.selectedOptions[0].text);
    if (!byId("find-view").hidden) setTitle(named.join(", "));
  }, isTyping);
}

// A shape or a size that the kind lacks stays in its list, so that the form shows all that was asked.
function showNeeds({ kinds, vendors }, wanted) {
  const kind = kinds.find((each) => each.name === wanted.kind) ?? kinds[0];
  const lists = {
    kind: namedOptions(kinds),
    size: [option("", "Any"), kind.sizes.map((size) => option(size, size))],
    shape: [option("", "Any"), namedOptions(kind.shapes)],
    maker: makerOptions(vendors),
  };
  for (const [name, options] of Object.entries(lists)) fill(form.elements[name], options);
  for (const control of form.elements) {
    const value = wanted[control.name] ?? (control.name === "kind" ? kind.name : "");
    if (control.options && ![...control.options].some((each) => each.value === value)) control.append(option(value, value));
    control.value = value;
  }
  form.elements.shape.disabled = !kind.shapes.length && !wanted.shape;
  // The packs tell balls from rollers only for guides.
  form.elements.rolling_element.disabled = kind.name !== "guide" && !wanted.rolling_element;
}

function showModels(found, status) {
  [models, shownCount] = [found, MODELS_A_PAGE];
  fill(byId("find-status"), status);
  showList();
}

function showList() {
  showModelList(models, byId("sort").value, shownCount);
  showCompared();
}

function showCompared() {
  for (const box of byId("models").querySelectorAll("input")) {
    box.checked = compared.includes(box.value);
    box.disabled = !box.checked && compared.length >= MOST_COMPARED;
  }
  byId("compare-bar").hidden = !compared.length;
  fill(byId("compare-link"), link(compareQuery(compared), `Compare ${counted(compared.length, "model")}`, "button primary"));
}

function compare(keys) {
  compared = keys;
  remember();
  showCompared();
}

form.onsubmit = (event) => event.preventDefault();
form.oninput = async ({ target }) => {
  const isTyping = target.tagName === "INPUT";
  if (target.name === "kind") showNeeds(await catalogue(), { kind: target.value, maker: needs().maker });
  remember(isTyping ? target : null);
  search(null, isTyping);
};
byId("sort").onchange = () => {
  remember();
  showList();
};
byId("more-models").onclick = () => {
  const firstNew = shownCount;
  shownCount *= 3;
  showList();
  byId("models").tBodies[0].rows[firstNew].querySelector("a").focus();
};
byId("models").onchange = ({ target }) => compare(target.checked ? [...compared, target.value] : compared.filter((key) => key !== target.value));
byId("compare-none").onclick = () => compare([]);
