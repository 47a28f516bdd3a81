// One side of the board, with the parts that are on it.

import { byId, count, onClick } from "../shared/dom";
import { longerSide, middle } from "../viewer/box";
import { COLORS, type Side } from "../viewer/look";
import { isMarker, isOnPart, markerRadius } from "../viewer/marker";
import { IN_PLACE, type Mark } from "../viewer/marks";
import { paintName } from "../viewer/paint";
import type { Pen } from "../viewer/pen";
import { pick, smallest } from "../viewer/pick";
import type { Scene } from "../viewer/scene";
import { disc, type Shape } from "../viewer/shapes";
import { Viewer } from "../viewer/viewer";
import { type Item, itemsOn, type Line, type PlacedItem } from "./lines";

const PIN_COLOR = "#ff4b3e";
const UNFITTED_COLOR = "#ff9d2e";

/** The fewest millimetres that show around a part. */
const PART_SPAN = 40;

function paintCross(pen: Pen, shape: Shape): void {
  const { box } = isMarker(shape) ? disc(middle(shape.box), 3 * markerRadius(pen.pixel)) : shape;
  pen.color = UNFITTED_COLOR;
  pen.context.lineWidth = Math.min(2 * pen.pixel, longerSide(box) / 8);
  pen.context.beginPath();
  pen.context.moveTo(box.left, box.bottom);
  pen.context.lineTo(box.right, box.top);
  pen.context.moveTo(box.left, box.top);
  pen.context.lineTo(box.right, box.bottom);
  pen.context.stroke();
}

function paintPin(pen: Pen, at: DOMPointReadOnly, isChosen: boolean): void {
  const [usualSize, minPixels, maxPixels] = [0.55, 5, 12];
  const size = Math.min(Math.max(usualSize, isChosen ? minPixels * pen.pixel : 0), maxPixels * pen.pixel);
  if (size >= 2 * pen.pixel) {
    pen.color = "#fff";
    pen.paint(disc(at, 1.3 * size));
    pen.color = PIN_COLOR;
    pen.paint(disc(at, size));
  }
}

/** Guesses whose a pad is, where the files give parts neither bodies nor pads. */
function nearestMarker(items: PlacedItem[], at: DOMPointReadOnly): PlacedItem | undefined {
  const maxMillimetres = 10;
  const distance = ({ shape }: PlacedItem) => Math.hypot(shape.box.left - at.x, shape.box.top - at.y);
  const near = items.filter((item) => isMarker(item.shape) && distance(item) <= maxMillimetres);
  return near.toSorted((a, b) => distance(a) - distance(b))[0];
}

export class SideView {
  private readonly viewer: Viewer;
  private readonly items: PlacedItem[];

  constructor(
    private readonly side: Side,
    scene: Scene,
    lines: Line[],
    onPick: (item: Item | undefined) => void,
  ) {
    const viewer = new Viewer(byId(side, HTMLCanvasElement));
    this.viewer = viewer;
    this.items = itemsOn(side, lines);
    viewer.scene = scene;
    viewer.look.side = side;
    viewer.onClick = (at, reach) => {
      const piece = pick(scene, viewer.look, at, reach)?.piece;
      const owner = piece?.kind === "pad" && !piece.refdes ? nearestMarker(this.items, at)?.refdes : piece?.refdes;
      const under = smallest(
        this.items.filter((item) => isOnPart(item.shape, at, isMarker(item.shape) ? reach : 2 * reach)),
      );
      onPick(under ?? this.items.find((item) => item.refdes === owner));
    };
    onClick(`fit-${side}`, () => viewer.fit());
    void viewer.refresh();
  }

  /** Lights a line's parts, and one of them apart. Pin 1 is marked on those, or on all. */
  show(line: Line | undefined, chosen: Item | undefined, allPins: boolean): void {
    const lit = this.items.filter((item) => item.line === line);
    const marks = (items: PlacedItem[]): Mark[] => items.map(({ shape }) => ({ shape, matrix: IN_PLACE }));
    const annotate = (pen: Pen) => {
      for (const item of this.items.filter(({ shape }) => pen.sees(shape))) {
        if (item.line === line) {
          pen.color = COLORS.legend;
          paintName(pen, item, this.side);
        }
        if (!item.line.populate) {
          paintCross(pen, item.shape);
        } else if (item.pin1 && (allPins || item.line === line)) {
          paintPin(pen, item.pin1, item.line === line);
        }
      }
    };
    const apart = lit.filter((item) => item === chosen || lit.length === 1);
    this.viewer.mark({ lit: marks(lit.filter((item) => !apart.includes(item))), chosen: marks(apart), annotate });
    const total = count(this.items.length, "part");
    byId(`count-${this.side}`, HTMLElement).textContent = line ? `${lit.length} of ${total}` : total;
  }

  /** Goes to a part if it is on this side, and otherwise shows the whole board. */
  goTo(item: Item | undefined): void {
    if (item?.shape && item.side === this.side) {
      this.viewer.goTo(item.shape.box, PART_SPAN);
    } else {
      this.viewer.fit();
    }
  }
}
