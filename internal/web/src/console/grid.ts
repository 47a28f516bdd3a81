// A table that holds elements only for the rows that are in sight.

import { byId, element, onClick, span } from "../shared/dom";
import { type Cell, cellText, type Result, type Row } from "../shared/results";
import { Headings } from "./columns";

/** This is the height that console.css gives a row. */
const ROW_PIXELS = 26;
const SPARE_ROWS = 10;
/** A longer text is cut in the grid, and whole in the dialog of its row. */
const MAX_CELL_TEXT = 400;

function cellOf(cell: Cell): HTMLTableCellElement {
  const whole = cellText(cell);
  const text = whole.length > MAX_CELL_TEXT ? `${whole.slice(0, MAX_CELL_TEXT)}…` : whole;
  return element("td", { className: cell === null ? "null" : typeof cell, title: text }, text);
}

export class Grid {
  chosen = -1;
  private readonly scroller = byId("grid", HTMLElement);
  private readonly body = element("tbody");
  private headings: Headings | undefined;
  private columns: string[] = [];
  private rows: Row[] = [];
  /** The positions of the columns that show. */
  private shown: number[] = [];
  /** The elements of the rows in sight, by index. They are kept, so that text in them stays selected. */
  private lines = new Map<number, HTMLTableRowElement>();

  constructor(private readonly onChoose: (row: Row) => void) {
    this.scroller.addEventListener("scroll", () => this.fill());
    this.scroller.addEventListener("keydown", (event) => this.press(event));
    onClick("open-row", () => this.openRow());
    onClick("close-row", () => byId("row", HTMLDialogElement).close());
    new ResizeObserver(() => {
      this.headings?.fit(this.scroller.clientWidth);
      this.fill();
    }).observe(this.scroller);
  }

  /** Shows the columns of a result that are at some positions. */
  show(result: Result | undefined, shown: number[]): void {
    this.columns = result?.columns ?? [];
    this.rows = result?.rows ?? [];
    this.shown = shown;
    this.chosen = -1;
    this.lines.clear();
    this.body.replaceChildren();
    this.headings = result && new Headings(result, shown);
    const heads = element("tr", { ariaRowIndex: "1" }, ...(this.headings?.cells ?? []), element("td"));
    const properties = { role: "grid", ariaLabel: "Rows", ariaRowCount: String(this.rows.length + 1) };
    this.scroller.replaceChildren(result ? element("table", properties, element("thead", {}, heads), this.body) : "");
    this.scroller.scrollTo(0, 0);
    this.fill();
    this.headings?.fit(this.scroller.clientWidth);
  }

  /** Shows every value of the chosen row in full. */
  private openRow(): void {
    if (this.chosen < 0) {
      this.choose(0);
    }
    const facts = (this.rows[this.chosen] ?? []).flatMap((cell, at) => [
      element("dt", {}, this.columns[at] ?? ""),
      element("dd", {}, cell === null ? span("comment", "NULL") : cellText(cell)),
    ]);
    byId("row-values", HTMLElement).replaceChildren(...facts);
    byId("row", HTMLDialogElement).showModal();
  }

  choose(index: number): void {
    const at = Math.min(Math.max(index, 0), this.rows.length - 1);
    const row = this.rows[at];
    if (!row) {
      return;
    }
    this.chosen = at;
    const lowest = (at + 2) * ROW_PIXELS - this.scroller.clientHeight;
    this.scroller.scrollTop = Math.min(Math.max(this.scroller.scrollTop, lowest), at * ROW_PIXELS);
    this.fill();
    this.onChoose(row);
  }

  private press(event: KeyboardEvent): void {
    const page = Math.floor(this.scroller.clientHeight / ROW_PIXELS) - 1;
    const steps = new Map([
      ["ArrowDown", 1],
      ["ArrowUp", -1],
      ["PageDown", page],
      ["PageUp", -page],
      ["End", Infinity],
      ["Home", -Infinity],
    ]);
    const step = steps.get(event.key);
    if (step) {
      event.preventDefault();
      this.choose(this.chosen + step);
    } else if (event.key === "Enter" && this.rows.length > 0) {
      event.preventDefault();
      this.openRow();
    }
  }

  private lineOf(row: Row, index: number): HTMLTableRowElement {
    const cells = this.shown.map((at) => cellOf(row[at] ?? null));
    const properties = { ariaRowIndex: String(index + 2), onclick: () => this.choose(index) };
    return element("tr", properties, ...cells, element("td"));
  }

  private fill(): void {
    const first = Math.max(0, Math.floor(this.scroller.scrollTop / ROW_PIXELS) - SPARE_ROWS);
    const count = Math.ceil(this.scroller.clientHeight / ROW_PIXELS) + 2 * SPARE_ROWS;
    const lines = new Map<number, HTMLTableRowElement>();
    for (const [n, row] of this.rows.slice(first, first + count).entries()) {
      lines.set(first + n, this.lines.get(first + n) ?? this.lineOf(row, first + n));
    }
    for (const [index, line] of this.lines) {
      if (!lines.has(index)) {
        line.remove();
      }
    }
    let next = this.body.firstElementChild;
    for (const [index, line] of lines) {
      line.ariaSelected = String(index === this.chosen);
      if (line === next) {
        next = line.nextElementSibling;
      } else {
        this.body.insertBefore(line, next);
      }
    }
    this.lines = lines;
    // The rows out of sight are stood in for by the body's own margins.
    this.body.style.setProperty("--above", `${first * ROW_PIXELS}px`);
    this.body.style.setProperty("--below", `${Math.max(0, this.rows.length - first - lines.size) * ROW_PIXELS}px`);
  }
}
