// Every series on offer, by kind and then by maker. The first kind, the guides, is open.
import { byId, element, fill } from "../common/dom.js";
import { makerName, sentence } from "../common/words.js";
import { link } from "./address.js";

export function showSeriesList({ kinds, vendors }) {
  if (byId("series-list").hasChildNodes()) return;
  const groups = kinds.map(({ label, series }, at) =>
    element(
      "details",
      { open: at === 0 },
      element("summary", {}, sentence(label), element("span", { className: "quiet" }, series.length)),
      element("dl", {}, vendors.map((vendor) => makerRow(vendor, series.filter((info) => info.vendor === vendor)))),
    ),
  );
  fill(byId("series-list"), groups);
}

function makerRow(vendor, series) {
  const links = series.map(({ name, title }) => Object.assign(link({ vendor, series: name }, name, "chip"), { title }));
  return links.length > 0 && element("div", {}, element("dt", {}, makerName(vendor)), element("dd", {}, links));
}
