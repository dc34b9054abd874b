// The figures of a product, and its equivalents.
import { badge, byId, element, sentence } from "./dom.js";
import { showDrawing } from "./drawing.js";
import { codeButton } from "./report.js";

let shown;
addEventListener("resize", () => showDrawing(shown));

export function showProduct(explanation) {
  shown = explanation;
  const figures = explanation?.figures ?? [];
  showDrawing(explanation);
  byId("no-product").hidden = figures.length > 0;
  byId("specs").replaceChildren(
    ...figures.map(([label, text]) => element("div", {}, element("dt", {}, sentence(label)), element("dd", {}, text))),
  );
  byId("edition").textContent = explanation?.edition ?? "";
  byId("equivalents").replaceChildren();
}

export function showEquivalents(equivalents, take) {
  if (!equivalents.length) return;
  const items = equivalents.map(({ vendor, code, verdict, basis, differences }) =>
    element(
      "details",
      {},
      element("summary", {}, `${vendor.toUpperCase()} `, element("code", {}, code), " ", verdict && verdict !== "incomplete" && badge(verdict)),
      element("ul", {}, ...differences.map((difference) => element("li", {}, difference))),
      element("p", { className: "quiet" }, `Basis: ${basis}`),
      verdict && codeButton(code, take),
    ),
  );
  byId("equivalents").replaceChildren(element("h3", {}, "Equivalents, block and rail together"), ...items);
}
