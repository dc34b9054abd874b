// The address holds the state of the page, so that links, Back and Forward all work alike.
import { element } from "../common/dom.js";

const FIELD_PREFIX = "f.";
const listeners = { move: () => {}, change: () => {} };
let lastTypedIn = null;

export const currentQuery = () => new URLSearchParams(location.search);

function href(query) {
  // An empty field is a choice, that of no symbol; any other empty parameter says nothing.
  const says = ([name, value]) => value !== "" || name.startsWith(FIELD_PREFIX);
  const given = new URLSearchParams([...new URLSearchParams(query)].filter(says)).toString();
  return given ? `?${given}` : location.pathname;
}

export const link = (query, text, className = "") => element("a", { href: href(query), className }, text);

export function selectionQuery({ vendor, series, choices = {} }) {
  const fields = Object.entries(choices).map(([name, value]) => [FIELD_PREFIX + name, value ?? ""]);
  return { vendor, series, ...Object.fromEntries(fields) };
}

export function selectionIn(query) {
  const fields = [...query].filter(([name]) => name.startsWith(FIELD_PREFIX));
  const choices = Object.fromEntries(fields.map(([name, value]) => [name.slice(FIELD_PREFIX.length), value]));
  return { vendor: query.get("vendor") ?? "", series: query.get("series") ?? "", choices };
}

// Records a change that the view shows already. A run of typing in one control makes one step of the history.
export function record(query, typedIn = null) {
  const address = new URL(href(query), location.href);
  if (address.href === location.href) return;
  history[typedIn && typedIn === lastTypedIn ? "replaceState" : "pushState"](null, "", address);
  lastTypedIn = typedIn;
  listeners.change();
}

export function go(query) {
  record(query);
  listeners.move(true);
}

export function setTitle(subject) {
  document.title = `${subject} – partcode`;
}

// `move` is called when the page must follow the address, and `change` whenever the address is another.
export function watchAddress(move, change) {
  Object.assign(listeners, { move, change });
  addEventListener("popstate", () => {
    lastTypedIn = null;
    change();
    move(false);
  });
  addEventListener("click", (event) => {
    const target = event.target.closest?.("a[href]");
    const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    if (!isPlain || target?.origin !== location.origin || target.pathname !== location.pathname) return;
    event.preventDefault();
    go(target.search);
  });
}
