// Draws shapes on a canvas, and finds which of them are at a point.

import { type Box, includePlaced, longerSide, meets, noBox } from "./box";
import { arcOf, type Figure, type Shape } from "./shapes";

export function newContext(canvas = document.createElement("canvas")): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) {
    throw new Error("this browser cannot draw on a canvas");
  }
  return context;
}

/** Starts a path along a figure, and reports whether that is to be filled. */
function trace(context: CanvasRenderingContext2D, figure: Figure, thinnest: number): boolean {
  context.beginPath();
  for (const path of figure.paths) {
    let before = path[0];
    if (!before) {
      continue;
    }
    if (path.length === 1) {
      context.arc(before.x, before.y, Math.max(figure.width, thinnest) / 2, 0, 2 * Math.PI);
      return true;
    }
    context.moveTo(before.x, before.y);
    for (const vertex of path.slice(1)) {
      if (vertex.turn === 0) {
        context.lineTo(vertex.x, vertex.y);
      } else {
        const [radius, start, sweep] = arcOf(before, vertex);
        context.arc(vertex.centerX, vertex.centerY, radius, start, start + sweep, sweep < 0);
      }
      before = vertex;
    }
  }
  return figure.filled;
}

/** Draws in the coordinates of one board, and passes over what is off the canvas. */
export class Pen {
  /** The length of a CSS pixel, in millimetres. */
  readonly pixel: number;
  private readonly window: Box;

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly matrix: DOMMatrixReadOnly,
  ) {
    const canvas = { left: 0, bottom: 0, right: context.canvas.width, top: context.canvas.height };
    this.window = includePlaced(noBox(), canvas, matrix.inverse());
    this.pixel = devicePixelRatio / Math.hypot(matrix.a, matrix.b);
    context.setTransform(matrix);
    context.lineCap = "round";
    context.lineJoin = "round";
  }

  set color(color: string) {
    this.context.fillStyle = color;
    this.context.strokeStyle = color;
  }

  sees(shape: Shape): boolean {
    return meets(shape.box, this.window);
  }

  paint(shape: Shape): void {
    const thinnest = 0.6 * this.pixel;
    const { box, figures } = shape;
    if (!this.sees(shape)) {
      return;
    }
    // What is smaller than a pixel looks the same as a square, which is far quicker.
    if (longerSide(box) < this.pixel) {
      const width = Math.max(box.right - box.left, thinnest);
      this.context.fillRect(box.left, box.bottom, width, Math.max(box.top - box.bottom, thinnest));
      return;
    }
    for (const figure of figures) {
      if (trace(this.context, figure, thinnest)) {
        this.context.fill("evenodd");
      } else {
        this.context.lineWidth = Math.max(figure.width, thinnest);
        this.context.stroke();
      }
    }
  }

  /** Draws a shape that is some pixels larger all round than it is. */
  halo(shape: Shape, pixels: number): void {
    for (const figure of this.sees(shape) ? shape.figures : []) {
      const filled = trace(this.context, figure, this.pixel);
      this.context.lineWidth = (filled ? 0 : figure.width) + 2 * pixels * this.pixel;
      this.context.stroke();
    }
  }

  /** Writes upright text whose capitals have a height, from the origin of a matrix or centred on it. */
  write(text: string, height: number, place: DOMMatrixReadOnly, centred: boolean): void {
    const fontSize = 100;
    const capitals = 72;
    const context = this.context;
    context.setTransform(this.matrix.multiply(place).scale(height / capitals, -height / capitals));
    context.font = `${fontSize}px system-ui, sans-serif`;
    context.textAlign = centred ? "center" : "left";
    context.fillText(text, 0, centred ? capitals / 2 : 0);
    context.setTransform(this.matrix);
  }
}

const probe = newContext();

/** Reports whether a shape is within a reach of a point. */
export function isAt(shape: Shape, at: DOMPointReadOnly, reach: number): boolean {
  // A canvas flattens curves by its own pixels, so it is made to look from close by.
  const magnification = 100;
  if (!meets(shape.box, { left: at.x - reach, bottom: at.y - reach, right: at.x + reach, top: at.y + reach })) {
    return false;
  }
  probe.setTransform(new DOMMatrix().scale(magnification).translate(-at.x, -at.y));
  probe.lineCap = "round";
  probe.lineJoin = "round";
  return shape.figures.some((figure) => {
    const filled = trace(probe, figure, reach);
    probe.lineWidth = (filled ? 0 : figure.width) + 2 * reach;
    return (filled && probe.isPointInPath(0, 0, "evenodd")) || probe.isPointInStroke(0, 0);
  });
}
