import { type Box, includePlaced, isEmpty, noBox } from "./box";
import { type BoardData, HOLES, type Layer, matrixOf, type PartData, type SheetData, type TextData } from "./data";
import { decodeShape, decodeShapes, type Shape } from "./shapes";

/** The kinds of piece, by the letters of sheet.sql. */
const KINDS = { p: "pad", v: "via", t: "track", s: "shape", h: "plated hole", u: "hole" } as const;

export interface Piece {
  kind: (typeof KINDS)[keyof typeof KINDS];
  erases: boolean;
  layer: string;
  net: string;
  refdes: string;
  pin: string;
  shape: Shape;
}

export interface Part extends PartData {
  shape: Shape;
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) {
    list.push(value);
  } else {
    lists.set(key, [value]);
  }
}

/** One board, in its own coordinates. Its copies on a panel share it. */
export class Drawing {
  readonly sheets = new Map<string, Piece[]>();
  readonly parts: Part[] = [];
  readonly texts: TextData[] = [];
  readonly zones: { side: string; shape: Shape }[] = [];
  readonly bodies = new Map<string, Part[]>();
  /** These have the copper of the sheets that have been added. */
  readonly nets = new Map<string, Piece[]>();
  readonly pads = new Map<string, Piece[]>();

  constructor(
    readonly name: string,
    readonly outline: Shape,
  ) {}

  add(sheet: SheetData, layer: Layer | undefined): void {
    const labelsEach = 3;
    const pieces = decodeShapes(sheet.shapes).map((shape, i): Piece => {
      const letter = sheet.kinds.charAt(i);
      const lower = letter.toLowerCase() as keyof typeof KINDS;
      const label = (n: number) => sheet.names[sheet.labels[labelsEach * i + n] ?? 0] ?? "";
      const erases = letter !== lower;
      return { kind: KINDS[lower], erases, layer: sheet.layer, net: label(0), refdes: label(1), pin: label(2), shape };
    });
    this.sheets.set(sheet.layer, pieces);
    for (const piece of layer?.copper ? pieces.filter((piece) => !piece.erases) : []) {
      addTo(this.nets, piece.net, piece);
      addTo(this.pads, piece.refdes, piece);
    }
  }
}

export interface Copy {
  drawing: Drawing;
  matrix: DOMMatrixReadOnly;
  mirrored: boolean;
}

/** A board, or a panel with the boards on it. Its artwork is fetched layer by layer, as that is needed. */
export class Scene {
  readonly layers: Layer[];
  readonly copies: Copy[] = [];
  private readonly drawings = new Map<string, Drawing>();
  private readonly requests = new Map<string, Promise<void>>();

  constructor(
    data: BoardData,
    private readonly fetchSheet: (board: string, layer: string) => Promise<SheetData>,
  ) {
    this.layers = data.layers;
    for (const copy of data.copies) {
      const drawing = this.drawings.get(copy.board) ?? new Drawing(copy.board, decodeShape(copy.outline));
      this.drawings.set(copy.board, drawing);
      this.copies.push({ drawing, matrix: matrixOf(copy), mirrored: copy.mirror });
    }
    for (const given of data.parts) {
      const drawing = this.drawings.get(given.board);
      if (drawing) {
        const part = { ...given, shape: decodeShape(given.body) };
        drawing.parts.push(part);
        addTo(drawing.bodies, part.refdes, part);
      }
    }
    for (const { board, side, area } of data.zones) {
      this.drawings.get(board)?.zones.push({ side, shape: decodeShape(area) });
    }
    for (const text of data.texts) {
      this.drawings.get(text.board)?.texts.push(text);
    }
  }

  layer(name: string): Layer | undefined {
    return this.layers.find((layer) => layer.name === name);
  }

  /** Fetches the holes and some layers, unless it has them. */
  async load(layers: Layer[]): Promise<void> {
    await Promise.all([HOLES, ...layers.map((layer) => layer.name)].map((name) => this.request(name)));
  }

  private request(layer: string): Promise<void> {
    const request = this.requests.get(layer) ?? this.fetchLayer(layer);
    this.requests.set(layer, request);
    request.catch(() => this.requests.delete(layer));
    return request;
  }

  private async fetchLayer(layer: string): Promise<void> {
    for (const drawing of this.drawings.values()) {
      if (!drawing.sheets.has(layer)) {
        drawing.add(await this.fetchSheet(drawing.name, layer), this.layer(layer));
      }
    }
  }

  /** Returns the box of the outline or, without one, of all that has been fetched. */
  bounds(): Box {
    const box = noBox();
    for (const { drawing, matrix } of this.copies) {
      const hasOutline = !isEmpty(drawing.outline.box);
      const things = hasOutline ? [{ shape: drawing.outline }] : [drawing.parts, ...drawing.sheets.values()].flat();
      for (const { shape } of things) {
        includePlaced(box, shape.box, matrix);
      }
    }
    return box;
  }
}
