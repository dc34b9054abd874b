import { badge, element } from "../common/dom.js";

// What a suggestion changes, and whether it can be ordered without asking.
export function suggestionNotes({ changes, verdict }) {
  return element("span", {}, verdict === "consult" && [badge("consult", "needs the maker's word"), " "], changes.join("; "));
}
