import { type Box, isEmpty, middle } from "./box";
import { type Movable, watchGestures } from "./gestures";
import { Look } from "./look";
import { type Marks, paintMarks } from "./marks";
import { paintBoard } from "./paint";
import { newContext, Pen } from "./pen";
import type { Scene } from "./scene";

/** The point of the board in the middle of the canvas, and the CSS pixels in a millimetre. */
export interface Camera {
  x: number;
  y: number;
  scale: number;
}

const MIN_SCALE = 0.02;
const MAX_SCALE = 20_000;
const REST_MS = 120;
const CLICK_PIXELS = 2;

/** A picture, and the view that it was painted for. It can be shown in any other view at the cost of one copy. */
class Snapshot {
  private readonly context = newContext();
  private view: DOMMatrixReadOnly | undefined;

  take(like: HTMLCanvasElement, view: DOMMatrixReadOnly, paint: (context: CanvasRenderingContext2D) => void): void {
    this.context.canvas.width = like.width;
    this.context.canvas.height = like.height;
    this.view = view;
    paint(this.context);
  }

  forget(): void {
    this.view = undefined;
  }

  isOf(view: DOMMatrixReadOnly): boolean {
    return this.view?.toString() === view.toString();
  }

  show(on: CanvasRenderingContext2D, view: DOMMatrixReadOnly, replacing: boolean): void {
    const canvas = this.context.canvas;
    if (this.view) {
      on.setTransform(this.isOf(view) ? new DOMMatrix() : view.multiply(this.view.inverse()));
      if (replacing) {
        on.clearRect(0, 0, canvas.width, canvas.height);
      }
      on.drawImage(canvas, 0, 0);
    }
  }
}

/**
 * Shows a scene on a canvas. While the view moves, only snapshots are shown, so that a frame costs the same for
 * any board. They are painted again when it rests.
 */
export class Viewer implements Movable {
  readonly look = new Look();
  scene: Scene | undefined;
  /** Without one, the whole board is fitted. */
  camera: Camera | undefined;
  onClick: (at: DOMPointReadOnly, reach: number) => void = () => {};
  onHover: (at: DOMPointReadOnly) => void = () => {};
  onRest: () => void = () => {};
  /** Paints over every frame. */
  overlay: ((pen: Pen) => void) | undefined;

  private readonly context: CanvasRenderingContext2D;
  private marks: Marks = { lit: [], chosen: [] };
  private bounds: Box | undefined;
  /** The whole board, which fills in what a move uncovers. */
  private readonly overview = new Snapshot();
  private readonly board = new Snapshot();
  private readonly marked = new Snapshot();
  private frameRequest = 0;
  private restTimer = 0;
  private held = false;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.context = newContext(canvas);
    watchGestures(canvas, this);
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  resize(): void {
    this.canvas.width = Math.max(1, Math.round(this.canvas.clientWidth * devicePixelRatio));
    this.canvas.height = Math.max(1, Math.round(this.canvas.clientHeight * devicePixelRatio));
    this.marked.forget();
    this.board.forget();
    this.paint();
  }

  /** Fetches the layers that show, and paints them. It is for when the scene or the look has changed. */
  async refresh(): Promise<void> {
    const scene = this.scene;
    await scene?.load(this.look.needed(scene));
    this.bounds = this.scene?.bounds();
    for (const snapshot of [this.overview, this.board, this.marked]) {
      snapshot.forget();
    }
    this.paint();
  }

  mark(changes: Partial<Marks>): void {
    this.marks = { ...this.marks, ...changes };
    this.marked.forget();
    this.paint();
  }

  private framing(box: Box | undefined, margin: number): Camera {
    if (!box || isEmpty(box)) {
      return { x: 0, y: 0, scale: 1 };
    }
    const across = this.canvas.clientWidth / (box.right - box.left);
    const up = this.canvas.clientHeight / (box.top - box.bottom);
    const { x, y } = middle(box);
    return { x, y, scale: Math.min(Math.max(Math.min(across, up) / margin, MIN_SCALE), MAX_SCALE) };
  }

  private get whole(): Camera {
    const margin = 1.1;
    return this.framing(this.bounds, margin);
  }

  private viewOf(camera = this.camera ?? this.whole): DOMMatrix {
    const scale = camera.scale * devicePixelRatio;
    return new DOMMatrix()
      .translate(this.canvas.width / 2, this.canvas.height / 2)
      .scale(this.look.side === "top" ? scale : -scale, -scale)
      .translate(-camera.x, -camera.y);
  }

  private onBoard(pixel: DOMPointReadOnly): DOMPoint {
    return this.viewOf()
      .inverse()
      .transformPoint({ x: pixel.x * devicePixelRatio, y: pixel.y * devicePixelRatio });
  }

  /** Goes to a box, and shows at least some millimetres around it. */
  goTo(box: Box, minSpan: number, margin = 1.5): void {
    if (!isEmpty(box)) {
      const camera = this.framing(box, margin);
      const closest = Math.min(this.canvas.clientWidth, this.canvas.clientHeight) / minSpan;
      this.camera = { ...camera, scale: Math.max(Math.min(camera.scale, closest), this.whole.scale) };
      this.paint();
    }
  }

  fit(): void {
    this.camera = undefined;
    this.paint();
  }

  pan(dx: number, dy: number): void {
    const { x, y, scale } = this.camera ?? this.whole;
    this.camera = { x: x - (this.look.side === "top" ? dx : -dx) / scale, y: y + dy / scale, scale };
    this.moved();
  }

  zoom(factor: number, about?: DOMPointReadOnly): void {
    const camera = this.camera ?? this.whole;
    const fixed = about ? this.onBoard(about) : camera;
    const scale = Math.min(Math.max(camera.scale * factor, MIN_SCALE), MAX_SCALE);
    const kept = camera.scale / scale;
    this.camera = { x: fixed.x + (camera.x - fixed.x) * kept, y: fixed.y + (camera.y - fixed.y) * kept, scale };
    this.moved();
  }

  hold(held: boolean): void {
    this.held = held;
    this.moved();
  }

  click(at: DOMPointReadOnly): void {
    this.onClick(this.onBoard(at), CLICK_PIXELS / (this.camera ?? this.whole).scale);
  }

  hover(at: DOMPointReadOnly): void {
    this.onHover(this.onBoard(at));
  }

  private moved(): void {
    this.requestFrame();
    clearTimeout(this.restTimer);
    if (!this.held) {
      this.restTimer = setTimeout(() => this.paint(), REST_MS);
    }
  }

  requestFrame(): void {
    this.frameRequest ||= requestAnimationFrame(() => this.frame());
  }

  private frame(): void {
    const view = this.viewOf();
    this.frameRequest = 0;
    this.context.resetTransform();
    this.context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    if (!this.board.isOf(view)) {
      this.overview.show(this.context, view, false);
    }
    this.board.show(this.context, view, true);
    this.marked.show(this.context, view, false);
    this.overlay?.(new Pen(this.context, view));
  }

  /** Brings the snapshots up to date. */
  private paint(): void {
    const { scene, canvas, look } = this;
    const view = this.viewOf();
    const whole = this.viewOf(this.whole);
    if (scene && this.bounds) {
      if (!this.overview.isOf(whole)) {
        this.overview.take(canvas, whole, (context) => paintBoard(context, whole, scene, look));
      }
      if (!this.board.isOf(view)) {
        this.board.take(canvas, view, (context) =>
          this.overview.isOf(view) ? this.overview.show(context, view, false) : paintBoard(context, view, scene, look),
        );
      }
      if (!this.marked.isOf(view)) {
        this.marked.take(canvas, view, (context) => paintMarks(context, view, scene, this.marks, look.side));
      }
    }
    this.frame();
    canvas.ariaBusy = String(!this.bounds);
    this.onRest();
  }
}
