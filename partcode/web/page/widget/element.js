// <partcode-configurator>: holds a selection, asks the service what it makes, and is a field of the form around it.
import { catalogue, get, post } from "../common/api.js";
import { isOrderable } from "../common/findings.js";
import { parseObject } from "../common/json.js";
import { latestOnly } from "../common/latest.js";
import { selectionOf } from "../common/selection.js";
import { styleSheets } from "./styles.js";
import { objection } from "./validity.js";
import { View } from "./view.js";

const TAG = "partcode-configurator";
const STARTING_ATTRIBUTES = ["code", "vendor", "series", "choices"];

class Configurator extends HTMLElement {
  static formAssociated = true;
  static observedAttributes = [...STARTING_ATTRIBUTES, "lock", "required", "allow-consult"];

  #internals = this.attachInternals();
  #root = this.attachShadow({ mode: "open" });
  #run = latestOnly((error) => this.#fail(error));
  #view = new View({
    pick: (vendor, series) => this.#change({ vendor, series, choices: {} }),
    choose: (name, value, isTyping) => this.#change(this.#withChoices({ ...this.#selection.choices, [name]: value }), isTyping),
    clear: () => this.#change(this.#withChoices(this.#selection.choices, (name) => this.#locked.has(name))),
    retry: () => this.#retry(),
    accept: () => this.#change(this.#selection),
  });
  #selection = { vendor: "", series: "", choices: {} };
  #status = { progress: null, notice: null, trouble: "", isBusy: true, isTouched: false };
  #shownSeries = "";
  #retry;

  connectedCallback() {
    if (this.#retry) return;
    // The element fires its own `input`, once its value is up to date.
    this.#root.addEventListener("input", (event) => event.stopPropagation());
    this.formResetCallback();
    // A script may have set these before the element was defined.
    for (const name of ["selection", "value", "name", "required", "disabled"].filter((each) => Object.hasOwn(this, each))) {
      const value = this[name];
      delete this[name];
      this[name] = value;
    }
  }

  attributeChangedCallback(name) {
    if (!this.#retry) return;
    if (STARTING_ATTRIBUTES.includes(name)) this.formResetCallback();
    else if (name === "lock") this.#retry();
    else this.#tellForm();
  }

  formResetCallback() {
    const [code, vendor, series, choices] = STARTING_ATTRIBUTES.map((name) => this.getAttribute(name)?.trim() ?? "");
    this.#load(() => (code ? read(code, vendor) : { vendor, series, choices: parseChoices(choices) }));
  }

  formDisabledCallback(isDisabled) {
    this.#view.form.disabled = isDisabled;
  }

  formStateRestoreCallback(saved) {
    if (this.form) this.#load(() => JSON.parse(saved), { isTouched: true });
  }

  get value() {
    const { progress, isBusy } = this.#status;
    return !isBusy && progress?.state.code && !this.#objection ? progress.state.code : "";
  }
  set value(code) {
    if (code) this.#load(() => read(String(code), this.getAttribute("vendor")));
    else this.#load(() => this.#withChoices(this.#selection.choices, (name) => this.#locked.has(name)));
  }

  get selection() {
    return structuredClone(this.#selection);
  }
  set selection(selection) {
    const copy = structuredClone(selection ?? {});
    this.#load(() => copy);
  }

  get name() { return this.getAttribute("name") ?? ""; }
  set name(name) { this.setAttribute("name", name); }
  get required() { return this.hasAttribute("required"); }
  set required(isRequired) { this.toggleAttribute("required", Boolean(isRequired)); }
  get disabled() { return this.hasAttribute("disabled"); }
  set disabled(isDisabled) { this.toggleAttribute("disabled", Boolean(isDisabled)); }
  get form() { return this.#internals.form; }
  get validity() { return this.#internals.validity; }
  get validationMessage() { return this.#internals.validationMessage; }
  get willValidate() { return this.#internals.willValidate; }
  checkValidity() { return this.#internals.checkValidity(); }
  reportValidity() { return this.#internals.reportValidity(); }
  focus(options) { this.#view.control()?.focus(options); }

  get #locked() {
    return new Set(this.getAttribute("lock")?.split(/[\s,]+/));
  }

  get #objection() {
    return objection(this.#status, { required: this.required, allowConsult: this.hasAttribute("allow-consult") });
  }

  #withChoices(choices, keeps = () => true) {
    const kept = Object.entries(choices).filter(([name, value]) => value !== undefined && keeps(name));
    return { ...this.#selection, choices: Object.fromEntries(kept) };
  }

  #change(selection, isTyping = false) {
    this.#selection = selection;
    this.#load(() => selection, { isTouched: true, byUser: true, isTyping });
    this.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
  }

  // `source` gives the selection, and the report on a starting text if the form cannot show all of that.
  #load(source, { isTouched = false, byUser = false, isTyping = false } = {}) {
    this.#retry = () => this.#load(source, { isTouched, byUser });
    Object.assign(this.#status, { isBusy: true, isTouched, byUser });
    this.#view.showBusy();
    this.#tellForm();
    this.#run(async (fresh) => {
      const [sheets, offer] = await fresh(Promise.all([styleSheets(), catalogue()]));
      this.#root.adoptedStyleSheets = sheets;
      this.#attachView();
      this.#view.showPicker(offer, this.#selection, this.#locked);
      const { vendor = "", series = "", choices = {}, report } = await fresh(source());
      this.#selection = { vendor, series, choices };
      this.#view.showPicker(offer, this.#selection, this.#locked);
      const progress = series ? await fresh(post("widget/progress", this.#selection)) : null;
      this.#shownSeries = `${vendor} ${series}`;
      const notice = report && hasMoreToSay(report, progress) ? report : null;
      this.#view.showNotice(notice, Boolean(progress));
      this.#view.showProgress(progress, choices, this.#locked);
      this.#settle({ progress, notice });
    }, isTyping);
  }

  #attachView() {
    if (!this.#view.node.parentNode) this.#root.append(this.#view.node);
  }

  async #fail(error) {
    const { vendor, series } = this.#selection;
    this.#attachView();
    this.#view.showNotice(null);
    this.#view.showTrouble(error.message, this.#status.byUser && this.#shownSeries === `${vendor} ${series}`);
    this.#settle({ trouble: error.message });
    this.#root.adoptedStyleSheets = await styleSheets().catch(() => []);
  }

  // While there is a notice, the verdict is that on the starting text, and there is no code.
  #settle({ progress = null, notice = null, trouble = "" }) {
    Object.assign(this.#status, { progress, notice, trouble, isBusy: false });
    this.#tellForm();
    const report = notice ?? progress?.explanation.report;
    const isWhole = !notice && isOrderable(report?.verdict);
    const detail = {
      code: isWhole ? report.code : null,
      verdict: report?.verdict ?? null,
      configuration: isWhole ? report.configuration : null,
      draft: progress?.draft ?? "",
      openFields: progress?.open_fields ?? [],
      explanation: progress?.explanation ?? null,
      byUser: this.#status.byUser,
    };
    this.dispatchEvent(new CustomEvent("partcode-change", { detail: structuredClone(detail), bubbles: true, composed: true }));
  }

  #tellForm() {
    const { flag, message, fields } = this.#objection ?? {};
    this.#internals.setFormValue(this.value, this.#status.isTouched ? JSON.stringify(this.#selection) : null);
    this.#internals.setValidity(flag ? { [flag]: true } : {}, message, flag && this.#view.control(fields));
  }
}

async function read(code, vendor) {
  const report = await get("v1/validate", { code, vendor });
  const selection = selectionOf(report);
  return { ...selection, vendor: selection.vendor || vendor || "", report };
}

// The form holds fields alone, so it loses a text that is no code, and words beside a code that were not understood.
function hasMoreToSay(report, progress) {
  const isAboutNoField = (finding) => finding.severity !== "note" && !finding.fields.length;
  const shown = progress?.explanation.report.verdict;
  return !progress || (isOrderable(shown) && shown !== report.verdict) || report.findings.some(isAboutNoField);
}

const parseChoices = (text) => parseObject(text || "{}", 'The attribute "choices" must be a JSON object, such as {"size": 25}.');

if (!customElements.get(TAG)) customElements.define(TAG, Configurator);
