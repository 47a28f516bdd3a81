// The table of the BOM's lines.

import { byId, element, span } from "../shared/dom";
import { type Item, type Line, matches } from "./lines";
import { STAGES, type Stage, type Ticks } from "./ticks";

export class BomTable {
  private readonly rows = new Map<Line, HTMLTableRowElement>();
  private readonly names = new Map<Item, HTMLElement>();

  constructor(
    private readonly lines: Line[],
    private readonly ticks: Ticks,
    private readonly onChoose: (line: Line, item?: Item) => void,
  ) {
    for (const line of lines) {
      this.rows.set(line, this.rowOf(line));
    }
    byId("lines", HTMLElement).replaceChildren(...this.rows.values());
    this.showProgress();
  }

  private tickBox(line: Line, stage: Stage): HTMLElement {
    const ariaLabel = `Line ${line.number} is ${stage}`;
    const box = element("input", { type: "checkbox", name: stage, checked: this.ticks.has(line, stage), ariaLabel });
    box.addEventListener("change", () => {
      this.ticks.set(line, stage, box.checked);
      this.showProgress();
    });
    return element("td", { className: "tick" }, line.populate ? box : "");
  }

  private nameOf(item: Item): HTMLElement {
    const name = span(`refdes ${item.side === "bottom" ? "bottom" : ""}`, item.refdes);
    name.title = item.side;
    name.addEventListener("click", (event) => {
      event.stopPropagation();
      this.onChoose(item.line, item);
    });
    this.names.set(item, name);
    return name;
  }

  private rowOf(line: Line): HTMLTableRowElement {
    const names = line.items.flatMap((item) => [this.nameOf(item), " "]);
    const badge = line.populate ? "" : span("badge", "Do not populate");
    return element(
      "tr",
      { className: line.populate ? "" : "unfitted", onclick: () => this.onChoose(line) },
      ...STAGES.map((stage) => this.tickBox(line, stage)),
      element("td", { className: "quantity" }, String(line.items.length)),
      element("td", { className: "names" }, ...names, badge),
      element("td", {}, span("main", line.value), span("minor", line.footprint)),
      element("td", {}, span("part", line.part), span("minor", line.description)),
    );
  }

  private showProgress(): void {
    const fitted = this.lines.filter((line) => line.populate);
    const done = (stage: Stage) => fitted.filter((line) => this.ticks.has(line, stage)).length;
    const doubt = this.ticks.forgetful ? ", but this browser does not keep the ticks" : "";
    const text = `${done("sourced")} sourced and ${done("placed")} placed, of ${fitted.length} lines${doubt}`;
    byId("progress", HTMLElement).textContent = text;
  }

  toggle(line: Line, stage: Stage): void {
    this.rows.get(line)?.querySelector<HTMLInputElement>(`input[name="${stage}"]`)?.click();
  }

  /** Hides the lines that do not match a search. */
  filter(search: string): void {
    for (const [line, row] of this.rows) {
      row.hidden = !matches(line, search);
    }
  }

  get shown(): Line[] {
    return this.lines.filter((line) => !this.rows.get(line)?.hidden);
  }

  highlight(chosen: Line | undefined, item: Item | undefined): void {
    for (const [line, row] of this.rows) {
      row.ariaCurrent = String(line === chosen);
    }
    for (const [other, name] of this.names) {
      name.classList.toggle("chosen", other === item);
    }
    (item ? this.names.get(item) : chosen && this.rows.get(chosen))?.scrollIntoView({ block: "nearest" });
  }
}
