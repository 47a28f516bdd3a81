export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** The box of nothing, which takes the size of the first thing that it includes. */
export function noBox(): Box {
  return { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
}

export function isEmpty(box: Box): boolean {
  return box.left > box.right;
}

export function include(box: Box, x: number, y: number, radius = 0): void {
  box.left = Math.min(box.left, x - radius);
  box.bottom = Math.min(box.bottom, y - radius);
  box.right = Math.max(box.right, x + radius);
  box.top = Math.max(box.top, y + radius);
}

/** Makes a box include another that has been placed by a matrix. */
export function includePlaced(box: Box, other: Box, m: DOMMatrixReadOnly): Box {
  if (!isEmpty(other)) {
    for (const x of [other.left, other.right]) {
      for (const y of [other.bottom, other.top]) {
        include(box, m.a * x + m.c * y + m.e, m.b * x + m.d * y + m.f);
      }
    }
  }
  return box;
}

export function meets(a: Box, b: Box): boolean {
  return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}

export function longerSide(box: Box): number {
  return Math.max(box.right - box.left, box.top - box.bottom);
}

export function middle(box: Box): DOMPointReadOnly {
  return new DOMPointReadOnly((box.left + box.right) / 2, (box.bottom + box.top) / 2);
}

/** Returns the part of a box that is within a window. If none is, that is the nearest stretch of its border. */
export function clipped(box: Box, window: Box): Box {
  const x = (value: number) => Math.min(Math.max(value, window.left), window.right);
  const y = (value: number) => Math.min(Math.max(value, window.bottom), window.top);
  return { left: x(box.left), bottom: y(box.bottom), right: x(box.right), top: y(box.top) };
}
