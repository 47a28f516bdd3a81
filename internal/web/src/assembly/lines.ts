// The rows of the report assembly, as lines of a BOM.

import { Columns, type Result, shapeOf } from "../shared/results";
import type { BoardData, SheetData } from "../viewer/data";
import { disc, type Shape } from "../viewer/shapes";

/** This is the type Assembly of assembly.go. */
export interface AssemblyData {
  title: string;
  parts: Result;
  board: BoardData;
  sheets: SheetData[];
  notes: string[];
  omitted: { refdes: string; reason: string }[];
}

export interface Item {
  refdes: string;
  side: string;
  line: Line;
  /** Its body, or else its place. A part that is not placed has neither. */
  shape: Shape | undefined;
  pin1: DOMPointReadOnly | undefined;
}

export type PlacedItem = Item & { shape: Shape };

export interface Line {
  number: number;
  populate: boolean;
  value: string;
  footprint: string;
  /** The manufacturer and its part number, or else the designer's. */
  part: string;
  /** The distributor and its number, and the alternates. */
  supply: string;
  description: string;
  items: Item[];
}

/** Returns the designer's part number, unless it is only a library key that is built from the footprint's name. */
function ownNumber(part: string, footprint: string): string {
  return footprint !== "" && `_${part}_`.includes(`_${footprint}_`) ? "" : part;
}

function supplyOf(distributor: string, number: string, alternates: string): string {
  const facts = [number && `${distributor} ${number}`.trim(), alternates && `alternates: ${alternates}`];
  return facts.filter(Boolean).join("; ");
}

export function linesOf(result: Result): Line[] {
  const columns = new Columns(result);
  const lines: Line[] = [];
  for (const row of result.rows) {
    const text = (name: string) => columns.text(row, name);
    const number = Number(text("line"));
    const line = lines[number - 1] ?? {
      number,
      populate: text("populate") === "1",
      value: text("value"),
      footprint: text("footprint"),
      part: `${text("manufacturer")} ${text("mpn") || ownNumber(text("part"), text("footprint"))}`.trim(),
      supply: supplyOf(text("distributor"), text("distributor_part"), text("alternates")),
      description: text("description"),
      items: [],
    };
    const place = columns.point(row, "x", "y");
    const shape = shapeOf(columns.cell(row, "geom")) ?? (place && disc(place, 0));
    const pin1 = columns.point(row, "pin1_x", "pin1_y");
    line.items.push({ refdes: text("refdes") || "?", side: text("side"), line, shape, pin1 });
    lines[number - 1] = line;
  }
  return lines;
}

export function itemsOn(side: string, lines: Line[]): PlacedItem[] {
  return lines.flatMap((line) => line.items).filter((item): item is PlacedItem => item.side === side && !!item.shape);
}
