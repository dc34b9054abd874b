// Joins the typed code and the configurator: whichever was touched last leads, and the address holds it.
import { get } from "../common/api.js";
import { byId, fill } from "../common/dom.js";
import { isOrderable } from "../common/findings.js";
import { latestOnly } from "../common/latest.js";
import { productParts } from "../common/product.js";
import { selectionOf } from "../common/selection.js";
import "../widget/element.js";
import { currentQuery, record, selectionIn, selectionQuery, setTitle } from "./address.js";
import { clearAdvice, showAdvice } from "./advice.js";
import { completionsOf, watchCodeBox } from "./code-box.js";
import { offerCopy } from "./copy.js";
import { showBeginning, showDraft, showReport } from "./report.js";

const TITLE = "Configure a code";
const LONGEST_TITLE = 60;
const configurator = byId("configurator");
const run = latestOnly((error) => {
  showExplanation(null);
  byId("trouble").textContent = error.message;
});
let isFormLeading = false;
let typingIn = null;

const isShown = () => !byId("code-view").hidden;

// An axis stays with the page while the code changes, so that every code shows its life.
const axis = () => currentQuery().get("axis") ?? "";

export function showCode(query) {
  isFormLeading = !query.has("code");
  byId("code").value = query.get("code") ?? "";
  if (!isFormLeading) return readText();
  run();
  showExplanation(null);
  configurator.selection = selectionIn(query);
}

function readText(isTyping = false) {
  const code = byId("code").value;
  const vendor = currentQuery().get("vendor") ?? "";
  offerCopy("");
  run(async (fresh) => {
    const explanation = code.trim() ? await fresh(get("v1/explain", { code, vendor })) : null;
    const isBeginning = isTyping && explanation && (await fresh(isOnlyBegun(explanation.report)));
    showExplanation(isBeginning ? null : explanation);
    configurator.selection = selectionOf(explanation && !isBeginning ? explanation.report : {});
    if (isBeginning) showBeginning(code);
    else if (explanation) await showAdvice(fresh, explanation.report, { vendor, axis: axis() });
  }, isTyping);
}

// While it is being typed, a text that breaks off but can still become a code is not called wrong.
async function isOnlyBegun({ input, verdict, code }) {
  if (isOrderable(verdict) || verdict === "incomplete") return false;
  const ways = await completionsOf(input);
  return ways.length > 0 && (!code || !ways.some((way) => way.is_whole));
}

function showExplanation(explanation) {
  const report = explanation?.report;
  fill(byId("trouble"));
  showReport(explanation);
  fill(byId("product"), productParts(explanation));
  byId("product-card").hidden = !byId("product").hasChildNodes();
  clearAdvice();
  offerCopy(isOrderable(report?.verdict) ? report.code : "");
  if (isShown()) setTitle(report?.code ?? explanation?.title ?? report?.input.slice(0, LONGEST_TITLE) ?? TITLE);
}

configurator.addEventListener("input", () => {
  const control = configurator.shadowRoot.activeElement;
  typingIn = control?.tagName === "INPUT" ? control : null;
  isFormLeading = true;
  run();
  offerCopy("");
});

configurator.addEventListener("partcode-change", ({ detail }) => {
  const { draft, explanation, byUser } = detail;
  if (!isShown()) return;
  if (!isFormLeading) return showDraft(detail);
  const { selection } = configurator;
  if (byUser) record({ view: selection.vendor ? "" : "code", ...selectionQuery(selection), axis: axis() }, typingIn);
  // Choosing a maker says nothing about a code yet, so what was typed stays.
  if (explanation || !byUser) byId("code").value = draft;
  showExplanation(explanation);
  showDraft(detail);
  if (explanation?.report.code) run((fresh) => showAdvice(fresh, explanation.report, { vendor: selection.vendor, axis: axis(), isBuilt: true }));
});

watchCodeBox((isTyping) => {
  const code = byId("code").value;
  isFormLeading = false;
  record({ view: code ? "" : "code", code, axis: axis() }, byId("code"));
  readText(isTyping);
});
