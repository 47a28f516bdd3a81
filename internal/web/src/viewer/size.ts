// The size of a shape along its own axes, however it is turned.

import type { Box } from "./box";
import { type Shape, turnedBox } from "./shapes";

const QUARTER_TURN = Math.PI / 2;
/** A shape with more edges than this, such as a pour, is measured along X and Y. */
const MAX_EDGES = 100;

/** Returns the direction of each edge, within an eighth of a turn either way. */
function directions({ figures }: Shape): number[] {
  const paths = figures.flatMap((figure) => figure.paths.slice(0, 1));
  if (paths.reduce((sum, path) => sum + path.length, 0) > MAX_EDGES) {
    return [];
  }
  return paths.flatMap((path) =>
    path.map((to, i) => {
      const from = path[i - 1] ?? to;
      const angle = Math.atan2(to.y - from.y, to.x - from.x);
      return angle - QUARTER_TURN * Math.round(angle / QUARTER_TURN);
    }),
  );
}

/** Returns the sides of the smallest rectangle around a shape. The first is the more nearly horizontal. */
export function sizeOf(shape: Shape): [width: number, height: number] {
  // Rounding in the file must not turn a shape that is upright.
  const clearlySmaller = 0.999;
  const area = (box: Box) => (box.right - box.left) * (box.top - box.bottom);
  let best = shape.box;
  for (const angle of new Set(directions(shape))) {
    const box = angle === 0 ? best : turnedBox(shape, -angle);
    best = area(box) < clearlySmaller * area(best) ? box : best;
  }
  return [best.right - best.left, best.top - best.bottom];
}
