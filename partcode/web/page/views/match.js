// Whether a loose block runs on a loose rail.
import { get } from "../common/api.js";
import { badge, byId, fill } from "../common/dom.js";
import { findingItems } from "../common/findings.js";
import { latestOnly } from "../common/latest.js";
import { record, setTitle } from "./address.js";

const MEANINGS = {
  valid: "The block runs on this rail.",
  consult: "Ask the maker before you order this pair.",
  invalid: "These two cannot be used together.",
};
const form = byId("match-form");
const run = latestOnly((error) => fill(byId("match-verdict"), badge("error"), error.message));

export function showMatch(query) {
  for (const name of ["block", "rail"]) form.elements[name].value = query.get(name) ?? "";
  match();
}

function match(isTyping = false) {
  const { block, rail } = Object.fromEntries(new FormData(form));
  const isPair = block.trim() && rail.trim();
  setTitle(isPair ? `${block} on ${rail}` : "Match a block and a rail");
  fill(byId("match-verdict"));
  fill(byId("match-findings"));
  run(async (fresh) => {
    if (!isPair) return;
    const report = await fresh(get("v1/match", { block, rail }));
    fill(byId("match-verdict"), badge(report.verdict), MEANINGS[report.verdict] ?? "Both must be whole order codes.");
    fill(byId("match-findings"), findingItems(report));
  }, isTyping);
}

form.onsubmit = (event) => event.preventDefault();
form.oninput = (event) => {
  record({ view: "match", ...Object.fromEntries(new FormData(form)) }, event.target);
  match(true);
};
