// Shows the view that the address names.
import { byId } from "./common/dom.js";
import { currentQuery, watchAddress } from "./views/address.js";
import { showAxis } from "./views/axis.js";
import { showCode } from "./views/code.js";
import { showCompare } from "./views/compare.js";
import { showFind } from "./views/find.js";
import { showMatch } from "./views/match.js";
import { hasSeveralCells, showOrder } from "./views/order.js";

const VIEWS = { find: showFind, compare: showCompare, code: showCode, axis: showAxis, order: showOrder, match: showMatch };

function viewOf(query) {
  if (Object.hasOwn(VIEWS, query.get("view"))) return query.get("view");
  if (hasSeveralCells(query.get("code"))) return "order";
  return query.has("code") || query.has("vendor") ? "code" : "find";
}

// Each tab leads back to its view as it was left.
function reveal() {
  const view = viewOf(currentQuery());
  for (const node of document.querySelectorAll("[data-views]")) node.hidden = !node.dataset.views.split(" ").includes(view);
  for (const tab of document.querySelectorAll("nav a")) {
    tab.ariaCurrent = tab.dataset.view === view ? "page" : null;
    if (tab.ariaCurrent) tab.href = location.href;
  }
}

function move(isByLink) {
  const query = currentQuery();
  VIEWS[viewOf(query)](query);
  if (!isByLink) return;
  // The link that was followed may be gone or hidden now, and the keyboard's place with it.
  if (!document.activeElement.closest("nav")) byId("main").focus({ preventScroll: true });
  scrollTo(0, 0);
}

watchAddress(move, reveal);
reveal();
move(false);
