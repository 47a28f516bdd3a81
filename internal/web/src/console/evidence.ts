// Paints what a finding is about: its objects, the offending area and the measured distance.

import { type Box, include, noBox } from "../viewer/box";
import { COLORS } from "../viewer/look";
import type { Pen } from "../viewer/pen";
import { decodeShapes, type Shape } from "../viewer/shapes";
import type { Evidence, Point } from "./api";

const TINT = 0.28;
const TICK_PIXELS = 8;
const RING_PIXELS = 44;

/** A dark line under a light one can be seen on anything. */
function paintLine(pen: Pen, from: Point, to: Point, pixels: number): void {
  for (const [color, width] of [
    ["#000", pixels + 2],
    ["#fff", pixels],
  ] as const) {
    pen.color = color;
    pen.context.lineWidth = width * pen.pixel;
    pen.context.beginPath();
    pen.context.moveTo(from.x, from.y);
    pen.context.lineTo(to.x, to.y);
    pen.context.stroke();
  }
}

function paintDimension(pen: Pen, from: Point, to: Point): void {
  const share = (TICK_PIXELS * pen.pixel) / Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(from.y - to.y) * share, (to.x - from.x) * share];
  paintLine(pen, from, to, 2);
  for (const { x, y } of [from, to]) {
    paintLine(pen, { x: x - dx, y: y - dy }, { x: x + dx, y: y + dy }, 2);
  }
}

/** Writes upright text on a plate, whichever way the board is seen. */
function paintTag(pen: Pen, text: string, at: Point, plate: string, ink: string): void {
  const [height, padding] = [20, 5];
  const context = pen.context;
  const { x, y } = pen.matrix.transformPoint(at);
  context.setTransform(new DOMMatrix().translate(x, y).scale(devicePixelRatio));
  context.font = "600 13px system-ui, sans-serif";
  context.textAlign = "center";
  const width = context.measureText(text).width + 2 * padding;
  pen.color = plate;
  context.fillRect(-width / 2, -height / 2, width, height);
  pen.color = ink;
  context.fillText(text, 0, padding);
  context.setTransform(pen.matrix);
}

function paintTinted(pen: Pen, shapes: Shape[], color: string): void {
  pen.color = color;
  for (const shape of shapes) {
    pen.halo(shape, 1.2);
    pen.context.globalCompositeOperation = "destination-out";
    pen.paint(shape);
    pen.context.globalCompositeOperation = "source-over";
    pen.context.globalAlpha = TINT;
    pen.paint(shape);
    pen.context.globalAlpha = 1;
  }
}

export class EvidencePicture {
  private readonly objects: Shape[];
  private readonly faults: Shape[];
  private readonly zones: Shape[];
  private readonly edges: Shape[];

  constructor(
    private readonly evidence: Evidence,
    private readonly label: string,
  ) {
    this.objects = decodeShapes(evidence.objects);
    this.faults = decodeShapes(evidence.faults);
    this.zones = decodeShapes(evidence.zones);
    this.edges = decodeShapes(evidence.edges);
  }

  get window(): Box {
    const box = noBox();
    include(box, this.evidence.center.x, this.evidence.center.y, this.evidence.span / 2);
    return box;
  }

  paint(pen: Pen): void {
    const { dimension, target, names, span } = this.evidence;
    const [from, to] = dimension;
    paintTinted(pen, this.zones, COLORS.boundary);
    for (const edge of this.edges) {
      pen.halo(edge, 1.2);
    }
    paintTinted(pen, this.objects, COLORS.chosen);
    pen.color = COLORS.lit;
    for (const fault of this.faults) {
      pen.paint(fault);
    }
    const isTiny = span < 2 * RING_PIXELS * pen.pixel;
    if (isTiny || (this.faults.length === 0 && !from)) {
      pen.context.lineWidth = 2 * pen.pixel;
      pen.context.beginPath();
      pen.context.arc(target.x, target.y, (RING_PIXELS / 2) * pen.pixel, 0, 2 * Math.PI);
      pen.context.stroke();
    }
    if (isTiny) {
      return;
    }
    if (this.label) {
      const place = { x: target.x + span / 10, y: target.y + span / 3 };
      paintLine(pen, target, place, 1);
      paintTag(pen, this.label, place, "#fff", "#000");
    }
    if (from && to) {
      paintDimension(pen, from, to);
    }
    for (const { text, at } of names) {
      paintTag(pen, text, at, "#0b2530", COLORS.chosen);
    }
  }
}
