// Paints a board: its finished side, then any other layers, its holes and its parts.

import { isEmpty, longerSide, middle } from "./box";
import { HOLES, type Layer, matrixOf } from "./data";
import { COLORS, isCopper, isLegend, isMask, type Look, type Side } from "./look";
import { isMarker, markerRadius, paintMarker } from "./marker";
import { newContext, Pen } from "./pen";
import type { Copy, Part, Scene } from "./scene";

const OTHER_LAYERS_OPACITY = 0.72;
const ZONE_OPACITY = 0.18;

/** A layer is painted here first, since what it erases must not be taken from the layers below. */
const scratch = newContext();

/** Reports whether a copy has pieces on a layer of a kind that shows. */
function has(scene: Scene, look: Look, copy: Copy, ofKind: (layer: Layer) => boolean): Layer[] {
  const side = look.sideOf(copy);
  return scene.layers.filter(
    (layer) =>
      ofKind(layer) && layer.side === side && look.shows(layer, side) && copy.drawing.sheets.get(layer.name)?.length,
  );
}

function paintArtwork(pen: Pen, copy: Copy, layer: Layer): void {
  const pieces = copy.drawing.sheets.get(layer.name) ?? [];
  let erasing = false;
  for (const piece of pieces) {
    if (piece.erases !== erasing) {
      erasing = piece.erases;
      pen.context.globalCompositeOperation = erasing ? "destination-out" : "source-over";
    }
    pen.paint(piece.shape);
  }
  pen.context.globalCompositeOperation = "source-over";
  for (const text of copy.drawing.texts.filter((text) => text.layer === layer.name)) {
    pen.write(text.text, text.height, matrixOf(text), false);
  }
}

/** Tints the copper that the mask leaves bare, or without a mask the pads. */
function paintBare(pen: Pen, copy: Copy, copper: Layer, masks: Layer[]): void {
  const sheet = (layer: Layer) => copy.drawing.sheets.get(layer.name) ?? [];
  const pieces = masks.length > 0 ? masks.flatMap(sheet) : sheet(copper).filter((piece) => piece.kind === "pad");
  pen.color = COLORS.bare;
  pen.context.globalCompositeOperation = "source-atop";
  for (const piece of pieces) {
    if (!piece.erases) {
      pen.paint(piece.shape);
    }
  }
  pen.context.globalCompositeOperation = "source-over";
}

export function paintName(pen: Pen, part: Pick<Part, "refdes" | "shape">, side: Side): void {
  const tallest = 2;
  const minPixels = 6;
  const { left, bottom, right, top } = part.shape.box;
  if (isMarker(part.shape)) {
    const height = markerRadius(pen.pixel);
    const place = { x: left, y: top + 2 * height, rotation: 0, mirror: side === "bottom" };
    if (height >= minPixels * pen.pixel) {
      pen.write(part.refdes, height, matrixOf(place), true);
    }
    return;
  }
  const upright = top - bottom > 1.3 * (right - left);
  const [length, across] = upright ? [top - bottom, right - left] : [right - left, top - bottom];
  const height = Math.min(across / 2, length / (part.refdes.length + 1), tallest);
  if (height >= minPixels * pen.pixel) {
    const { x, y } = middle(part.shape.box);
    pen.write(part.refdes, height, matrixOf({ x, y, rotation: upright ? 90 : 0, mirror: side === "bottom" }), true);
  }
}

/** A board without copper is known by its parts, which are then solid. Otherwise they are faint outlines. */
function paintParts(pen: Pen, copy: Copy, side: Side, solid: boolean, named: boolean): void {
  const minPixels = 10;
  for (const part of copy.drawing.parts) {
    if (part.side !== side || !pen.sees(part.shape)) {
      continue;
    }
    if (isMarker(part.shape)) {
      pen.color = COLORS.bodyEdge;
      paintMarker(pen, part.shape);
      paintName(pen, part, side);
      continue;
    }
    if (!solid && longerSide(part.shape.box) < minPixels * pen.pixel) {
      continue;
    }
    if (solid) {
      pen.context.globalAlpha = 0.85;
      pen.color = COLORS.body;
      pen.paint(part.shape);
    }
    pen.context.globalAlpha = solid ? 0.9 : 0.35;
    pen.color = COLORS.bodyEdge;
    pen.halo(part.shape, 0.4);
    pen.context.globalAlpha = 1;
    if (named) {
      pen.color = COLORS.legend;
      paintName(pen, part, side);
    }
  }
}

function paintZones(pen: Pen, copy: Copy, side: Side): void {
  const farSide = side === "top" ? "bottom" : "top";
  pen.color = COLORS.boundary;
  for (const { shape } of copy.drawing.zones.filter((zone) => zone.side !== farSide)) {
    pen.context.globalAlpha = ZONE_OPACITY;
    pen.paint(shape);
    pen.context.globalAlpha = 1;
    pen.halo(shape, 0.5);
  }
}

class Painter {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly view: DOMMatrixReadOnly,
    private readonly scene: Scene,
    private readonly look: Look,
  ) {}

  each(context: CanvasRenderingContext2D, paint: (pen: Pen, copy: Copy, side: Side) => void): void {
    for (const copy of this.scene.copies) {
      paint(new Pen(context, this.view.multiply(copy.matrix)), copy, this.look.sideOf(copy));
    }
  }

  /** Paints a layer on the copies where it shows, and is or is not a part of the finish. */
  layer(layer: Layer, asFinish: boolean): void {
    const { scene, look, context } = this;
    const shows = (side: Side) => look.shows(layer, side) && look.isFinish(layer, side) === asFinish;
    if (!scene.copies.some((copy) => shows(look.sideOf(copy)))) {
      return;
    }
    scratch.canvas.width = context.canvas.width;
    scratch.canvas.height = context.canvas.height;
    this.each(scratch, (pen, copy, side) => {
      if (shows(side)) {
        pen.color = look.colorOf(scene, layer, side);
        paintArtwork(pen, copy, layer);
        if (asFinish && layer.copper) {
          paintBare(pen, copy, layer, has(scene, look, copy, isMask));
        }
      }
    });
    context.resetTransform();
    context.globalAlpha = asFinish ? 1 : OTHER_LAYERS_OPACITY;
    context.drawImage(scratch.canvas, 0, 0);
    context.globalAlpha = 1;
  }
}

export function paintBoard(context: CanvasRenderingContext2D, view: DOMMatrixReadOnly, scene: Scene, look: Look): void {
  const painter = new Painter(context, view, scene, look);
  painter.each(context, (pen, { drawing }) => {
    pen.color = COLORS.laminate;
    if (isEmpty(drawing.outline.box) && scene.copies.length === 1) {
      const { left, bottom, right, top } = scene.bounds();
      context.fillRect(left - 1, bottom - 1, right - left + 2, top - bottom + 2);
    }
    pen.paint(drawing.outline);
    pen.color = COLORS.edge;
    pen.halo(drawing.outline, 0.5);
  });
  for (const layer of [isMask, isCopper, isLegend].flatMap((ofKind) => scene.layers.filter(ofKind))) {
    painter.layer(layer, true);
  }
  for (const layer of look.side === "top" ? scene.layers.toReversed() : scene.layers) {
    painter.layer(layer, false);
  }
  painter.each(context, (pen, copy, side) => {
    pen.color = COLORS.hole;
    for (const hole of copy.drawing.sheets.get(HOLES) ?? []) {
      pen.paint(hole.shape);
    }
    if (look.zones) {
      paintZones(pen, copy, side);
    }
    if (look.parts) {
      const solid = !scene.layers.some((layer) => layer.copper);
      paintParts(pen, copy, side, solid, has(scene, look, copy, isLegend).length === 0);
    }
  });
}
