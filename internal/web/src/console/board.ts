// The board beside the results, with its tools.

import { byId, element, onClick } from "../shared/dom";
import { millimetres, type Row } from "../shared/results";
import { includePlaced, noBox } from "../viewer/box";
import { ZOOM_STEP } from "../viewer/gestures";
import { boxOf } from "../viewer/marks";
import { Pen } from "../viewer/pen";
import { pick } from "../viewer/pick";
import { Scene } from "../viewer/scene";
import { Viewer } from "../viewer/viewer";
import { readView, writeView } from "./address";
import { type BoardName, type Catalog, getBoard, getSheet } from "./api";
import { showCard } from "./card";
import type { EvidencePicture } from "./evidence";
import { showLayers } from "./layers";
import type { Locator } from "./rows";
import { Ruler } from "./ruler";

/** The fewest millimetres that show around a row. */
const ROW_SPAN = 14;

function isSame(a: BoardName | undefined, b: BoardName | undefined): boolean {
  return a?.design === b?.design && a?.board === b?.board;
}

export class BoardPane {
  private readonly viewer = new Viewer(byId("board", HTMLCanvasElement));
  private readonly chooser = byId("chooser", HTMLSelectElement);
  private readonly readout = byId("readout", HTMLElement);
  private readonly ruler = new Ruler();
  private boards: Catalog["boards"] = [];
  private shown: BoardName | undefined;
  private locator: Locator | undefined;
  /** Counts the choices of a row, so that a slow one does not overtake a later one. */
  private turn = 0;

  constructor(private readonly ask: (sql: string) => void) {
    const viewer = this.viewer;
    this.chooser.addEventListener("change", () => {
      viewer.camera = undefined;
      void this.open(this.boards[this.chooser.selectedIndex]);
    });
    onClick("fit", () => viewer.fit());
    onClick("zoom-in", () => viewer.zoom(ZOOM_STEP));
    onClick("zoom-out", () => viewer.zoom(1 / ZOOM_STEP));
    onClick("flip", () => {
      this.clearChoice();
      viewer.look.turnTo(viewer.look.side === "top" ? "bottom" : "top", viewer.scene);
      void this.refresh();
    });
    onClick("ruler", () => this.measure(!viewer.overlay));
    viewer.onClick = (at, reach) => this.click(at, reach);
    viewer.onHover = (at) => this.hover(at);
    viewer.onRest = () => this.remember();
  }

  /** Shows the board that the URL names, or else the first. It reads that anew if the inputs have changed. */
  async restore(boards: Catalog["boards"], changed: boolean): Promise<void> {
    const view = readView();
    const look = this.viewer.look;
    const named = boards.find((board) => isSame(board, view.board));
    const isLone = (board: BoardName) => boards.filter((other) => other.design === board.design).length === 1;
    this.boards = boards;
    this.chooser.replaceChildren(
      ...boards.map((board) =>
        element("option", {}, isLone(board) ? board.design : `${board.design} · ${board.board}`),
      ),
    );
    this.chooser.disabled = boards.length < 2;
    look.side = view.side;
    look.switched.clear();
    for (const [layer, on] of view.switched) {
      look.switched.set(layer, on);
    }
    this.viewer.camera = named ? view.camera : undefined;
    const wanted = named ?? boards[0];
    this.chooser.selectedIndex = wanted ? boards.indexOf(wanted) : -1;
    await (changed || !isSame(wanted, this.shown) ? this.open(wanted) : this.refresh());
  }

  private async open(name: BoardName | undefined): Promise<void> {
    if (!isSame(name, this.shown)) {
      this.measure(false);
    }
    this.shown = name;
    this.readout.textContent = name ? "Loading the board…" : "The inputs have no board to show";
    this.chooser.selectedIndex = this.boards.findIndex((board) => isSame(board, name));
    const data = name && (await getBoard(name));
    if (this.shown !== name) {
      return;
    }
    this.viewer.look.visiting = undefined;
    showCard(undefined, undefined, this.ask);
    this.viewer.mark({ lit: [], chosen: [], instead: undefined });
    this.viewer.scene = name && data && new Scene(data, (board, layer) => getSheet(name.design, board, layer));
    await this.refresh();
    if (name) {
      this.showReading();
    }
    await this.light(this.locator);
  }

  private async refresh(): Promise<void> {
    const { scene, look } = this.viewer;
    byId("flip", HTMLElement).textContent = look.side === "top" ? "Top ⇄" : "Bottom ⇄";
    showLayers(scene, look, () => void this.refresh());
    await this.viewer.refresh();
  }

  private remember(): void {
    const { look, camera, scene } = this.viewer;
    if (scene) {
      writeView({ board: this.shown, side: look.side, camera, switched: [...look.switched] });
    }
  }

  private async loadNames(scene: Scene, locator: Locator, rows: Row[]): Promise<void> {
    if (rows.some((row) => locator.isByName(row) || (rows.length === 1 && locator.needsPads(row, scene)))) {
      await scene.load(scene.layers.filter((layer) => layer.copper));
    }
  }

  /** Lights all the rows of a result. */
  async light(locator: Locator | undefined): Promise<void> {
    const { scene } = this.viewer;
    this.locator = locator;
    if (!scene || !this.shown || !locator) {
      this.viewer.mark({ lit: [], chosen: [] });
      return;
    }
    await this.loadNames(scene, locator, locator.result.rows);
    // The rows get onto the screen first.
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
    if (this.locator === locator && this.viewer.scene === scene) {
      this.viewer.mark({ lit: locator.marks(locator.result.rows, scene, this.shown) });
    }
  }

  /** Returns the board that a row is of, unless that can be seen already. */
  private elsewhere(locator: Locator, row: Row): BoardName | undefined {
    const text = (name: string) => locator.columns.text(row, name);
    const design = text("design") || this.shown?.design;
    const board = text("panel") || text("board");
    const isOnIt = !board || this.viewer.scene?.copies.some((copy) => copy.drawing.name === board);
    if (design === this.shown?.design && isOnIt) {
      return undefined;
    }
    return this.boards.find((other) => other.design === design && (!board || other.board === board));
  }

  /** Goes to a row: to its board, its side, its layer and its place. A finding brings its own picture. */
  async visit(row: Row, picture?: EvidencePicture): Promise<void> {
    const { locator, viewer } = this;
    this.turn++;
    const turn = this.turn;
    const other = locator && this.elsewhere(locator, row);
    if (other) {
      viewer.camera = undefined;
      await this.open(other);
    }
    const { scene, look } = viewer;
    if (!locator || !scene || !this.shown) {
      return;
    }
    await this.loadNames(scene, locator, [row]);
    const chosen = locator.marks([row], scene, this.shown);
    const seen = chosen[0]?.side ?? look.side;
    const visiting = scene.layer(locator.columns.text(row, "layer"));
    if (turn === this.turn && (seen !== look.side || visiting !== look.visiting)) {
      look.turnTo(seen, scene);
      look.visiting = visiting;
      await this.refresh();
    }
    if (turn !== this.turn) {
      return;
    }
    showCard(undefined, undefined, this.ask);
    const [first] = chosen;
    if (picture && first) {
      const instead = (context: CanvasRenderingContext2D, view: DOMMatrixReadOnly) => {
        for (const { matrix } of chosen) {
          picture.paint(new Pen(context, view.multiply(matrix)));
        }
      };
      viewer.mark({ chosen: [], instead });
      viewer.goTo(includePlaced(noBox(), picture.window, first.matrix), 0, 1);
    } else {
      viewer.goTo(boxOf(chosen), ROW_SPAN);
      viewer.mark({ chosen, instead: undefined });
    }
  }

  /** Puts away the card, what is chosen, and the layer that a row has brought. The ruler stays. */
  clearChoice(): void {
    const { look } = this.viewer;
    this.turn++;
    showCard(undefined, undefined, this.ask);
    this.viewer.mark({ chosen: [], instead: undefined });
    if (look.visiting) {
      look.visiting = undefined;
      void this.refresh();
    }
  }

  /** Puts away the ruler too. */
  dismiss(): void {
    this.measure(false);
    this.clearChoice();
  }

  private showReading(): void {
    this.readout.textContent = this.viewer.overlay ? this.ruler.reading : "";
  }

  private measure(on: boolean): void {
    this.ruler.clear();
    this.viewer.overlay = on ? (pen) => this.ruler.paint(pen) : undefined;
    this.viewer.requestFrame();
    this.showReading();
    byId("ruler", HTMLElement).ariaPressed = String(on);
  }

  private hover(at: DOMPointReadOnly): void {
    this.ruler.hover(at);
    const place = `x ${millimetres(at.x)}, y ${millimetres(at.y)} mm`;
    this.readout.textContent = this.viewer.overlay ? this.ruler.reading : place;
    if (this.viewer.overlay) {
      this.viewer.requestFrame();
    }
  }

  private click(at: DOMPointReadOnly, reach: number): void {
    const { scene, look, overlay } = this.viewer;
    const picked = scene && pick(scene, look, at, reach);
    if (overlay) {
      this.ruler.click(at, picked);
      this.readout.textContent = this.ruler.reading;
      this.viewer.requestFrame();
      return;
    }
    const thing = picked?.piece ?? picked?.part;
    const chosen = picked && thing ? [{ shape: thing.shape, matrix: picked.copy.matrix }] : [];
    this.viewer.mark({ chosen, instead: undefined });
    showCard(picked, this.boards.length > 1 ? this.shown?.design : undefined, this.ask);
  }
}
