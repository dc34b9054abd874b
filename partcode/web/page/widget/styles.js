// The element's style sheets. Constructed ones need no leave from a shop's `style-src`.
import { once, request } from "../common/api.js";

async function sheet(route) {
  return new CSSStyleSheet().replace(await (await request(route)).text());
}

export const styleSheets = once(() => Promise.all(["page/common/common.css", "page/widget/widget.css"].map(sheet)));
