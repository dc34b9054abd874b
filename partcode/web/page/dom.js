// Everything on the page is built from nodes, never from markup, so users' text stays text.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child || child === 0));
  return node;
}

const SIGNS = { valid: "✓", consult: "?", incomplete: "…", invalid: "✕", unrecognized: "–", error: "✕", note: "i" };

export function badge(kind) {
  return element("span", { className: `badge ${kind}` }, element("span", { ariaHidden: "true" }, `${SIGNS[kind]} `), kind);
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
