// What the server says of a board. These are the types of drawing.go, and a shape is a blob in base 64.

export interface Layer {
  name: string;
  function: string;
  side: string;
  copper: boolean;
  kind: string;
}

export interface Placement {
  x: number;
  y: number;
  rotation: number;
  mirror: boolean;
}

export interface CopyData extends Placement {
  board: string;
  outline: string;
}

export interface PartData {
  board: string;
  refdes: string;
  side: string;
  value: string;
  footprint: string;
  populate: boolean;
  body: string;
}

export interface TextData extends Placement {
  board: string;
  layer: string;
  text: string;
  height: number;
}

/** A keep-out. Its side is top or bottom, or any other word if it holds for both. */
export interface ZoneData {
  board: string;
  side: string;
  area: string;
}

export interface BoardData {
  layers: Layer[];
  copies: CopyData[];
  parts: PartData[];
  texts: TextData[];
  zones: ZoneData[];
}

export interface SheetData {
  board: string;
  layer: string;
  kinds: string;
  shapes: string;
  labels: number[];
  names: string[];
}

/** The name of the sheet that has a board's holes. */
export const HOLES = "";

/** A placement rotates, then mirrors X, then moves. */
export function matrixOf(place: Placement): DOMMatrix {
  return new DOMMatrix()
    .translate(place.x, place.y)
    .scale(place.mirror ? -1 : 1, 1)
    .rotate(place.rotation);
}
