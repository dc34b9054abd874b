// The drawing and the figures of a product.
import { element, quiet } from "./dom.js";
import { railDrawing } from "./rail-drawing.js";
import { sentence } from "./words.js";

export function figureList(figures, className = "figures") {
  const rows = figures.map(([label, text]) => element("div", {}, element("dt", {}, sentence(label)), element("dd", {}, text)));
  return element("dl", { className }, rows);
}

export function productParts(explanation) {
  if (!explanation?.figures.length) return [];
  return [explanation.rail && railDrawing(explanation), figureList(explanation.figures), quiet(explanation.edition)];
}
