// Finds on the board what a row of a result is about.

import { Columns, type Result, type Row, shapeOf } from "../shared/results";
import { meets } from "../viewer/box";
import type { Side } from "../viewer/look";
import { IN_PLACE, type Mark } from "../viewer/marks";
import type { Drawing, Scene } from "../viewer/scene";
import { disc, type Shape } from "../viewer/shapes";
import type { BoardName } from "./api";

export class Locator {
  readonly columns: Columns;

  /**
   * If the result's lengths are not millimetres, its x and y are of no use.
   * isOnPanel says that it comes from a view such as panel_holes, whose places are in the panel's coordinates.
   */
  constructor(
    readonly result: Result,
    private readonly inMillimetres: boolean,
    private readonly isOnPanel: boolean,
  ) {
    this.columns = new Columns(result);
  }

  /** Reports whether a row is known only by names, which the copper must be fetched to find. */
  isByName(row: Row): boolean {
    const hasName = ["net", "refdes"].some((name) => this.columns.cell(row, name) !== null);
    return hasName && !this.point(row) && !row.some((cell) => cell !== null && typeof cell === "object");
  }

  /** Reports whether a row names a part without a body, whose side only its pads can tell. */
  needsPads(row: Row, scene: Scene): boolean {
    const refdes = this.columns.text(row, "refdes");
    return refdes !== "" && !scene.copies.some(({ drawing }) => drawing.bodies.has(refdes));
  }

  /** Returns the side that a row is on, if it says, or its parts are all on one. */
  private side(row: Row, scene: Scene, drawing: Drawing): Side | undefined {
    const layer = this.columns.text(row, "layer");
    const sides = (layer ? [] : this.designators(row, drawing)).flatMap(
      (name) =>
        drawing.bodies.get(name)?.map((part) => part.side) ??
        drawing.pads.get(name)?.map((pad) => scene.layer(pad.layer)?.side) ??
        [],
    );
    const ofParts = new Set(sides).size === 1 ? sides[0] : undefined;
    const said = [this.columns.text(row, "side"), scene.layer(layer)?.side ?? layer, ofParts];
    return said.find((side) => side === "top" || side === "bottom");
  }

  /** A line of a BOM lists several. */
  private designators(row: Row, drawing: Drawing): string[] {
    const refdes = this.columns.text(row, "refdes");
    const isOne = drawing.bodies.has(refdes) || drawing.pads.has(refdes);
    return (isOne ? [refdes] : refdes.split(/, ?/)).filter(Boolean);
  }

  private point(row: Row): DOMPointReadOnly | undefined {
    return this.inMillimetres ? this.columns.point(row, "x", "y") : undefined;
  }

  private ofParts(row: Row, drawing: Drawing): Shape[] {
    const pin = this.columns.text(row, "pin");
    return this.designators(row, drawing).flatMap((name) => {
      const pads = (drawing.pads.get(name) ?? []).filter((pad) => !pin || pad.pin === pin);
      const bodies = pin && pads.length > 0 ? [] : (drawing.bodies.get(name) ?? []);
      return [...bodies, ...pads].map(({ shape }) => shape);
    });
  }

  /** Returns a row's geometry, or else its point. */
  private ownShapes(row: Row): Shape[] {
    const shapes = row.map(shapeOf).filter((shape) => shape !== undefined);
    const point = this.point(row);
    return point && shapes.length === 0 ? [disc(point, 0)] : shapes;
  }

  /** The names are those that have been looked up already, since many rows may share a net of many pieces. */
  private shapes(row: Row, drawing: Drawing, names: Set<string>): Shape[] {
    const own = this.ownShapes(row);
    if (own.length > 0) {
      return own;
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

  /** Returns the boards that a row is of. One that does not say is of those that know its name, or hold its place. */
  private owners(row: Row, drawings: Drawing[], shown: BoardName): Drawing[] {
    const board = this.columns.text(row, "panel") || this.columns.text(row, "board");
    const named = (name: string) => drawings.filter((drawing) => drawing.name === name);
    if (board) {
      return named(board);
    }
    if (drawings.length === 1 || this.isByName(row)) {
      return drawings;
    }
    if (this.isOnPanel) {
      return named(shown.board);
    }
    const knowing = drawings.filter((drawing) => drawing.bodies.has(this.columns.text(row, "refdes")));
    const boxes = this.ownShapes(row).map(({ box }) => box);
    const holding = (knowing.length > 0 ? knowing : drawings).filter(
      (drawing) => drawing.name !== shown.board && boxes.some((box) => meets(box, drawing.outline.box)),
    );
    return [holding, knowing].find((some) => some.length > 0) ?? named(shown.board);
  }

  /** A row of a board is marked on each copy of it. */
  marks(rows: Row[], scene: Scene, shown: BoardName): Mark[] {
    const marks: Mark[] = [];
    const names = new Set<string>();
    const drawings = [...new Set(scene.copies.map((copy) => copy.drawing))];
    for (const row of rows) {
      const isOfDesign = (this.columns.text(row, "design") || shown.design) === shown.design;
      for (const drawing of isOfDesign ? this.owners(row, drawings, shown) : []) {
        const shapes = this.shapes(row, drawing, names);
        const ownSide = this.side(row, scene, drawing);
        for (const copy of scene.copies.filter((copy) => copy.drawing === drawing)) {
          const side = ownSide && (copy.mirrored === (ownSide === "top") ? "bottom" : "top");
          for (const shape of shapes) {
            marks.push({ shape, matrix: drawing.name === shown.board ? IN_PLACE : copy.matrix, side });
          }
        }
      }
    }
    return marks;
  }
}
