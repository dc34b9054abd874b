// What can be done with a code: suggestions, its separate parts, its life on an axis, and equivalents.
import { get } from "../common/api.js";
import { byId, element, fill, quiet } from "../common/dom.js";
import { isOrderable } from "../common/findings.js";
import { link } from "./address.js";
import { showEquivalents } from "./equivalents.js";
import { showLife } from "./life.js";
import { suggestionNotes } from "./suggestions.js";

const PANELS = ["suggestions", "parts", "life", "equivalents"];

export function clearAdvice() {
  for (const id of PANELS) fill(byId(id));
}

// A panel that fails says so, and the verdict stands.
export async function showAdvice(fresh, report, { vendor, axis, isBuilt }) {
  const asked = { code: report.input, vendor };
  const codeLink = (code, className, text = code, maker = vendor) => link({ code, vendor: maker, axis }, text, className);
  const panels = {
    suggestions: report.verdict !== "valid" && !(isBuilt && report.verdict === "incomplete") && (() => suggestions(asked, codeLink)),
    parts: isOrderable(report.verdict) && (() => parts(asked, report, codeLink)),
    life: axis && report.configuration && (() => showLife(asked, axis)),
    equivalents: () => showEquivalents(asked, axis, codeLink),
  };
  const show = async (id) => fill(byId(id), await fresh(panels[id]().catch((error) => element("p", { className: "trouble" }, error.message))));
  await Promise.all(PANELS.filter((id) => panels[id]).map(show));
}

async function suggestions(asked, codeLink) {
  const found = await get("v1/suggest", { ...asked, consult: true });
  const items = found.map((each) => element("li", {}, codeLink(each.code, "button code"), suggestionNotes(each)));
  return found.length > 0 && [element("h3", {}, "Try instead"), element("ul", { className: "suggestions" }, items)];
}

async function parts(asked, { code, configuration: { form } }, codeLink) {
  if (form === "block" || form === "rail") {
    return element("p", {}, link({ view: "match", [form]: code }, `Check that a ${form === "block" ? "rail" : "block"} fits this ${form}`));
  }
  if (form !== "set") return null;
  const { lines, reason } = await get("v1/split", asked);
  const items = lines.map((line) => element("li", {}, `${line.quantity} × `, codeLink(line.code, "code")));
  const asOrder = link({ view: "order", lines: lines.map((line) => `${line.code}\t${line.quantity}`).join("\n") }, "Open these as an order");
  return [element("h3", {}, "As separate parts"), lines.length ? [element("ul", { className: "bullets" }, items), quiet(asOrder)] : quiet(reason)];
}
