// The rows of a checked order, each with its quantity, canonical code, findings and suggestions.
import { badge, button, byId, element, fill } from "../common/dom.js";
import { counted } from "../common/words.js";
import { link } from "./address.js";
import { inPageWords } from "./order-options.js";
import { suggestionNotes } from "./suggestions.js";
import { cell } from "./table.js";

const ROWS_A_PAGE = 500;
const MOST_SUGGESTIONS = 3;
const VERDICTS = ["invalid", "incomplete", "consult", "unrecognized", "valid"];
const KIND_NAMES = { line: "order line", withdrawn: "withdrawn row", other: "other part", heading: "heading", title: "title", total: "total" };
const table = byId("order-rows");
let shownCount = ROWS_A_PAGE;
let showsOtherParts = false;

const isSameRow = (one, other) => one.sheet === other.sheet && one.row === other.row;

export function clearTable() {
  table.hidden = byId("downloads").hidden = byId("more-rows").hidden = true;
  fill(table.tBodies[0]);
  fill(byId("order-notes"));
  [shownCount, showsOtherParts] = [ROWS_A_PAGE, false];
}

// `order` has the order's `name`, the `replacements` so far, the `changedRow`, and `change` to ask for other replacements.
export function showTable({ notes, counts, rows }, order) {
  const totals = VERDICTS.map((verdict) => [verdict, rows.filter((row) => row.verdict === verdict).length]).filter(([, count]) => count);
  fill(byId("order-status"), element("b", {}, order.name), totals.map(([verdict, count]) => badge(verdict, `${count} ${verdict}`)));
  const kinds = Object.entries(counts).filter(([, count]) => count).map(([kind, count]) => counted(count, KIND_NAMES[kind]));
  fill(byId("order-notes"), [`The order has ${kinds.join(", ")}.`, ...notes.map(inPageWords)].join(" "));
  table.hidden = table.inert = byId("downloads").hidden = byId("downloads").inert = false;
  showRows(rows, { ...order, hasSheets: rows.some((row) => row.sheet !== rows[0].sheet) });
  table.querySelector(".changed-last :is(button, a)")?.focus();
}

function showRows(rows, order) {
  const listed = showsOtherParts ? rows : rows.filter((row) => row.kind !== "other");
  const showMore = (change) => () => {
    change();
    showRows(rows, order);
  };
  fill(table.tBodies[0], listed.slice(0, shownCount).map((row) => tableRow(row, order)));
  const others = [`${counted(rows.length - listed.length, "other part")}, not checked. `, button("Show them", showMore(() => (showsOtherParts = true)))];
  fill(table.tFoot, listed.length < rows.length && element("tr", {}, element("td", { colSpan: 6 }, others)));
  Object.assign(byId("more-rows"), { hidden: listed.length <= shownCount, onclick: showMore(() => (shownCount += ROWS_A_PAGE)) });
}

function tableRow(row, { replacements, change, changedRow, hasSheets }) {
  const findings = row.findings.map((finding) => element("p", { className: finding.severity === "note" ? "quiet" : "" }, inPageWords(finding.message)));
  const take = ({ code }) => change(row, [...replacements, { sheet: row.sheet, row: row.row, cell: row.cell, code }]);
  const suggestions = row.suggestions.slice(0, MOST_SUGGESTIONS).map((each) => element("li", {}, button(each.code, () => take(each), "code"), suggestionNotes(each)));
  const others = replacements.filter((each) => !isSameRow(each, row));
  const labelled = (label, ...children) => element("td", { "data-label": label }, children);
  return element(
    "tr",
    { className: changedRow && isSameRow(changedRow, row) ? "changed-last" : "" },
    labelled("Row", hasSheets ? `${row.sheet} ${row.row}` : row.row),
    labelled("As written", element("code", {}, row.cell)),
    labelled("Quantity", row.quantity),
    labelled("Canonical code", row.code && link({ code: row.code, vendor: row.configuration?.vendor ?? "" }, element("code", {}, row.code))),
    cell(badge(row.verdict)),
    cell(findings, element("ul", { className: "suggestions" }, suggestions), others.length < replacements.length && button("Undo", () => change(row, others))),
  );
}
