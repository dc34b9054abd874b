// The verdict on a code: its fields, its findings and the suggestions.
import { badge, byId, element } from "./dom.js";

const spansOf = (finding) => (finding.span ? [finding.span, ...finding.related] : []);

export function showReport(report, { title = "", segments = [] } = {}) {
  const findings = report?.findings ?? [];
  const faults = findings.filter((finding) => finding.severity !== "note");
  const canonical = report?.code && report.code !== report.input && element("code", {}, report.code);
  byId("verdict").replaceChildren(...(report ? [badge(report.verdict), canonical || "", ` ${title ?? ""}`] : []));
  byId("segments").replaceChildren(...segments.map((segment) => segmentItem(segment, faults)));
  byId("findings").replaceChildren(...findings.map((finding) => findingItem(finding, report.input)));
  byId("suggestions").replaceChildren();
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

function findingItem(finding, input) {
  // Spans count code points, as Python does.
  const characters = [...input];
  const spans = spansOf(finding).sort((a, b) => a[0] - b[0]);
  const points = spans.length && spans[0][1] - spans[0][0] < characters.length && characters.length <= 200;
  return element(
    "li",
    {},
    badge(finding.severity),
    element(
      "div",
      {},
      points && marked(characters, spans) || "",
      element("p", {}, finding.message),
      finding.source && element("p", { className: "quiet" }, finding.source),
    ),
  );
}

function marked(characters, spans) {
  const code = element("code");
  let at = 0;
  for (const [start, end] of spans.filter(([start]) => start >= at)) {
    code.append(characters.slice(at, start).join(""), element("mark", {}, characters.slice(start, end).join("") || "_"));
    at = end;
  }
  code.append(characters.slice(at).join(""));
  return code;
}

export function showSuggestions(suggestions, take) {
  byId("suggestions").replaceChildren(
    ...suggestions.map(({ code, changes }) =>
      element("li", {}, codeButton(code, take), element("span", {}, changes.join("; "))),
    ),
  );
}

export const codeButton = (code, take) =>
  element("button", { type: "button", className: "code", onclick: () => take(code) }, code);
