// Places designators on paper, so that none covers another or a pin 1. Lengths are millimetres of paper, Y down.

import { type Box, longerSide, meets, middle } from "../viewer/box";

/** The size of the labels' font, which is 5.4 points, and the width of its characters. */
export const FONT_SIZE = 1.9;
const CHARACTER_SHARE = 0.62;
const MAX_FONT_SIZE = 3.4;
export const PIN_RADIUS = 0.45;
/** How far from its part a label may go, in steps of its own height. */
const MAX_STEPS = 5;
const CELL = 10;

export interface Wanted {
  text: string;
  /** The part's body. Its bottom is its smaller Y. */
  box: Box;
  pin1: DOMPointReadOnly | undefined;
}

export interface Label {
  text: string;
  x: number;
  y: number;
  size: number;
  upright: boolean;
  /** A label that is not on its part has a line to it, from its own edge. */
  leader: [from: DOMPointReadOnly, to: DOMPointReadOnly] | undefined;
  /** Reports that it is neither on its part nor next to its marker. */
  displaced: boolean;
  /** Reports that no free place was found. */
  crowded: boolean;
}

/** Boxes that are taken, by the cells of a grid. */
class Occupancy {
  private readonly cells = new Map<string, Box[]>();

  private listsAt(box: Box): Box[][] {
    const lists: Box[][] = [];
    for (let x = Math.floor(box.left / CELL); x * CELL <= box.right; x++) {
      for (let y = Math.floor(box.bottom / CELL); y * CELL <= box.top; y++) {
        const list = this.cells.get(`${x} ${y}`) ?? [];
        this.cells.set(`${x} ${y}`, list);
        lists.push(list);
      }
    }
    return lists;
  }

  take(box: Box): void {
    for (const list of this.listsAt(box)) {
      list.push(box);
    }
  }

  isFree(box: Box, except?: Box): boolean {
    return !this.listsAt(box).some((list) => list.some((other) => other !== except && meets(box, other)));
  }
}

function around(x: number, y: number, width: number, height: number): Box {
  return { left: x - width / 2, right: x + width / 2, bottom: y - height / 2, top: y + height / 2 };
}

function boxOf({ text, x, y, size, upright }: Label): Box {
  const length = text.length * CHARACTER_SHARE * size;
  return upright ? around(x, y, 0.9 * size, length) : around(x, y, length, 0.9 * size);
}

function nearestIn(box: Box, { x, y }: { x: number; y: number }): DOMPointReadOnly {
  return new DOMPointReadOnly(Math.min(Math.max(x, box.left), box.right), Math.min(Math.max(y, box.bottom), box.top));
}

/** Yields the places for a label, the best first: on its part, and then ever further from it. */
function* placesFor({ text, box, pin1 }: Wanted): Generator<Label> {
  const { x, y } = middle(box);
  const [width, height] = [box.right - box.left, box.top - box.bottom];
  const length = text.length * CHARACTER_SHARE;
  const upright = height > 1.2 * width && width < length * MAX_FONT_SIZE;
  const roomy = Math.min(Math.min(width, height) / 2, (0.6 * longerSide(box)) / length, MAX_FONT_SIZE);
  const label: Label = { text, x, y, size: FONT_SIZE, upright, leader: undefined, displaced: false, crowded: false };
  // A label would hide a marker.
  if (longerSide(box) > 0) {
    yield { ...label, size: Math.max(roomy, FONT_SIZE) };
    yield label;
    if (pin1) {
      // It slides along a small part, clear of pin 1.
      const clear = (length * FONT_SIZE) / 2 + 1.1 * PIN_RADIUS;
      const slid = upright
        ? { y: pin1.y + Math.sign(y - pin1.y) * clear }
        : { x: pin1.x + Math.sign(x - pin1.x) * clear };
      const moved = { ...label, ...slid };
      if (isWithin(around(moved.x, moved.y, 0, 0), box)) {
        yield moved;
      }
    }
  }
  for (let step = 0; step <= MAX_STEPS; step++) {
    for (const [dx, dy] of [
      [0, -1],
      [0, 1],
      [1, 0],
      [-1, 0],
      [1, -1],
      [-1, -1],
      [1, 1],
      [-1, 1],
    ] as const) {
      for (const turned of [upright, !upright]) {
        const own = boxOf({ ...label, x: 0, y: 0, upright: turned });
        const gap = (step + 0.5) * FONT_SIZE;
        const moved = {
          ...label,
          upright: turned,
          displaced: step > 0 || longerSide(box) > 0,
          x: x + dx * (width / 2 + own.right + gap),
          y: y + dy * (height / 2 + own.top + gap),
        };
        const inner = around(x, y, 0.6 * width, 0.6 * height);
        yield { ...moved, leader: [nearestIn(boxOf(moved), { x, y }), nearestIn(inner, moved)] };
      }
    }
  }
}

function isWithin(box: Box, page: Box): boolean {
  return box.left >= page.left && box.right <= page.right && box.bottom >= page.bottom && box.top <= page.top;
}

/** Returns a label for each part, in their order. */
export function placeLabels(parts: Wanted[], page: Box): Label[] {
  const taken = new Occupancy();
  // A label on the middle of another part would be taken for that part's.
  const cores = parts.map(({ box }) => {
    const core = (side: number) => Math.min(Math.max(side / 2, 1), 2 * FONT_SIZE);
    return around(middle(box).x, middle(box).y, core(box.right - box.left), core(box.top - box.bottom));
  });
  for (const [i, { pin1 }] of parts.entries()) {
    const core = cores[i];
    if (core) {
      taken.take(core);
    }
    if (pin1) {
      taken.take(around(pin1.x, pin1.y, 2 * PIN_RADIUS, 2 * PIN_RADIUS));
    }
  }
  const labels: (Label | undefined)[] = parts.map(() => undefined);
  // Labels that fit on their parts go first, so that no other takes their room.
  for (const mayMove of [false, true]) {
    for (const [i, part] of parts.entries()) {
      for (const label of labels[i] ? [] : placesFor(part)) {
        if (label.leader && !mayMove) {
          break;
        }
        if (isWithin(boxOf(label), page) && taken.isFree(boxOf(label), cores[i])) {
          taken.take(boxOf(label));
          labels[i] = label;
          break;
        }
      }
    }
  }
  return parts.map(({ text, box }, i) => {
    const { x, y } = middle(box);
    return (
      labels[i] ?? { text, x, y, size: FONT_SIZE, upright: false, leader: undefined, displaced: false, crowded: true }
    );
  });
}
