// What a report says: its verdict and its findings.
import { badge, element, quiet } from "./dom.js";

const LONGEST_MARKED = 200;

export const isOrderable = (verdict) => verdict === "valid" || verdict === "consult";

// Fields that are still to choose keep a code from being ordered, but they are no fault.
export const isStillOpen = (finding) => finding.rule === "code.missing";

const findingBadge = (finding) => (isStillOpen(finding) ? badge("incomplete", "to choose") : badge(finding.severity));

export function findingItems({ findings, input }, badgeOf = findingBadge) {
  return findings.map((finding) =>
    element(
      "li",
      {},
      badgeOf(finding),
      element(
        "div",
        {},
        !isStillOpen(finding) && marked(input, finding),
        element("p", {}, finding.message),
        finding.source && quiet(finding.source),
      ),
    ),
  );
}

function marked(input, { span, related, severity }) {
  // Spans count code points, as Python does.
  const characters = [...input];
  if (!span || span[1] - span[0] >= characters.length || characters.length > LONGEST_MARKED) return null;
  const code = element("code");
  let at = 0;
  for (const [start, end] of [span, ...related].sort((a, b) => a[0] - b[0])) {
    if (start < at) continue;
    const mark = element("mark", { className: severity }, characters.slice(start, end).join("") || "_");
    code.append(characters.slice(at, start).join(""), mark);
    at = end;
  }
  code.append(characters.slice(at).join(""));
  return code;
}

// `openFields` has the label of each placeholder.
export function draftCode(draft, openFields = []) {
  const placeholder = (label = "") => element("span", { className: "placeholder", "data-label": label }, "?");
  const parts = draft.split("?").map((text, at) => [at > 0 && placeholder(openFields[at - 1]), text]);
  return element("code", { className: "draft" }, parts);
}
