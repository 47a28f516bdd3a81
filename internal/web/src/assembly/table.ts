// The table of the BOM's lines.

import { byId, element, span } from "../shared/dom";
import type { Item, Line } from "./lines";
import { matches } from "./search";
import { STAGES, type Stage, type Ticks } from "./ticks";

export class BomTable {
  private readonly rows = new Map<Line, HTMLTableRowElement>();
  private readonly names = new Map<Item, HTMLElement>();
  private readonly places = new Map<Item, HTMLElement>();

  constructor(
    private readonly lines: Line[],
    private readonly ticks: Ticks,
    private readonly onChoose: (line: Line, item?: Item) => void,
  ) {
    for (const line of lines) {
      this.rows.set(line, this.rowOf(line));
    }
    byId("lines", HTMLElement).replaceChildren(...this.rows.values());
    // Another tab may tick too.
    addEventListener("storage", () => this.showTicks());
    this.showTicks();
  }

  private tickBox(line: Line, stage: Stage): HTMLElement {
    const ariaLabel = `Line ${line.number} is ${stage}`;
    const box = element("input", { type: "checkbox", name: stage, ariaLabel });
    box.addEventListener("change", () => {
      this.ticks.set(line, stage, box.checked);
      this.showTicks();
    });
    // A tick does not choose the line, which would move the board.
    const onclick = (event: Event) => event.stopPropagation();
    return element("td", { className: "tick", onclick }, line.populate ? box : "");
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

  private placeOf(item: Item): HTMLElement {
    const place = span("place");
    this.places.set(item, place);
    return place;
  }

  private rowOf(line: Line): HTMLTableRowElement {
    const names = line.items.flatMap((item) => [span("item", this.nameOf(item), this.placeOf(item)), " "]);
    const details = [line.supply, line.description].map((text) => span("minor", text));
    const badge = line.populate ? "" : span("badge", "Do not populate");
    return element(
      "tr",
      { className: line.populate ? "" : "unfitted", onclick: () => this.onChoose(line) },
      ...STAGES.map((stage) => this.tickBox(line, stage)),
      element("td", { className: "quantity" }, String(line.items.length)),
      element("td", { className: "names" }, ...names, badge),
      element("td", {}, span("pinned", span("main", line.value), span("minor", line.footprint))),
      element("td", {}, span("pinned", span("part", line.part), ...details)),
    );
  }

  private box(line: Line, stage: Stage): HTMLInputElement | null | undefined {
    return this.rows.get(line)?.querySelector<HTMLInputElement>(`input[name="${stage}"]`);
  }

  private showTicks(): void {
    for (const line of this.lines) {
      for (const stage of STAGES) {
        const box = this.box(line, stage);
        if (box) {
          box.checked = this.ticks.has(line, stage);
        }
      }
    }
    const fitted = this.lines.filter((line) => line.populate);
    const done = (stage: Stage) => fitted.filter((line) => this.ticks.has(line, stage)).length;
    const doubt = this.ticks.forgetful ? ", but this browser does not keep the ticks" : "";
    const text = `${done("sourced")} sourced and ${done("placed")} placed, of ${fitted.length} lines${doubt}`;
    byId("progress", HTMLElement).textContent = text;
  }

  toggle(line: Line, stage: Stage): void {
    this.box(line, stage)?.click();
  }

  clear(stages: readonly Stage[]): void {
    for (const line of this.lines) {
      for (const stage of stages) {
        this.ticks.set(line, stage, false);
      }
    }
    this.showTicks();
  }

  /** Adds to each designator where it is on the printed sheets. */
  showPlaces(places: Map<Item, string>): void {
    for (const [item, place] of this.places) {
      place.textContent = places.get(item) ?? "no position";
    }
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
