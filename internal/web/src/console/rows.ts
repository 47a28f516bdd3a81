// Finds on the board what a row of a result is about.

import { Columns, type Result, type Row, shapeOf } from "../shared/results";
import type { Side } from "../viewer/look";
import { IN_PLACE, type Mark } from "../viewer/marks";
import type { Drawing, Scene } from "../viewer/scene";
import { disc, type Shape } from "../viewer/shapes";
import type { BoardName } from "./api";

export class Locator {
  readonly columns: Columns;

  /** If the result's lengths are not millimetres, its x and y are of no use. */
  constructor(
    readonly result: Result,
    private readonly inMillimetres: boolean,
  ) {
    this.columns = new Columns(result);
  }

  /** Reports whether a row is known only by names, which the copper must be fetched to find. */
  isByName(row: Row): boolean {
    const hasName = ["net", "refdes"].some((name) => this.columns.cell(row, name) !== null);
    return hasName && !this.point(row) && !row.some((cell) => cell !== null && typeof cell === "object");
  }

  /** Returns the side that a row is on, if it says. */
  side(row: Row, scene: Scene): Side | undefined {
    const layer = this.columns.text(row, "layer");
    const refdes = this.columns.text(row, "refdes");
    const part = refdes && !layer ? scene.copies[0]?.drawing.bodies.get(refdes)?.[0] : undefined;
    const said = [this.columns.text(row, "side"), scene.layer(layer)?.side ?? layer, part?.side];
    return said.find((side) => side === "top" || side === "bottom");
  }

  private point(row: Row): DOMPointReadOnly | undefined {
    return this.inMillimetres ? this.columns.point(row, "x", "y") : undefined;
  }

  private ofParts(row: Row, drawing: Drawing): Shape[] {
    const refdes = this.columns.text(row, "refdes");
    const pin = this.columns.text(row, "pin");
    const isOne = drawing.bodies.has(refdes) || drawing.pads.has(refdes);
    // A line of a BOM lists several.
    return (isOne ? [refdes] : refdes.split(/, ?/)).filter(Boolean).flatMap((name) => {
      const pads = (drawing.pads.get(name) ?? []).filter((pad) => !pin || pad.pin === pin);
      const bodies = pin && pads.length > 0 ? [] : (drawing.bodies.get(name) ?? []);
      return [...bodies, ...pads].map(({ shape }) => shape);
    });
  }

  /** The names are those that have been looked up already, since many rows may share a net of many pieces. */
  private shapes(row: Row, drawing: Drawing, names: Set<string>): Shape[] {
    const shapes = row.map(shapeOf).filter((shape) => shape !== undefined);
    const point = this.point(row);
    if (shapes.length > 0 || point) {
      return point && shapes.length === 0 ? [disc(point, 0)] : shapes;
    }
    const text = (name: string) => this.columns.text(row, name);
    const nets = [text("net"), text("other_net")].filter(Boolean);
    const key = JSON.stringify([drawing.name, text("refdes") ? [text("refdes"), text("pin")] : nets.join()]);
    if (names.has(key)) {
      return [];
    }
    names.add(key);
    if (text("refdes")) {
      return this.ofParts(row, drawing);
    }
    return nets.flatMap((net) => drawing.nets.get(net) ?? []).map(({ shape }) => shape);
  }

  /** A row that names a board is marked on each copy of it. One of a panel's view is in the panel's coordinates. */
  marks(rows: Row[], scene: Scene, shown: BoardName): Mark[] {
    const marks: Mark[] = [];
    const names = new Set<string>();
    for (const row of rows) {
      const text = (name: string) => this.columns.text(row, name);
      const board = text("panel") || text("board");
      const copies = scene.copies.filter((copy) => !board || copy.drawing.name === board);
      if ((text("design") || shown.design) !== shown.design) {
        continue;
      }
      for (const drawing of new Set(copies.map((copy) => copy.drawing))) {
        // Without a board, a place is taken to be of the board that shows, but a name may be of any on it.
        const shapes =
          board || drawing.name === shown.board || this.isByName(row) ? this.shapes(row, drawing, names) : [];
        for (const copy of copies.filter((copy) => copy.drawing === drawing)) {
          const side = copy.mirrored ? undefined : this.side(row, scene);
          for (const shape of shapes) {
            marks.push({ shape, matrix: drawing.name === shown.board ? IN_PLACE : copy.matrix, side });
          }
        }
      }
    }
    return marks;
  }
}
