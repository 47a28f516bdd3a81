// Turns the pointer, the wheel and the keyboard into moves of a view. Places are CSS pixels on the canvas.

export interface Movable {
  pan(dx: number, dy: number): void;
  zoom(factor: number, about?: DOMPointReadOnly): void;
  fit(): void;
  /** Is told whether a finger or a button is down. */
  hold(held: boolean): void;
  click(at: DOMPointReadOnly): void;
  hover(at: DOMPointReadOnly): void;
}

const CLICK_SLACK = 4;
const KEY_STEP = 60;
export const ZOOM_STEP = 1.5;

function watchPointers(canvas: HTMLCanvasElement, view: Movable): void {
  const down = new Map<number, DOMPointReadOnly>();
  const placeOf = (event: PointerEvent) => new DOMPointReadOnly(event.offsetX, event.offsetY);
  let travelled = 0;
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button === 0 || event.button === 1) {
      canvas.setPointerCapture(event.pointerId);
      travelled = down.size === 0 ? 0 : Infinity;
      down.set(event.pointerId, placeOf(event));
      view.hold(true);
    }
  });
  canvas.addEventListener("pointermove", (event) => {
    const from = down.get(event.pointerId);
    const to = placeOf(event);
    view.hover(to);
    if (!from) {
      return;
    }
    const other = [...down.values()].find((place) => place !== from);
    down.set(event.pointerId, to);
    travelled += Math.hypot(to.x - from.x, to.y - from.y);
    if (other) {
      const apart = (place: DOMPointReadOnly) => Math.max(1, Math.hypot(place.x - other.x, place.y - other.y));
      view.zoom(apart(to) / apart(from), other);
    } else if (travelled > CLICK_SLACK) {
      view.pan(to.x - from.x, to.y - from.y);
    }
  });
  for (const name of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(name, (event) => {
      const wasDown = down.delete(event.pointerId);
      view.hold(down.size > 0);
      if (wasDown && name === "pointerup" && travelled <= CLICK_SLACK) {
        view.click(placeOf(event));
      }
    });
  }
}

function actionFor(key: string, view: Movable): (() => void) | undefined {
  switch (key) {
    case "ArrowLeft":
      return () => view.pan(KEY_STEP, 0);
    case "ArrowRight":
      return () => view.pan(-KEY_STEP, 0);
    case "ArrowUp":
      return () => view.pan(0, KEY_STEP);
    case "ArrowDown":
      return () => view.pan(0, -KEY_STEP);
    case "+":
    case "=":
      return () => view.zoom(ZOOM_STEP);
    case "-":
      return () => view.zoom(1 / ZOOM_STEP);
    case "0":
      return () => view.fit();
    default:
      return undefined;
  }
}

export function watchGestures(canvas: HTMLCanvasElement, view: Movable): void {
  const pixelsPerDoubling = 300;
  const pixelsPerLine = 30;
  watchPointers(canvas, view);
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsPerLine);
    view.zoom(2 ** (-pixels / pixelsPerDoubling), new DOMPointReadOnly(event.offsetX, event.offsetY));
  });
  canvas.addEventListener("keydown", (event) => {
    const action = actionFor(event.key, view);
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
}
