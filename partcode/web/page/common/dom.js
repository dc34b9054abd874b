// Everything is built from nodes, never from markup, so users' text stays text.

export const byId = (id) => document.getElementById(id);

// Children may be nested lists; those that are false, null or empty are left out.
const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

export const fill = (node, ...children) => node.replaceChildren(...present(children));

// Names with a hyphen are attributes; the others are properties.
export function element(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) node.setAttribute(name, value);
    else node[name] = value;
  }
  fill(node, children);
  return node;
}

export function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  fill(node, children);
  return node;
}

export const option = (value, text) => element("option", { value }, text);
export const button = (text, onclick, className = "") => element("button", { type: "button", className, onclick }, text);
export const quiet = (...children) => element("p", { className: "quiet" }, children);
export const bullets = (texts) => texts.length > 0 && element("ul", { className: "bullets" }, texts.map((text) => element("li", {}, text)));

const SIGNS = { valid: "✓", consult: "?", incomplete: "…", invalid: "✕", unrecognized: "–", error: "✕", note: "i" };

export function badge(kind, text = kind) {
  return element("span", { className: `badge ${kind}` }, element("span", { "aria-hidden": true }, `${SIGNS[kind]} `), text);
}
