// Reads the blobs that query/internal/geom/blob.go writes.

import { type Box, include, noBox } from "./box";

/** A point of a path. If the edge that arrives at it is an arc, that turns left for 1 and right for -1. */
export interface Vertex {
  x: number;
  y: number;
  turn: number;
  centerX: number;
  centerY: number;
}

/** Closed paths that are filled by turns, or one path that is drawn with a round pen. */
export interface Figure {
  filled: boolean;
  width: number;
  paths: Vertex[][];
}

export interface Shape {
  figures: Figure[];
  box: Box;
}

const MAGIC = 0xb0;
const NANOMETRES = 1e6;
const MORE = 0x80;
const FULL_TURN = 2 * Math.PI;

class Reader {
  private at = 0;
  private x = 0;
  private y = 0;

  constructor(private readonly bytes: string) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  private byte(): number {
    if (this.done) {
      throw new Error("the blob is no geometry");
    }
    return this.bytes.charCodeAt(this.at++);
  }

  // A length may pass 32 bits, so this multiplies where a shift would be usual.
  private unsigned(): number {
    let value = 0;
    for (let weight = 1; ; weight *= MORE) {
      const byte = this.byte();
      value += (byte % MORE) * weight;
      if (byte < MORE) {
        return value;
      }
    }
  }

  private signed(): number {
    const value = this.unsigned();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  private path(): Vertex[] {
    const header = this.unsigned();
    const hasArcs = header % 2 === 1;
    const path: Vertex[] = [];
    while (path.length < Math.floor(header / 2)) {
      this.x += this.signed();
      this.y += this.signed();
      const turn = hasArcs ? this.byte() : 0;
      const centerX = (this.x + (turn === 0 ? 0 : this.signed())) / NANOMETRES;
      const centerY = (this.y + (turn === 0 ? 0 : this.signed())) / NANOMETRES;
      path.push({ x: this.x / NANOMETRES, y: this.y / NANOMETRES, turn: turn > 1 ? -1 : turn, centerX, centerY });
    }
    return path;
  }

  shape(): Shape {
    if (this.byte() !== MAGIC) {
      throw new Error("the blob is no geometry");
    }
    this.x = 0;
    this.y = 0;
    const shape: Shape = { figures: [], box: noBox() };
    for (let figures = this.unsigned(); figures > 0; figures--) {
      const header = this.unsigned();
      const filled = header % 2 === 1;
      const figure: Figure = { filled, width: filled ? 0 : this.unsigned() / NANOMETRES, paths: [] };
      while (figure.paths.length < Math.floor(header / 2)) {
        figure.paths.push(this.path());
      }
      includePath(shape.box, figure.paths[0] ?? [], figure.width / 2);
      shape.figures.push(figure);
    }
    return shape;
  }
}

/** Returns the radius, the first angle and the signed sweep of an arc. One that ends where it starts is a circle. */
export function arcOf(from: Vertex, to: Vertex): [radius: number, start: number, sweep: number] {
  const start = Math.atan2(from.y - to.centerY, from.x - to.centerX);
  const end = Math.atan2(to.y - to.centerY, to.x - to.centerX);
  const sweep = ((end - start) * to.turn + FULL_TURN) % FULL_TURN || FULL_TURN;
  return [Math.hypot(to.x - to.centerX, to.y - to.centerY), start, sweep * to.turn];
}

function includePath(box: Box, path: Vertex[], pen: number): void {
  const quarters = 4;
  let before: Vertex | undefined;
  for (const vertex of path) {
    include(box, vertex.x, vertex.y, pen);
    if (before && vertex.turn !== 0) {
      const [radius, start, sweep] = arcOf(before, vertex);
      for (let quarter = 0; quarter < quarters; quarter++) {
        const angle = (quarter * FULL_TURN) / quarters;
        if (((angle - start) * vertex.turn + 2 * FULL_TURN) % FULL_TURN <= Math.abs(sweep)) {
          include(box, vertex.centerX + radius * Math.cos(angle), vertex.centerY + radius * Math.sin(angle), pen);
        }
      }
    }
    before = vertex;
  }
}

/** Returns the box that a shape would have if it were turned counter-clockwise by some radians. */
export function turnedBox(shape: Shape, angle: number): Box {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const box = noBox();
  for (const figure of shape.figures) {
    const path = (figure.paths[0] ?? []).map(({ x, y, turn, centerX, centerY }) => ({
      x: x * cos - y * sin,
      y: x * sin + y * cos,
      turn,
      centerX: centerX * cos - centerY * sin,
      centerY: centerX * sin + centerY * cos,
    }));
    includePath(box, path, figure.width / 2);
  }
  return box;
}

/** Reads blobs that lie end to end, in base 64. */
export function decodeShapes(base64: string): Shape[] {
  const reader = new Reader(atob(base64));
  const shapes: Shape[] = [];
  while (!reader.done) {
    shapes.push(reader.shape());
  }
  return shapes;
}

export function decodeShape(base64: string): Shape {
  return decodeShapes(base64)[0] ?? { figures: [], box: noBox() };
}

export function disc(at: DOMPointReadOnly, diameter: number): Shape {
  const box = noBox();
  include(box, at.x, at.y, diameter / 2);
  const vertex = { x: at.x, y: at.y, turn: 0, centerX: 0, centerY: 0 };
  return { box, figures: [{ filled: false, width: diameter, paths: [[vertex]] }] };
}
