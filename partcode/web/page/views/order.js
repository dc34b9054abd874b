// An order, from a file or from pasted lines. The service checks it anew with each suggestion that is taken.
import { request } from "../common/api.js";
import { badge, byId, element, fill } from "../common/dom.js";
import { latestOnly } from "../common/latest.js";
import { go, record, setTitle } from "./address.js";
import { inPageWords, orderOptions, watchOrderOptions } from "./order-options.js";
import { clearTable, showTable } from "./order-table.js";

const LONGEST_IN_A_LINK = 2000;
const LAST_NUMBER = /^([^\t\n]*[^\s,;]) +(\d{1,4}) *$/gm;
const lines = byId("lines");
const run = latestOnly(showTrouble);
let file = null; // null while the pasted lines are the order
let pasted = "";
let replacements = [];

export const hasSeveralCells = (text) => /\S\s*[\n\r\t]\s*\S/.test(text ?? "");

export function showOrder(query) {
  const text = query.get("lines") ?? query.get("code");
  if (text !== null && text !== lines.value) takeLines(text);
  setTitle(file ? `Order ${file.name}` : "Check an order");
}

export function openLines(text) {
  takeLines(text);
  go(linesQuery());
}

function linesQuery() {
  const fits = !file && encodeURIComponent(lines.value).length <= LONGEST_IN_A_LINK;
  return { view: "order", lines: fits ? lines.value : "" };
}

function takeLines(text, isTyping = false) {
  if (!isTyping) lines.value = text;
  [file, pasted, replacements] = [null, lines.value, []];
  byId("file").value = "";
  check(isTyping);
}

function takeFile(chosen) {
  if (!chosen) return;
  [file, pasted, replacements, lines.value] = [chosen, "", [], ""];
  check();
  go(linesQuery());
}

function upload(format, changes = replacements) {
  const body = new FormData();
  body.append("file", file ?? new File([pasted], "lines.txt"));
  if (changes.length) body.append("replacements", JSON.stringify(changes));
  const query = { format, ...orderOptions(), ...(!file && { sheet: "", encoding: "utf-8" }) };
  return request("v1/check", query, { method: "POST", body });
}

function check(isTyping = false) {
  const isEmpty = !file && !pasted.trim();
  clearTable();
  byId("take-quantities").hidden = true;
  fill(byId("order-status"), !isEmpty && "Checking…");
  run(isEmpty ? undefined : (fresh) => judge(fresh, replacements), isTyping);
}

// The changes count only once the service has made them, so the download is always the table that is shown.
async function judge(fresh, changes, changedRow) {
  const answer = await fresh(upload("json", changes).then((response) => response.json()));
  replacements = changes;
  showTable(answer, { name: file?.name ?? "Pasted lines", replacements, change, changedRow });
  if (!file && changedRow) showChangedLines(answer.replaced);
  // In "MGN12H 400" the number may be a length, so only the buyer can call it a quantity.
  byId("take-quantities").hidden = !answer.rows.some((row) => !file && row.quantity === null && row.cell.match(LAST_NUMBER));
}

function change(row, changes) {
  byId("order-rows").inert = byId("downloads").inert = true;
  run((fresh) => judge(fresh, changes, row));
}

function showChangedLines(replaced) {
  const text = pasted.split("\n");
  replacements.forEach(({ row, cell }, at) => (text[row - 1] = text[row - 1]?.replaceAll(cell, () => replaced[at])));
  lines.value = text.join("\n");
  if (!byId("order-view").hidden) record(linesQuery());
}

function showTrouble(error) {
  byId("order-rows").inert = byId("downloads").inert = false;
  fill(byId("order-status"), badge("error"), inPageWords(error.message));
}

async function download(format) {
  const name = `${(file?.name ?? "order").replace(/\.[^.]*$/, "")}-checked.${format}`;
  const answer = await upload(format);
  for (const note of JSON.parse(answer.headers.get("Partcode-Notes") ?? "[]")) {
    if (!byId("order-notes").textContent.includes(note)) byId("order-notes").append(` ${note}`);
  }
  const href = URL.createObjectURL(await answer.blob());
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

lines.oninput = () => {
  takeLines(lines.value, true);
  record(linesQuery(), lines);
  setTitle("Check an order");
};
byId("file").onchange = (event) => takeFile(event.target.files[0]);
byId("take-quantities").onclick = () => {
  openLines(lines.value.replace(LAST_NUMBER, "$1\t$2"));
  lines.focus();
};
watchOrderOptions(() => check());
byId("order-form").onsubmit = (event) => event.preventDefault();
for (const each of byId("downloads").children) each.onclick = () => download(each.value).catch(showTrouble);

// A file dropped anywhere counts; otherwise the browser would leave the page for it.
const hasFiles = (event) => event.dataTransfer.types.includes("Files");
addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
addEventListener("drop", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  byId("file").value = "";
  takeFile(event.dataTransfer.files[0]);
});
