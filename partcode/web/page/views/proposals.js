// The proposed guides side by side, and the loads of the one that is looked at.
import { button, bullets, byId, element, fill, quiet } from "../common/dom.js";
import { counted, figure, makerName } from "../common/words.js";
import { link } from "./address.js";
import { lifeParts, rounded } from "./life.js";
import { sideBySide } from "./table.js";

export function clearProposals() {
  fill(byId("proposals"));
  fill(byId("axis-loads"));
}

export function showProposals({ selections, left_out: leftOut }, axis) {
  const loadButtons = new Map(selections.map((each) => [each, button("Loads", () => showLoads(each, true))]));
  function showLoads(shown, isAskedFor) {
    for (const [each, its] of loadButtons) its.ariaPressed = String(each === shown);
    const chosen = shown.chosen.map(({ label, meaning, reason }) => `${label}: ${meaning}. ${reason}`);
    const yours = chosen.length > 0 && [element("h3", {}, "Chosen plainly, and yours to change"), bullets(chosen)];
    fill(byId("axis-loads"), element("h2", {}, "Loads on ", element("code", {}, shown.code)), lifeParts(shown.life), bullets(shown.notes), yours);
    if (isAskedFor) byId("axis-loads").scrollIntoView({ block: "nearest" });
  }

  const heading = (each) => [element("small", {}, `${makerName(each.vendor)} ${each.series}`), element("code", {}, each.code)];
  const rows = [
    ["Order", (each) => `${each.quantity} × this code`],
    ["Life", ({ life }) => rounded(life.life_km, "km")],
    ["Life in hours", ({ life }) => life.life_h && rounded(life.life_h, "h")],
    ["Static safety", ({ life }) => rounded(life.static_safety)],
    ["Height", (each) => figure(each.height_mm, "mm")],
    ["Rail length", (each) => figure(each.rail_length_mm, "mm")],
    ["Warnings", ({ life }) => life.warnings.length > 0 && `${counted(life.warnings.length, "warning")}; see Loads`],
    ["Go on", (each) => [link({ code: each.code, vendor: each.vendor, axis }, "Configure", "button primary"), loadButtons.get(each)]],
  ];
  const reasons = leftOut.map(({ vendor, series, reason }) => `${makerName(vendor)} ${series}: ${reason}`);
  fill(
    byId("proposals"),
    selections.length > 0 && [
      element("h2", {}, "Proposals"),
      quiet("The smallest guide of each series that meets the requirement. Scroll sideways for more."),
      sideBySide("Proposed guides", selections, heading, rows),
    ],
    reasons.length > 0 && element("details", {}, element("summary", {}, `Why ${reasons.length} series have no proposal`), bullets(reasons)),
  );
  if (selections.length) showLoads(selections[0], false);
}
