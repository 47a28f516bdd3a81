// A part that has a place and no body is shown as a marker: a ring with a cross.

import { longerSide, middle } from "./box";
import { isAt, type Pen } from "./pen";
import type { Shape } from "./shapes";

/** The radius is this many millimetres, within the limits in pixels. */
const RADIUS = 0.4;
const MIN_PIXELS = 3;
const MAX_PIXELS = 9;

export function isMarker(shape: Shape): boolean {
  return longerSide(shape.box) === 0;
}

export function markerRadius(pixel: number): number {
  return Math.min(Math.max(RADIUS, MIN_PIXELS * pixel), MAX_PIXELS * pixel);
}

export function paintMarker(pen: Pen, shape: Shape): void {
  const { x, y } = middle(shape.box);
  const radius = markerRadius(pen.pixel);
  const context = pen.context;
  context.lineWidth = 1.5 * pen.pixel;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.lineTo(x - radius, y);
  context.moveTo(x, y - radius);
  context.lineTo(x, y + radius);
  context.stroke();
}

/** Reports whether a click is on a part's body or on its marker. */
export function isOnPart(shape: Shape, at: DOMPointReadOnly, reach: number): boolean {
  if (!isMarker(shape)) {
    return isAt(shape, at, reach);
  }
  const { x, y } = middle(shape.box);
  return Math.hypot(at.x - x, at.y - y) <= markerRadius(reach) + reach;
}
