// All that the element shows inside its shadow root.
import { badge, button, element, fill, quiet } from "../common/dom.js";
import { draftCode, findingItems } from "../common/findings.js";
import { productParts } from "../common/product.js";
import { Fields, isUsable } from "./fields.js";
import { Picker } from "./picker.js";

export class View {
  #trouble = element("p", { className: "trouble", role: "alert" });
  #notice = element("div", { part: "notice", className: "result", hidden: true });
  #outcome = element("p", { className: "outcome", role: "status" });
  #findings = element("ul", { className: "findings", "aria-label": "Findings" });
  #result = element("div", { part: "result", className: "result", hidden: true }, this.#outcome, this.#findings);
  #product = element("div", { part: "product", hidden: true });
  #picker;
  #fields;
  #clear;
  #retry;
  #accept;

  constructor({ pick, choose, clear, retry, accept }) {
    this.#picker = new Picker(pick);
    this.#fields = new Fields(choose);
    this.#clear = Object.assign(button("Clear choices", clear, "clear"), { hidden: true });
    this.#retry = button("Try again", retry);
    this.#accept = button("Go on with the choices below", accept, "clear");
    this.form = element("fieldset", { part: "form" }, this.#picker.node, this.#fields.nodes, this.#clear);
    this.node = element("div", { className: "partcode" }, this.#trouble, this.#notice, this.form, this.#result, this.#product);
  }

  showBusy() {
    this.node.ariaBusy = "true";
  }

  showPicker(catalogue, selection, locked) {
    this.#picker.show(catalogue, selection, locked);
  }

  // What was wrong with a starting text, where the form cannot show it.
  showNotice(report, hasChoices = false) {
    this.#notice.hidden = !report;
    if (!report) return fill(this.#notice);
    const findings = element("ul", { className: "findings" }, findingItems(report));
    fill(this.#notice, quiet("The starting text was ", element("code", {}, report.input)), findings, hasChoices && this.#accept);
  }

  showProgress(progress, choices, locked) {
    const state = progress?.state;
    this.#fields.show(state, choices, locked);
    this.#clear.hidden = !state;
    this.#showResult(progress ?? {});
    fill(this.#trouble);
  }

  // The fields stay as the buyer left them, unless they are those of another series.
  showTrouble(message, keepsFields) {
    if (keepsFields) this.#showResult();
    else this.showProgress(null);
    fill(this.#trouble, message, this.#retry);
  }

  #showResult({ explanation, draft, open_fields: openFields } = {}) {
    const report = explanation?.report;
    this.#result.hidden = !report || !this.#notice.hidden;
    fill(this.#outcome, report && [draft && draftCode(draft, openFields), badge(report.verdict), element("span", { className: "quiet" }, explanation.title)]);
    fill(this.#findings, report && findingItems(report));
    fill(this.#product, productParts(explanation));
    this.#product.hidden = !this.#product.hasChildNodes();
    this.node.ariaBusy = "false";
  }

  // Where the buyer's attention belongs: the first of these fields, or else the first control that is still open.
  control(fieldNames = []) {
    const usable = [...this.node.querySelectorAll("select, input, button")].filter(isUsable);
    if (this.#accept.isConnected) return this.#accept;
    return this.#fields.control(fieldNames) ?? usable.find((each) => !each.value) ?? usable[0];
  }
}
