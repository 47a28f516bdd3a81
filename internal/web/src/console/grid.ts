// A table that holds elements only for the rows that are in sight.

import { byId, element } from "../shared/dom";
import { type Cell, cellText, type Result, type Row } from "../shared/results";

/** This is the height that console.css gives a row. */
const ROW_PIXELS = 26;
const SPARE_ROWS = 10;
const LONGEST_TEXT = 400;

function cellOf(cell: Cell): HTMLTableCellElement {
  const text = cellText(cell).slice(0, LONGEST_TEXT);
  return element("td", { className: cell === null ? "null" : typeof cell, title: text }, text);
}

export class Grid {
  chosen = -1;
  private readonly scroller = byId("grid", HTMLElement);
  private readonly body = element("tbody");
  private rows: Row[] = [];
  /** The positions of the columns that show. */
  private shown: number[] = [];

  constructor(private readonly onChoose: (row: Row) => void) {
    this.scroller.addEventListener("scroll", () => this.fill());
    this.scroller.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => this.fill()).observe(this.scroller);
  }

  /** Shows a result, less the columns that are hidden. */
  show(result: Result | undefined, hidden: string[]): void {
    const [sample, narrowest, widest, padding] = [200, 3, 48, 3];
    this.rows = result?.rows ?? [];
    this.chosen = -1;
    const columns = (result?.columns ?? []).map((name, at) => ({ name, at })).filter((c) => !hidden.includes(c.name));
    this.shown = columns.map(({ at }) => at);
    const every = Math.ceil(this.rows.length / sample);
    const some = this.rows.filter((_, i) => i % every === 0);
    const heads = columns.map(({ name, at }) => {
      const lengths = some.map((row) => cellText(row[at] ?? null).length);
      const className = some.some((row) => typeof row[at] === "number") ? "number" : "";
      const head = element("th", { scope: "col", className, title: name }, name);
      head.style.width = `${Math.min(Math.max(narrowest, name.length, ...lengths), widest) + padding}ch`;
      return head;
    });
    const header = element("thead", {}, element("tr", { ariaRowIndex: "1" }, ...heads, element("td")));
    const properties = { role: "grid", ariaLabel: "Rows", ariaRowCount: String(this.rows.length + 1) };
    this.scroller.replaceChildren(result ? element("table", properties, header, this.body) : "");
    this.scroller.scrollTo(0, 0);
    this.fill();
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
    }
  }

  private fill(): void {
    const first = Math.max(0, Math.floor(this.scroller.scrollTop / ROW_PIXELS) - SPARE_ROWS);
    const count = Math.ceil(this.scroller.clientHeight / ROW_PIXELS) + 2 * SPARE_ROWS;
    const lines = this.rows.slice(first, first + count).map((row, n) => {
      const index = first + n;
      const cells = this.shown.map((at) => cellOf(row[at] ?? null));
      const properties = { ariaRowIndex: String(index + 2), ariaSelected: String(index === this.chosen) };
      return element("tr", { ...properties, onclick: () => this.choose(index) }, ...cells, element("td"));
    });
    // The rows out of sight are stood in for by the body's own margins.
    this.body.style.setProperty("--above", `${first * ROW_PIXELS}px`);
    this.body.style.setProperty("--below", `${Math.max(0, this.rows.length - first - lines.length) * ROW_PIXELS}px`);
    this.body.replaceChildren(...lines);
  }
}
