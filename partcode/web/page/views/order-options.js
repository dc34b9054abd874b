// The options for reading an order. The service names each by the command's flag, and the page by its field.
import { byId } from "../common/dom.js";

const controls = [...byId("order-options").querySelectorAll("input")];
const flagOf = (control) => `--${control.name.replace("_", "-")}`;

export const orderOptions = () => Object.fromEntries(controls.map((control) => [control.name, control.value.trim()]));

export function inPageWords(message) {
  return controls.reduce((text, control) => text.replaceAll(flagOf(control), `the field “${control.labels[0].textContent}”`), message);
}

export function watchOrderOptions(onChange) {
  for (const control of controls) control.onchange = onChange;
}
