// Other makers' guides that can take the place of this one, and with an axis, how long each would last.
import { get, post } from "../common/api.js";
import { badge, bullets, element, quiet } from "../common/dom.js";
import { makerName, sentence } from "../common/words.js";
import { link } from "./address.js";
import { parseAxis, requirementBadge, rounded } from "./life.js";

const FITS = { true: ["valid", "bolts on"], false: ["invalid", "does not bolt on"], null: ["consult", "check the fit"] };

export async function showEquivalents({ code, vendor }, axis, codeLink) {
  const answer = axis
    ? await post("v1/equivalents", { code, vendor: vendor || undefined, axis: parseAxis(axis) })
    : await get("v1/equivalents", { code, vendor });
  if (!answer.equivalents.length) return null;
  return [
    element("h2", {}, "Equivalents"),
    quiet("Each replaces block and rail together. Open one to see what differs."),
    element("div", {}, answer.equivalents.map((each) => equivalent(each, codeLink))),
    !axis && element("p", {}, link({ view: "axis", code }, "Compare their lives on your axis")),
  ];
}

function equivalent(found, codeLink) {
  const { vendor, code, verdict, basis, differences, bolts_on: boltsOn = null } = found;
  const summary = element(
    "summary",
    {},
    element("b", {}, makerName(vendor)),
    element("code", {}, code),
    badge(...FITS[boltsOn]),
    verdict === "consult" && badge("consult", "needs the maker's word"),
    (found.life || found.life_reason) && lifeBeside(found),
  );
  const opening = verdict ? codeLink(code, "button", `Open ${code}`, vendor) : quiet("This maker's codes are not checked here.");
  return element("details", {}, summary, element("div", {}, quiet(sentence(basis)), bullets(differences.map(sentence)), opening));
}

function lifeBeside({ life, life_reason: reason, original_life: original }) {
  if (!life) return element("span", { className: "life quiet" }, reason);
  const beside = original ? `, against the original's ${rounded(original.life_km, "km")}` : "";
  return element("span", { className: "life" }, `Life ${rounded(life.life_km, "km")}${beside} `, life.meets_required === false && requirementBadge(life));
}
