// The choice of maker and series. Series are grouped by kind, with guides first.
import { element, fill, option } from "../common/dom.js";
import { makerName, sentence } from "../common/words.js";

export class Picker {
  #vendor = element("select", { id: "vendor" });
  #series = element("select", { id: "series" });
  node = element("div", { className: "picker", hidden: true }, labelled("Maker", this.#vendor), labelled("Series", this.#series));

  constructor(pick) {
    this.#vendor.onchange = () => pick(this.#vendor.value, "");
    this.#series.onchange = () => pick(this.#vendor.value, this.#series.value);
  }

  show({ vendors, kinds }, selection, locked) {
    fill(this.#vendor, vendors.length > 1 && option("", "Choose"), vendors.map((key) => option(key, makerName(key))));
    select(this.#vendor, selection.vendor);
    const groups = kinds.map(({ label, series }) => {
      const own = series.filter((info) => info.vendor === this.#vendor.value);
      return own.length > 0 && element("optgroup", { label: sentence(label) }, own.map((info) => option(info.name, seriesName(info))));
    });
    fill(this.#series, option("", "Choose"), groups);
    select(this.#series, selection.series);
    this.#series.disabled = !this.#vendor.value;
    this.#vendor.parentElement.hidden = locked.has("vendor") || locked.has("series");
    this.node.hidden = locked.has("series");
  }
}

const seriesName = ({ name, title }) => (title.startsWith(`${name} `) ? title : `${name}: ${title}`);
const labelled = (text, control) => element("div", { className: "field" }, element("label", { htmlFor: control.id }, text), control);

// The service forgives the case of a name, so the list does too.
function select(control, value) {
  control.selectedIndex = Math.max([...control.options].findIndex((each) => each.value.toLowerCase() === value.toLowerCase()), 0);
}
