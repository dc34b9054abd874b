// An uploaded order, row by row.
import { request } from "./api.js";
import { badge, byId, element } from "./dom.js";
import { codeButton } from "./report.js";

const ROWS_A_PAGE = 500;
let file;
let latest = 0;

function upload(format) {
  const body = new FormData();
  body.append("file", file);
  return request("check", { format, column: byId("column").value.trim() }, { method: "POST", body });
}

async function check(take) {
  if (!file) return;
  const turn = ++latest;
  for (const id of ["order-rows", "download", "more-rows"]) byId(id).hidden = true;
  byId("order-notes").textContent = "";
  byId("order-status").textContent = `Checking ${file.name}…`;
  try {
    const answer = await (await upload("json")).json();
    if (turn === latest) showOrder(answer, take);
  } catch (error) {
    if (turn === latest) showTrouble(error);
  }
}

function showTrouble(error) {
  byId("order-status").replaceChildren(badge("error"), ` ${error.message.replace("with --column", "under Code column")}`);
}

function showOrder({ notes, rows }, take) {
  const totals = new Map();
  for (const { verdict } of rows) totals.set(verdict, (totals.get(verdict) ?? 0) + 1);
  const counts = [...totals].map(([verdict, count]) => element("span", { className: "count" }, `${count} `, badge(verdict)));
  byId("order-status").replaceChildren(`${file.name}: `, ...counts);
  byId("order-notes").textContent = notes.join(" ");
  const body = byId("order-rows").tBodies[0];
  const hasSheets = rows.some((row) => row.sheet !== rows[0].sheet);
  body.replaceChildren();
  byId("more-rows").onclick = () => {
    body.append(...rows.slice(body.rows.length, body.rows.length + ROWS_A_PAGE).map((row) => tableRow(row, hasSheets, take)));
    byId("more-rows").hidden = body.rows.length === rows.length;
  };
  byId("more-rows").onclick();
  byId("order-rows").hidden = byId("download").hidden = false;
}

function tableRow(row, hasSheets, take) {
  const findings = (row.matches.length ? row.matches.map((match) => match.report) : [row]).flatMap((report) => report.findings);
  const reasons = findings.filter((finding) => finding.severity !== "note").map((finding) => element("p", {}, finding.message));
  const suggestion = row.suggestions[0] && element("p", {}, "Try ", codeButton(row.suggestions[0].code, take));
  return element(
    "tr",
    {},
    element("td", {}, hasSheets ? `${row.sheet} ${row.row}` : row.row),
    element("td", {}, element("code", {}, row.cell)),
    element("td", {}, badge(row.verdict)),
    element("td", {}, ...reasons, suggestion),
  );
}

async function download() {
  const href = URL.createObjectURL(await (await upload("xlsx")).blob());
  element("a", { href, download: `${file.name.replace(/\.[^.]*$/, "")}-checked.xlsx` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function watchOrders(take) {
  const receive = (files) => {
    file = files[0] ?? file;
    check(take);
  };
  byId("file").onchange = (event) => receive(event.target.files);
  byId("column").onchange = () => check(take);
  byId("order-form").onsubmit = (event) => event.preventDefault();
  byId("download").onclick = () => download().catch(showTrouble);
  // A file dropped anywhere counts; otherwise the browser would leave the page for it.
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    byId("drop").scrollIntoView();
    receive(event.dataTransfer.files);
  });
}
