// The proposed guides side by side, and the loads of the one that is looked at.
import { badge, button, bullets, byId, element, fill, quiet } from "../common/dom.js";
import { figureList } from "../common/product.js";
import { counted, figure, makerName, sentence } from "../common/words.js";
import { link } from "./address.js";
import { lifeFigures, lifeParts } from "./life.js";

const SHOWN_AT_FIRST = 6;

export function clearProposals() {
  fill(byId("proposals"));
  fill(byId("axis-loads"));
}

export function showProposals({ selections, left_out: leftOut }, axis) {
  const cards = selections.map((each) => proposalCard(each, axis));
  const list = element("ul", { className: "proposals" }, cards.slice(0, SHOWN_AT_FIRST));
  const more = button(`Show all ${cards.length}`, () => {
    fill(list, cards);
    more.remove();
    cards[SHOWN_AT_FIRST].querySelector("a").focus();
  });
  const reasons = leftOut.map(({ vendor, series, reason }) => `${makerName(vendor)} ${series}: ${reason}`);
  fill(
    byId("proposals"),
    cards.length > 0 && [element("h2", {}, "Proposals"), quiet("The smallest guide of each series that meets the requirement, the lowest first."), list],
    cards.length > SHOWN_AT_FIRST && more,
    reasons.length > 0 && element("details", {}, element("summary", {}, `Series with no proposal: ${reasons.length}`), bullets(reasons)),
  );
  if (cards.length) showLoads(selections[0], cards[0]);
}

function proposalCard(selection, axis) {
  const { vendor, series, code, quantity, life } = selection;
  const figures = [...lifeFigures(life), ["Height", figure(selection.height_mm, "mm")], ["Rail length", figure(selection.rail_length_mm, "mm")]];
  const loads = button("Loads", () => {
    showLoads(selection, card);
    byId("axis-loads").scrollIntoView({ block: "nearest" });
  });
  loads.ariaPressed = "false";
  const card = element(
    "li",
    {},
    element("h3", {}, element("small", {}, `${makerName(vendor)} ${series}, order ${quantity} ×`), element("code", {}, code)),
    figureList(figures),
    element("p", {}, life.warnings.length > 0 && badge("consult", `${counted(life.warnings.length, "warning")}; see Loads`)),
    element("p", { className: "actions" }, link({ code, vendor, axis }, "Configure", "button primary"), loads),
  );
  return card;
}

function showLoads({ code, life, notes, chosen }, card) {
  for (const each of byId("proposals").querySelectorAll("[aria-pressed]")) each.ariaPressed = String(card.contains(each));
  const yours = chosen.map(({ label, meaning, reason }) => `${sentence(label)}: ${meaning}. ${reason}`);
  fill(
    byId("axis-loads"),
    element("h2", {}, "Loads on ", element("code", {}, code)),
    lifeParts(life),
    bullets(notes),
    yours.length > 0 && [element("h3", {}, "Chosen plainly, and yours to change"), bullets(yours)],
  );
}
