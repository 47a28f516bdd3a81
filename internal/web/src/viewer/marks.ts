// What is lit on a board.

import { type Box, includePlaced, longerSide, middle, noBox } from "./box";
import { COLORS, type Side } from "./look";
import { markerRadius } from "./marker";
import { Pen } from "./pen";
import { addTo, type Scene } from "./scene";
import { disc, type Shape } from "./shapes";

export interface Mark {
  shape: Shape;
  matrix: DOMMatrixReadOnly;
  /** The side of the scene that it is on, if it is on one. */
  side?: Side | undefined;
}

/** The matrix of what is given in the coordinates of the whole scene. */
export const IN_PLACE = new DOMMatrixReadOnly();

export function boxOf(marks: Mark[]): Box {
  return marks.reduce((box, mark) => includePlaced(box, mark.shape.box, mark.matrix), noBox());
}

export interface Marks {
  /** The rest of the board is dimmed while any is lit or chosen. */
  lit: Mark[];
  chosen: Mark[];
  /** Is painted in place of those, on the undimmed board. */
  instead?: ((context: CanvasRenderingContext2D, view: DOMMatrixReadOnly) => void) | undefined;
  /** Paints what lies over them. */
  annotate?: (pen: Pen) => void;
}

const POINT_PIXELS = 7;
const LARGE_PIXELS = 24;
const TINT = 0.36;

function paintMark(pen: Pen, shape: Shape, strength: number): void {
  const pixels = longerSide(shape.box) / pen.pixel;
  pen.context.globalAlpha = strength;
  if (pixels === 0) {
    pen.paint(disc(middle(shape.box), Math.max(POINT_PIXELS * pen.pixel, 2 * markerRadius(pen.pixel))));
    return;
  }
  pen.halo(shape, 0.6);
  // A large area is unveiled and only tinted, so that what is in it can be seen.
  if (pixels > LARGE_PIXELS && shape.figures.some((figure) => figure.filled)) {
    pen.context.globalCompositeOperation = "destination-out";
    pen.paint(shape);
    pen.context.globalCompositeOperation = "source-over";
    pen.context.globalAlpha = strength * TINT;
  }
  pen.paint(shape);
}

/** What is on the far side is faint. */
function paintAll(
  context: CanvasRenderingContext2D,
  view: DOMMatrixReadOnly,
  marks: Mark[],
  side: Side,
  color: string,
) {
  const many = 5000;
  const byMatrix = new Map<DOMMatrixReadOnly, Mark[]>();
  for (const mark of marks) {
    addTo(byMatrix, mark.matrix, mark);
  }
  for (const [matrix, placed] of byMatrix) {
    const pen = new Pen(context, view.multiply(matrix));
    pen.color = color;
    for (const mark of placed.filter(({ shape }) => pen.sees(shape))) {
      const pixels = longerSide(mark.shape.box) / pen.pixel;
      context.globalAlpha = (mark.side ?? side) === side ? 1 : TINT;
      if (marks.length > many && pixels > 0 && pixels < LARGE_PIXELS) {
        pen.paint(mark.shape);
      } else {
        paintMark(pen, mark.shape, context.globalAlpha);
      }
    }
  }
  context.globalAlpha = 1;
}

/** Rings what is chosen, if that is too small to be found at once. */
function paintRing(pen: Pen, box: Box): void {
  const ringPixels = 44;
  if (longerSide(box) < LARGE_PIXELS * pen.pixel) {
    pen.color = COLORS.chosen;
    pen.halo(disc(middle(box), ringPixels * pen.pixel), 1);
  }
}

export function paintMarks(
  context: CanvasRenderingContext2D,
  view: DOMMatrixReadOnly,
  scene: Scene,
  marks: Marks,
  side: Side,
): void {
  const maxRings = 40;
  const outer = scene.copies[0];
  if (marks.instead) {
    marks.instead(context, view);
    return;
  }
  if (outer && marks.lit.length + marks.chosen.length > 0) {
    const pen = new Pen(context, view);
    pen.color = COLORS.veil;
    pen.paint(outer.drawing.outline);
  }
  paintAll(context, view, marks.lit, side, COLORS.lit);
  paintAll(context, view, marks.chosen, side, COLORS.chosen);
  const pen = new Pen(context, view);
  if (marks.chosen.length > 0 && marks.chosen.length <= maxRings) {
    paintRing(pen, boxOf(marks.chosen));
  }
  marks.annotate?.(pen);
}
