import { decodeShapes, type Shape } from "../viewer/shapes";
import { sizeOf } from "../viewer/size";

/** A value of SQL. A blob is in base 64. */
export type Cell = null | number | string | { blob: string };
export type Row = Cell[];

export interface Result {
  title?: string;
  columns: string[];
  rows: Row[];
  truncated: boolean;
}

/** Reads the cells of a result's rows by the names of their columns. */
export class Columns {
  private readonly positions: Map<string, number>;

  constructor(result: Result) {
    // Of two columns of one name, the first counts.
    this.positions = new Map(result.columns.map((name, i) => [name.toLowerCase(), i] as const).toReversed());
  }

  cell(row: Row, name: string): Cell {
    return row[this.positions.get(name) ?? row.length] ?? null;
  }

  text(row: Row, name: string): string {
    const cell = this.cell(row, name);
    return typeof cell === "object" ? "" : String(cell);
  }

  point(row: Row, xName: string, yName: string): DOMPointReadOnly | undefined {
    const x = this.cell(row, xName);
    const y = this.cell(row, yName);
    return typeof x === "number" && typeof y === "number" ? new DOMPointReadOnly(x, y) : undefined;
  }
}

/** Returns the geometry that a cell holds, if it does. */
export function shapeOf(cell: Cell): Shape | undefined {
  if (cell === null || typeof cell !== "object") {
    return undefined;
  }
  try {
    return decodeShapes(cell.blob)[0];
  } catch {
    return undefined;
  }
}

export function millimetres(length: number): string {
  const decimals = 3;
  return String(Number(length.toFixed(decimals)));
}

export function sizeText(shape: Shape): string {
  return `${sizeOf(shape).map(millimetres).join(" × ")} mm`;
}

export function cellText(cell: Cell): string {
  if (cell === null) {
    return "";
  }
  if (typeof cell !== "object") {
    return String(cell);
  }
  const shape = shapeOf(cell);
  if (!shape) {
    return `blob of ${atob(cell.blob).length} bytes`;
  }
  if (shape.figures.length === 0) {
    return "empty shape";
  }
  return `◆ ${sizeText(shape)}`;
}
