// Whether a form may be sent with the element as it is.
import { isStillOpen } from "../common/findings.js";

const firstObjection = (report) => report?.findings.find((each) => each.severity !== "note");

// Gives nothing if it may; otherwise the ValidityState flag, the message, and the fields at fault.
export function objection({ progress, notice, trouble, isBusy, isTouched }, { required, allowConsult }) {
  if (isBusy) return { flag: "customError", message: "The choices are still being checked." };
  if (trouble) return isTouched || required ? { flag: "customError", message: trouble } : undefined;
  if (notice) return { flag: "customError", message: firstObjection(notice)?.message ?? "Check the choices." };
  const report = progress?.explanation.report;
  if (report?.verdict === "valid" || (report?.verdict === "consult" && allowConsult)) return undefined;
  const finding = firstObjection(report);
  const { message, fields } = finding ?? { message: "Choose a series." };
  if (finding && !isStillOpen(finding)) return { flag: "customError", message, fields };
  // As with half a date, choices that the buyer began are not dropped in silence.
  if (required || (isTouched && report)) return { flag: required ? "valueMissing" : "badInput", message, fields };
  return undefined;
}
