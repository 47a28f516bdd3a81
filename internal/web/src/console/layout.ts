// Folds and resizes the panes.

import { byId, onClick } from "../shared/dom";
import { split } from "../shared/splitter";

const PANES = ["sidebar", "editor", "stage"] as const;
type Pane = (typeof PANES)[number];

/** Matches where layout.css puts the board below the results, and the sidebar over both. */
const stacked = matchMedia("(max-width: 900px), (orientation: portrait)");

function setShown(pane: Pane, shown: boolean): void {
  byId(pane, HTMLElement).hidden = !shown;
  byId(`split-${pane}`, HTMLElement).hidden = !shown;
  byId(`fold-${pane}`, HTMLElement).ariaExpanded = String(shown);
}

export function unfold(pane: Pane): void {
  setShown(pane, true);
}

/** Folds the sidebar if it covers the results. */
export function leaveSidebar(): void {
  if (stacked.matches) {
    setShown("sidebar", false);
  }
}

export function arrangePanes(): void {
  for (const pane of PANES) {
    onClick(`fold-${pane}`, () => setShown(pane, byId(pane, HTMLElement).hidden !== false));
  }
  split("split-sidebar", byId("sidebar", HTMLElement), "sidebar");
  split("split-editor", byId("editor", HTMLElement), "editor");
  split("split-stage", byId("main", HTMLElement), "main");
  stacked.addEventListener("change", () => setShown("sidebar", !stacked.matches));
  leaveSidebar();
}
