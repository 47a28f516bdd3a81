// The assembly drawings that are printed before the lines.

import { element } from "../shared/dom";
import { pathData, svg } from "../shared/svg";
import { type Box, clipped, includePlaced, meets, middle, noBox } from "../viewer/box";
import { HOLES } from "../viewer/data";
import { Look, type Side } from "../viewer/look";
import { isMarker } from "../viewer/marker";
import { IN_PLACE } from "../viewer/marks";
import type { Scene } from "../viewer/scene";
import type { Shape } from "../viewer/shapes";
import { type Label, PIN_RADIUS } from "./labels";
import { type Item, itemsOn, type Line, type PlacedItem } from "./lines";
import { PAGE, PAGE_BOX, type Tile, tilesOf } from "./tiles";

const COLUMNS = "ABCDEF";
const ROWS = 8;
const LINE_WIDTH = 0.15;
const MARKER_RADIUS = 0.7;

/** Draws the shapes that are on the page. */
function layerOf(className: string, shapes: Shape[], matrix: DOMMatrixReadOnly): Element {
  const window = includePlaced(noBox(), PAGE_BOX, matrix.inverse());
  const figures = shapes.filter(({ box }) => meets(box, window)).flatMap((shape) => shape.figures);
  const paths = figures.map((figure) =>
    svg("path", { d: pathData(figure), ...(figure.width > 0 && { class: "stroke", "stroke-width": figure.width }) }),
  );
  const width = LINE_WIDTH / Math.hypot(matrix.a, matrix.b);
  return svg("g", { class: className, transform: String(matrix), "stroke-width": width }, ...paths);
}

/** Draws the pads and holes, and the legend where it is all that shows which way round the parts go. */
function boardOf(scene: Scene, { side, matrix, items }: Tile): Element[] {
  const look = new Look();
  look.side = side;
  const needsLegend = items.every((item) => !item.pin1);
  return scene.copies.flatMap((copy) => {
    const { outline, sheets } = copy.drawing;
    const place = matrix.multiply(copy.matrix);
    const copper = scene.layers.filter((layer) => layer.copper && layer.side === look.sideOf(copy));
    const pads = copper.flatMap(({ name }) => sheets.get(name) ?? []).filter((p) => p.kind === "pad" && !p.erases);
    const legends = scene.layers.filter((layer) => layer.kind === "legend" && layer.side === look.sideOf(copy));
    const legend = legends.flatMap(({ name }) => sheets.get(name) ?? []).filter((p) => needsLegend && !p.erases);
    // Vias would only clutter the drawing.
    const holes = (sheets.get(HOLES) ?? []).filter((hole) => hole.kind === "hole" || hole.refdes !== "");
    const shapes = (pieces: { shape: Shape }[]) => pieces.map(({ shape }) => shape);
    return [
      layerOf("outline", [outline], place),
      layerOf("pads", shapes(pads), place),
      layerOf("legend", shapes(legend), place),
      layerOf("holes", shapes(holes), place),
    ];
  });
}

function line(className: string, x1: number, y1: number, x2: number, y2: number): Element {
  return svg("line", { class: className, x1, y1, x2, y2 });
}

/** Draws a part's marker if it has no body, and its cross or its pin 1. */
function signsOf(item: PlacedItem, matrix: DOMMatrixReadOnly): Element[] {
  const signs: Element[] = [];
  const box = includePlaced(noBox(), item.shape.box, matrix);
  const reach = isMarker(item.shape) ? MARKER_RADIUS : 0;
  const [left, right, low, high] = [box.left - reach, box.right + reach, box.bottom - reach, box.top + reach];
  if (reach > 0) {
    const { x, y } = middle(box);
    signs.push(svg("circle", { class: "marker", cx: x, cy: y, r: reach }));
  }
  if (!item.line.populate) {
    signs.push(line("struck", left, low, right, high), line("struck", left, high, right, low));
  } else if (item.pin1) {
    const { x, y } = matrix.transformPoint(item.pin1);
    signs.push(svg("circle", { class: "first-pin", cx: x, cy: y, r: PIN_RADIUS }));
  }
  return signs;
}

function labelOf({ text, x, y, size, upright }: Label): Element {
  const transform = `translate(${x} ${y})${upright ? " rotate(-90)" : ""}`;
  return svg("text", { class: "label", transform, "font-size": size }, text);
}

function gridOf(): Element[] {
  const inset = 2;
  const [width, height] = [PAGE.width / COLUMNS.length, PAGE.height / ROWS];
  const columns = [...COLUMNS].flatMap((letter, i) => [
    line("grid", i * width, 0, i * width, PAGE.height),
    svg("text", { class: "grid", x: (i + 0.5) * width, y: inset }, letter),
  ]);
  const rows = Array.from({ length: ROWS }, (_, i) => [
    line("grid", 0, i * height, PAGE.width, i * height),
    svg("text", { class: "grid", x: inset, y: (i + 0.5) * height }, String(i + 1)),
  ]);
  return [...columns, ...rows.flat()];
}

function cellOf(item: PlacedItem, matrix: DOMMatrixReadOnly): string {
  const { x, y } = middle(clipped(includePlaced(noBox(), item.shape.box, matrix), PAGE_BOX));
  return COLUMNS.charAt((x / PAGE.width) * COLUMNS.length) + (Math.floor((y / PAGE.height) * ROWS) + 1);
}

/** Draws the whole board, with the part of it that a tile shows. */
function mapOf(board: Box, tile: Tile): Element {
  const rectangle = (className: string, { left, bottom, right, top }: Box) =>
    svg("rect", { class: className, x: left, y: bottom, width: right - left, height: top - bottom });
  const whole = includePlaced(noBox(), board, tile.matrix);
  const viewBox = [whole.left, whole.bottom, whole.right - whole.left, whole.top - whole.bottom].join(" ");
  return svg("svg", { class: "map", viewBox }, rectangle("whole", whole), rectangle("here", PAGE_BOX));
}

function drawingOf(scene: Scene, tile: Tile, onSide: PlacedItem[]): Element {
  const bodies = (items: PlacedItem[]) => items.map(({ shape }) => shape).filter((shape) => !isMarker(shape));
  const leaders = tile.labels.flatMap(({ leader }) =>
    leader ? [line("leader", leader[0].x, leader[0].y, leader[1].x, leader[1].y)] : [],
  );
  return svg(
    "svg",
    { class: "drawing", viewBox: `0 0 ${PAGE.width} ${PAGE.height}` },
    ...boardOf(scene, tile),
    ...gridOf(),
    layerOf("neighbours", bodies(onSide), tile.matrix),
    layerOf("bodies", bodies(tile.items), tile.matrix),
    ...leaders,
    ...tile.labels.map(labelOf),
    ...tile.items.flatMap((item) => signsOf(item, tile.matrix)),
  );
}

export interface Printout {
  sheets: HTMLElement[];
  /** The sheet and the square of each part, such as 2/B4. */
  places: Map<Item, string>;
}

/** Draws each side that has parts. */
export function printoutOf(title: string, scene: Scene, lines: Line[]): Printout {
  const printout: Printout = { sheets: [], places: new Map() };
  for (const side of ["top", "bottom"] satisfies Side[]) {
    const items = itemsOn(side, lines);
    const board = items.reduce((box, { shape }) => includePlaced(box, shape.box, IN_PLACE), scene.bounds());
    const tiles = items.length > 0 ? tilesOf(side, board, items) : [];
    for (const tile of tiles) {
      const number = printout.sheets.length + 1;
      const view = [
        side === "top" ? "Top" : "Bottom, seen from below",
        tile.turned ? "turned a quarter to the left" : "",
        `scale ${Number(tile.scale.toPrecision(2))}:1`,
        tile.items.some((item) => item.pin1) ? "a red dot is pin 1" : "pin 1 is not known, so go by the legend",
        "a crossed part is not fitted",
      ];
      const heading = element("strong", {}, `Sheet ${number}: ${title}`);
      const caption = element("figcaption", {}, element("span", {}, heading, view.filter(Boolean).join("; ")));
      caption.append(tiles.length > 1 ? mapOf(board, tile) : "");
      printout.sheets.push(element("figure", { className: "sheet" }, caption, drawingOf(scene, tile, items)));
      for (const item of tile.items) {
        printout.places.set(item, `${number}/${cellOf(item, tile.matrix)}`);
      }
    }
  }
  return printout;
}
