// Joins the typed code and the form: whichever was touched last leads, and the address holds it.
import { get, post } from "./api.js";
import { byId } from "./dom.js";
import { showFields, showMakers } from "./form.js";
import { watchOrders } from "./order.js";
import { showEquivalents, showProduct } from "./product.js";
import { showReport, showSuggestions } from "./report.js";

const TYPING_PAUSE_MS = 200;
const FIELD_PREFIX = "f.";
const STALE = new Error("a later change took over");
let allSeries = [];
let picked = { vendor: "", series: "", choices: {} };
let orderable = "";
let latest = 0;

// Runs one update. `fresh` ends it once a later one has begun, so that a slow answer never overwrites a newer one.
async function run(update, pause = false) {
  const turn = ++latest;
  const fresh = async (promise) => {
    const value = await promise;
    if (turn !== latest) throw STALE;
    return value;
  };
  offerCopy("");
  try {
    if (pause) await fresh(new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS)));
    byId("trouble").hidden = true;
    await update(fresh);
  } catch (error) {
    if (turn !== latest) return;
    showReport(null);
    Object.assign(byId("trouble"), { textContent: error.message, hidden: false });
  }
}

function offerCopy(code) {
  orderable = code;
  Object.assign(byId("copy"), { disabled: !code, textContent: "Copy" });
}

function remember(query) {
  const given = new URLSearchParams(query).toString();
  history.replaceState(null, "", given ? `?${given}` : location.pathname);
}

function showExplanation(explanation, report = explanation?.report) {
  showReport(report, report === explanation?.report ? explanation : {});
  showProduct(explanation);
  offerCopy(["valid", "consult"].includes(report?.verdict) ? report.code : "");
}

async function showAdvice(fresh, code, vendor, withSuggestions) {
  if (withSuggestions) showSuggestions(await fresh(get("suggest", { code, vendor })), takeCode);
  showEquivalents((await fresh(get("equivalents", { code, vendor }))).equivalents, takeCode);
}

async function showForm(fresh) {
  const state = picked.series ? await fresh(post("configure", picked)) : null;
  showMakers(allSeries, picked.vendor, picked.series);
  showFields(state, picked.choices, choose);
  return state;
}

async function fromCode(fresh) {
  const code = byId("code").value;
  remember(code ? { code } : {});
  if (!code.trim()) return showExplanation();
  const explanation = await fresh(get("explain", { code }));
  const { configuration, verdict } = explanation.report;
  showExplanation(explanation);
  if (configuration) {
    // A blank is left open, and so is the form of a bare model: the buyer has not chosen them.
    const stated = ([name, value]) => value !== null && value !== "" && !(name === "form" && verdict === "incomplete");
    const choices = Object.fromEntries(Object.entries(configuration.choices).filter(stated));
    picked = { vendor: configuration.vendor, series: configuration.series, choices };
    await showForm(fresh);
  }
  await showAdvice(fresh, code, "", true);
}

async function fromForm(fresh) {
  const { vendor, series, choices } = picked;
  const fields = Object.entries(choices).map(([name, value]) => [FIELD_PREFIX + name, value]);
  remember([...Object.entries({ vendor, series }).filter(([, value]) => value), ...fields]);
  const state = await showForm(fresh);
  const code = state?.report.code ?? "";
  byId("code").value = code;
  const explanation = code ? await fresh(get("explain", { code, vendor })) : undefined;
  showExplanation(explanation, state?.code ? explanation.report : state?.report);
  if (code) await showAdvice(fresh, code, vendor, Boolean(state.code));
}

function takeCode(code) {
  byId("code").value = code;
  byId("code").focus();
  run(fromCode);
}

function choose(name, value, isTyping = false) {
  if (value === undefined) delete picked.choices[name];
  else picked.choices[name] = value;
  run(fromForm, isTyping);
}

function pick(vendor, series, choices = {}) {
  picked = { vendor, series, choices };
  run(fromForm);
}

async function copy() {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(orderable);
  } else {
    // Plain HTTP on a company network has no clipboard API.
    byId("code").value = orderable;
    byId("code").select();
    document.execCommand("copy");
  }
  byId("copy").textContent = "Copied";
}

byId("code").oninput = () => run(fromCode, true);
byId("copy").onclick = copy;
byId("vendor").onchange = () => pick(byId("vendor").value, "");
byId("series").onchange = () => pick(picked.vendor, byId("series").value);
byId("reset").onclick = () => pick(picked.vendor, picked.series);
byId("code-form").onsubmit = byId("configure").onsubmit = (event) => event.preventDefault();
watchOrders(takeCode);

const address = new URLSearchParams(location.search);
allSeries = await get("series");
showMakers(allSeries, "", "");
if (address.has("vendor")) {
  const fields = [...address].filter(([name]) => name.startsWith(FIELD_PREFIX));
  const choices = Object.fromEntries(fields.map(([name, value]) => [name.slice(FIELD_PREFIX.length), value]));
  pick(address.get("vendor"), address.get("series") ?? "", choices);
} else if (address.has("code")) {
  byId("code").value = address.get("code");
  run(fromCode);
}
