// The code box: a combobox that lists the ways in which a code can go on. Several lines are an order.
import { get } from "../common/api.js";
import { badge, byId, element, fill } from "../common/dom.js";
import { latestOnly } from "../common/latest.js";
import { hasSeveralCells, openLines } from "./order.js";

const box = byId("code");
const list = byId("completions");
// The report says when the service is out of reach; the list only stays shut.
const run = latestOnly(() => show([]));
let ways = [];
let active = -1;
let asked = { text: null };
let changed;

const isOnRequest = (way) => way.status === "consult";

export function completionsOf(text) {
  if (asked.text !== text) asked = { text, answer: get("v1/complete", { text }).catch(() => ((asked = {}), [])) };
  return asked.answer;
}

function suggestWays(isTyping) {
  show([]);
  run(async (fresh) => show(box.value.trim() ? await fresh(completionsOf(box.value)) : [], !isTyping), isTyping);
}

// A whole code is not covered with its options unless they are asked for.
function show(found, isAskedFor = false) {
  const typed = box.value.trim().toUpperCase();
  const isWhole = found.some((way) => way.is_whole && way.text === typed);
  ways = document.activeElement === box && (isAskedFor || !isWhole) ? found.toSorted((a, b) => isOnRequest(a) - isOnRequest(b)) : [];
  fill(list, ways.map(wayItem));
  box.ariaExpanded = String(ways.length > 0);
  activate(-1);
}

function wayItem(way, at) {
  return element(
    "li",
    { id: `completion-${at}`, role: "option", onclick: () => take(way) },
    element("code", {}, way.text, way.ranges.length > 0 && "…"),
    element("span", { className: "quiet" }, way.meaning),
    isOnRequest(way) && badge("consult", "on request"),
  );
}

function activate(at) {
  active = at;
  [...list.children].forEach((item, place) => (item.ariaSelected = String(place === at)));
  if (at < 0) return box.removeAttribute("aria-activedescendant");
  box.setAttribute("aria-activedescendant", list.children[at].id);
  list.children[at].scrollIntoView({ block: "nearest" });
}

function close() {
  run();
  show([]);
}

function take(way) {
  box.value = way.text;
  changed(true);
  suggestWays(true);
}

function pressed(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing || !(step || event.key === "Enter" || event.key === "Escape")) return;
  event.preventDefault();
  if (step && !ways.length) suggestWays(false);
  else if (step) activate(active < 0 && step < 0 ? ways.length - 1 : (active + step + ways.length) % ways.length);
  else if (event.key === "Escape") close();
  else if (active >= 0) take(ways[active]);
  else finish();
}

function finish() {
  close();
  changed(false);
}

function divertLines(event, text) {
  if (!hasSeveralCells(text)) return;
  event.preventDefault();
  openLines(text);
}

// `onChange` is told whether the text is still being typed.
export function watchCodeBox(onChange) {
  changed = onChange;
  box.oninput = () => {
    changed(true);
    suggestWays(true);
  };
  box.onkeydown = pressed;
  box.onblur = close;
  box.onpaste = (event) => divertLines(event, event.clipboardData.getData("text"));
  box.ondrop = (event) => divertLines(event, event.dataTransfer.getData("text"));
  box.onbeforeinput = (event) => divertLines(event, event.data);
  list.onmousedown = (event) => event.preventDefault(); // the box keeps the focus
  addEventListener("popstate", close);
}
