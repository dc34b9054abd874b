// The verdict on a code, its fields and its findings.
import { badge, byId, element, fill } from "../common/dom.js";
import { draftCode, findingItems, isStillOpen } from "../common/findings.js";

let verdict;

export function showReport(explanation) {
  const { report, title, segments = [] } = explanation ?? {};
  const faults = report?.findings.filter((finding) => finding.severity !== "note" && !isStillOpen(finding));
  verdict = report?.verdict;
  byId("report").hidden = !report;
  byId("no-report").hidden = Boolean(report);
  fill(byId("canonical"), report && heading(report));
  fill(byId("verdict"), report && [badge(verdict), title]);
  fill(byId("segments"), segments.map((segment) => segmentItem(segment, faults)));
  fill(byId("findings"), report && findingItems(report));
}

function heading({ code, input }) {
  if (code) return draftCode(code);
  return input ? element("code", {}, input) : "No code yet";
}

// The code with a placeholder for each field that is still to choose.
export function showDraft({ draft, openFields, verdict: itsVerdict }) {
  if (draft && verdict === "incomplete" && itsVerdict === verdict) fill(byId("canonical"), draftCode(draft, openFields));
}

export function showBeginning(text) {
  showReport({ report: { verdict: "incomplete", code: `${text.trim()}?`, input: text, findings: [] }, title: "This begins a code. Go on typing, or press Enter to have it judged as it is." });
}

function segmentItem(segment, faults) {
  const fault = faults.find((finding) => finding.fields.includes(segment.field));
  return element(
    "li",
    { className: fault ? `faulty ${fault.severity}` : "" },
    element("code", {}, segment.text),
    element("span", { className: "quiet" }, segment.label),
    segment.meaning !== segment.text && element("span", {}, segment.meaning),
    fault && badge(fault.severity),
  );
}

byId("print").onclick = () => print();
