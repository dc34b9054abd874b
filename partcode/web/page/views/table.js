// Tables. A wide one scrolls within its own box, which the keyboard can reach.
import { element } from "../common/dom.js";

export const cell = (...children) => element("td", {}, children);

export const scrolling = (label, content) => element("div", { className: "scrolling", role: "group", "aria-label": label, tabIndex: 0 }, content);

// One column for each thing. `rows` pairs a label with a function that gives a thing's cell; empty rows are left out.
export function sideBySide(label, things, heading, rows) {
  const head = element("tr", {}, cell(), things.map((thing) => element("th", { scope: "col" }, heading(thing))));
  const body = rows.map(([name, content]) => {
    const cells = things.map((thing) => cell(content(thing)));
    const texts = new Set(cells.map((each) => each.textContent));
    if (texts.size === 1 && texts.has("")) return null;
    for (const each of cells) each.textContent || each.append("–");
    return element("tr", { className: texts.size > 1 ? "differs" : "" }, element("th", { scope: "row" }, name), cells);
  });
  return scrolling(label, element("table", { className: "side-by-side" }, element("thead", {}, head), element("tbody", {}, body)));
}
