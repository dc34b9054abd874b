// The options of the lists that the search and the axis share.
import { option } from "../common/dom.js";
import { makerName, sentence } from "../common/words.js";

export const namedOptions = (things) => things.map(({ name, label }) => option(name, sentence(label)));
export const makerOptions = (vendors) => [option("", "Any"), vendors.map((vendor) => option(vendor, makerName(vendor)))];
