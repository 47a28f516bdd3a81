import { millimetres } from "../shared/results";
import { middle } from "../viewer/box";
import type { Pen } from "../viewer/pen";
import type { Picked } from "../viewer/pick";
import { disc } from "../viewer/shapes";

/** Measures from one click to the next. A click on a pad or a hole is taken at its middle. */
export class Ruler {
  private from: DOMPointReadOnly | undefined;
  private to: DOMPointReadOnly | undefined;
  private done = false;

  clear(): void {
    this.from = undefined;
    this.to = undefined;
  }

  click(at: DOMPointReadOnly, picked: Picked | undefined): void {
    const piece = picked?.piece;
    const snaps = picked && piece && piece.kind !== "track" && piece.kind !== "shape";
    this.to = snaps ? picked.copy.matrix.transformPoint(middle(piece.shape.box)) : at;
    this.done = this.from !== undefined && !this.done;
    if (!this.done) {
      this.from = this.to;
    }
  }

  hover(at: DOMPointReadOnly): void {
    if (!this.done) {
      this.to = at;
    }
  }

  get reading(): string {
    if (!this.from || !this.to) {
      return "Click two points";
    }
    const [dx, dy] = [this.to.x - this.from.x, this.to.y - this.from.y];
    return `${millimetres(Math.hypot(dx, dy))} mm (Δx ${millimetres(dx)}, Δy ${millimetres(dy)})`;
  }

  paint(pen: Pen): void {
    const { from, to } = this;
    if (!from || !to) {
      return;
    }
    // A dark line under a light one can be seen on anything.
    for (const [color, pixels] of [
      ["#000", 4],
      ["#fff", 2],
    ] as const) {
      pen.color = color;
      pen.context.lineWidth = pixels * pen.pixel;
      pen.context.beginPath();
      pen.context.moveTo(from.x, from.y);
      pen.context.lineTo(to.x, to.y);
      pen.context.stroke();
      pen.paint(disc(from, (pixels + 5) * pen.pixel));
      pen.paint(disc(to, (pixels + 5) * pen.pixel));
    }
  }
}
