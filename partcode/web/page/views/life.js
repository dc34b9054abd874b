// The life of one guide on an axis.
import { post } from "../common/api.js";
import { badge, bullets, element } from "../common/dom.js";
import { findingItems } from "../common/findings.js";
import { parseObject } from "../common/json.js";
import { figureList } from "../common/product.js";
import { figure } from "../common/words.js";
import { link } from "./address.js";
import { axisDrawing } from "./axis-drawing.js";

// The method is good for no more than three digits.
export const rounded = (number, unit) => figure(number, unit, 3);

export const parseAxis = (text) => parseObject(text, "The axis in this link is damaged.");

export const requirementBadge = ({ meets_required: meets }) =>
  meets !== null && (meets ? badge("valid", "life and safety as required") : badge("invalid", "falls short"));

export const lifeFigures = (life) => [
  ["Rated life", rounded(life.life_km, "km")],
  ...(life.life_h === null ? [] : [["In hours", rounded(life.life_h, "h")]]),
  ["Static safety", rounded(life.static_safety)],
];

export function lifeParts(life) {
  const findings = [...life.shortfalls, ...life.warnings];
  const badgeOf = (finding) => (life.shortfalls.includes(finding) ? badge("error") : badge("consult", "warning"));
  return [
    figureList(lifeFigures(life), "life-figures"),
    element("p", {}, requirementBadge(life)),
    element("ul", { className: "findings", "aria-label": "Warnings" }, findingItems({ findings, input: "" }, badgeOf)),
    axisDrawing(life.blocks),
    element("details", {}, element("summary", {}, "Assumptions and sources"), bullets([...life.assumptions, ...life.defaults, ...life.sources])),
  ];
}

export async function showLife({ code, vendor }, axis) {
  const life = await post("v1/life", { code, vendor: vendor || undefined, axis: parseAxis(axis) });
  const heading = element("div", { className: "row" }, element("h2", {}, "Life on your axis"), link({ view: "axis", axis, code }, "Change the axis"));
  return [heading, lifeParts(life)];
}
