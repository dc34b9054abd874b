// The drawing and the figures of a product.
import { element, quiet } from "./dom.js";
import { railDrawing } from "./rail-drawing.js";
import { sentence } from "./words.js";

export function productParts(explanation) {
  if (!explanation?.figures.length) return [];
  const rows = explanation.figures.map(([label, text]) => element("div", {}, element("dt", {}, sentence(label)), element("dd", {}, text)));
  return [explanation.rail && railDrawing(explanation), element("dl", { className: "figures" }, rows), quiet(explanation.edition)];
}
