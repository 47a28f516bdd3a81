// Divides a side of the board into as few sheets of paper as let every designator be read.

import { type Box, clipped, includePlaced, middle, noBox } from "../viewer/box";
import type { Side } from "../viewer/look";
import { addTo } from "../viewer/scene";
import { type Label, placeLabels } from "./labels";
import type { PlacedItem } from "./lines";

/** The drawing on a sheet, in millimetres. It fits A4 and Letter. */
export const PAGE = { width: 188, height: 232 };
export const PAGE_BOX: Box = { left: 0, bottom: 0, right: PAGE.width, top: PAGE.height };
/** A tile is drawn with this much of its surroundings. */
const OVERLAP = 9;
const MAX_SCALE = 20;
const MAX_TILES = 64;
/** Many lines from labels to parts are hard to follow. A sheet may have these, or this share of its parts. */
const MAX_LEADERS = 40;
const MAX_LEADER_SHARE = 0.4;

export interface Tile {
  side: Side;
  /** From the board to the paper. */
  matrix: DOMMatrixReadOnly;
  scale: number;
  turned: boolean;
  /** The parts whose pin 1, or else whose middle, is in the tile, and their labels. */
  items: PlacedItem[];
  labels: Label[];
}

interface Division {
  across: number;
  down: number;
  turned: boolean;
  scale: number;
}

function viewOf(side: Side, turned: boolean): DOMMatrix {
  return new DOMMatrix().rotate(turned ? -90 : 0).scale(side === "top" ? 1 : -1, -1);
}

/** Returns the division into at most some tiles that draws the board largest. */
function bestDivision(board: Box, tiles: number): Division {
  // The board is turned on the paper only if that gains this much.
  const turnGain = 1.15;
  const size = [board.right - board.left, board.top - board.bottom];
  const merit = ({ scale, turned }: Division) => (turned ? scale / turnGain : scale);
  let best: Division = { across: 1, down: 1, turned: false, scale: 0 };
  for (const turned of [false, true]) {
    const [width = 0, height = 0] = turned ? size.toReversed() : size;
    for (let across = 1; across <= tiles; across++) {
      const down = Math.floor(tiles / across);
      const fits = [(across * (PAGE.width - 2 * OVERLAP)) / width, (down * (PAGE.height - 2 * OVERLAP)) / height];
      const division = { across, down, turned, scale: Math.min(...fits, MAX_SCALE) };
      best = merit(division) > merit(best) ? division : best;
    }
  }
  return best;
}

function divide(side: Side, board: Box, items: PlacedItem[], { across, down, turned, scale }: Division): Tile[] {
  const view = viewOf(side, turned).scale(scale);
  const whole = includePlaced(noBox(), board, view);
  const [width, height] = [(whole.right - whole.left) / across, (whole.top - whole.bottom) / down];
  const byTile = new Map<number, PlacedItem[]>();
  for (const item of items) {
    const { x, y } = view.transformPoint(item.pin1 ?? middle(item.shape.box));
    const column = Math.min(Math.max(Math.floor((x - whole.left) / width) || 0, 0), across - 1);
    const row = Math.min(Math.max(Math.floor((y - whole.bottom) / height) || 0, 0), down - 1);
    addTo(byTile, row * across + column, item);
  }
  return [...byTile]
    .toSorted(([a], [b]) => a - b)
    .map(([index, own]) => {
      const x = whole.left + ((index % across) + 0.5) * width;
      const y = whole.bottom + (Math.floor(index / across) + 0.5) * height;
      const matrix = new DOMMatrix().translate(PAGE.width / 2 - x, PAGE.height / 2 - y).multiply(view);
      const wanted = own.map(({ refdes, shape, pin1 }) => ({
        text: refdes,
        box: clipped(includePlaced(noBox(), shape.box, matrix), PAGE_BOX),
        pin1: pin1 && matrix.transformPoint(pin1),
      }));
      return { side, matrix, scale, turned, items: own, labels: placeLabels(wanted, PAGE_BOX) };
    });
}

function isReadable({ labels }: Tile): boolean {
  const leaders = labels.filter((label) => label.displaced).length;
  return !labels.some((label) => label.crowded) && leaders <= Math.max(MAX_LEADERS, MAX_LEADER_SHARE * labels.length);
}

/** Returns the tiles of a side that have parts. The box holds the board and all its parts. */
export function tilesOf(side: Side, board: Box, items: PlacedItem[]): Tile[] {
  // A further division must enlarge the drawing by this much to be worth trying.
  const minGain = 1.1;
  let tiles: Tile[] = [];
  let scale = 0;
  for (let count = 1; count <= MAX_TILES; count++) {
    const division = bestDivision(board, count);
    if (division.scale > minGain * scale) {
      scale = division.scale;
      tiles = divide(side, board, items, division);
      if (tiles.every(isReadable)) {
        break;
      }
    }
  }
  return tiles;
}
