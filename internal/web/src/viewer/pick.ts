// Finds what a user has clicked on.

import { longerSide } from "./box";
import { HOLES } from "./data";
import type { Look } from "./look";
import { isOnPart } from "./marker";
import { isAt } from "./pen";
import type { Copy, Part, Piece, Scene } from "./scene";
import type { Shape } from "./shapes";

export interface Picked {
  copy: Copy;
  piece: Piece | undefined;
  part: Part | undefined;
}

/** Of several things at a place, the smallest is the one that could not be clicked anywhere else. */
export function smallest<T extends { shape: Shape }>(things: T[]): T | undefined {
  return things.toSorted((a, b) => longerSide(a.shape.box) - longerSide(b.shape.box))[0];
}

/** Returns the pieces of a sheet at a point that nothing has erased. */
function piecesAt(pieces: Piece[], at: DOMPointReadOnly, reach: number): Piece[] {
  const hairline = 1e-6;
  const found = pieces.filter((piece) => isAt(piece.shape, at, piece.erases ? hairline : reach));
  return found.slice(found.findLastIndex((piece) => piece.erases) + 1);
}

function pickOn(scene: Scene, look: Look, copy: Copy, point: DOMPointReadOnly, reach: number): Picked {
  const at = copy.matrix.inverse().transformPoint(point);
  const side = look.sideOf(copy);
  const sheet = (name: string) => piecesAt(copy.drawing.sheets.get(name) ?? [], at, reach);
  const copper = scene.layers.filter((layer) => layer.copper && look.shows(layer, side));
  const pieces = copper.flatMap((layer) => sheet(layer.name));
  const lands = pieces.filter((piece) => piece.kind === "pad" || piece.kind === "via");
  const piece = smallest(lands) ?? smallest(sheet(HOLES)) ?? smallest(pieces);
  const parts = copy.drawing.parts.filter((part) => part.side === side && isOnPart(part.shape, at, reach));
  const owner = piece?.refdes ? copy.drawing.bodies.get(piece.refdes) : undefined;
  return { copy, piece, part: owner?.length === 1 ? owner[0] : smallest(parts) };
}

export function pick(scene: Scene, look: Look, at: DOMPointReadOnly, reach: number): Picked | undefined {
  const found = scene.copies.map((copy) => pickOn(scene, look, copy, at, reach));
  return found.findLast((picked) => picked.piece ?? picked.part);
}
