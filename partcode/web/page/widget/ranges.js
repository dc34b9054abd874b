// The hint under a number: a line for what is available, then one for each reason that other values have.
import { element } from "../common/dom.js";

const MOST_RUNS = 6;

export function rangeLines(ranges) {
  const groups = new Map();
  for (const { min, max, status, reason } of ranges) {
    const key = `${status} ${reason}`;
    if (!groups.has(key)) groups.set(key, { status, reason, runs: [] });
    groups.get(key).runs.push(min < max ? `${min} to ${max}` : min);
  }
  const rank = ({ status, reason }) => (status === "consult" ? 2 : Number(Boolean(reason)));
  return [...groups.values()].sort((a, b) => rank(a) - rank(b)).map(line);
}

function line({ status, reason, runs }) {
  const listed = (runs.length > MOST_RUNS ? [...runs.slice(0, MOST_RUNS - 2), "…", runs.at(-1)] : runs).join(", ");
  return element("span", {}, element("b", {}, `${status === "consult" ? "On request: " : ""}${listed}. `), reason);
}
