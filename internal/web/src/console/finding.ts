// Says what is wrong in the chosen row of a check, and has the board show it.

import { byId, element, span } from "../shared/dom";
import type { Columns, Row } from "../shared/results";
import { explainFinding, type FindingKey } from "./api";
import type { BoardPane } from "./board";
import { EvidencePicture } from "./evidence";

/** The columns that findings.go adds for the server's own use start with this. */
export const EXACT = "exact_";

function keyOf(columns: Columns, row: Row): FindingKey {
  const text = (name: string) => columns.text(row, name);
  const exact = (name: string) => {
    const cell = columns.cell(row, EXACT + name);
    return typeof cell === "number" ? cell : null;
  };
  return {
    design: text("design"),
    board: text("board"),
    rule: text("rule"),
    layer: text("layer"),
    items: text("items"),
    x: exact("x"),
    y: exact("y"),
    measured: exact("measured"),
    limit: exact("limit"),
  };
}

export class FindingPane {
  private readonly pane = byId("finding", HTMLElement);
  private request: AbortController | undefined;

  constructor(private readonly board: BoardPane) {}

  /** Shows how a check went, or hides the pane if the text is empty. */
  showTally(text: string): void {
    this.request?.abort();
    this.pane.hidden = text === "";
    this.pane.replaceChildren(element("strong", {}, text));
  }

  async show(columns: Columns, row: Row): Promise<void> {
    const text = (name: string) => columns.text(row, name);
    if (text("status")) {
      this.showTally(`${text("rule")}: ${[text("status"), text("reason")].filter(Boolean).join(", as ")}`);
      return;
    }
    this.request?.abort();
    this.request = new AbortController();
    const { signal } = this.request;
    const title = element("strong", {}, `${text("problem")}: ${text("items")}`);
    this.pane.replaceChildren(title);
    try {
      const { sentence, reason, label, evidence } = await explainFinding(keyOf(columns, row), signal);
      this.pane.replaceChildren(title, span("", sentence, " ", span("reason", reason)));
      await this.board.visit(row, evidence ? new EvidencePicture(evidence, label) : undefined);
    } catch (failure) {
      if (!signal.aborted) {
        throw failure;
      }
    }
  }
}
