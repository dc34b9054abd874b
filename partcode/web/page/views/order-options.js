// The options for reading an order. The service names each as "the … option", and the page by its field.
import { byId } from "../common/dom.js";

const controls = [...byId("order-options").querySelectorAll("input")];
const nameOf = (control) => `the ${control.name.replace("_", " ")} option`;

export const orderOptions = () => Object.fromEntries(controls.map((control) => [control.name, control.value.trim()]));

export function inPageWords(message) {
  return controls.reduce((text, control) => text.replaceAll(nameOf(control), `the field “${control.labels[0].textContent}”`), message);
}

export function watchOrderOptions(onChange) {
  for (const control of controls) control.onchange = onChange;
}
