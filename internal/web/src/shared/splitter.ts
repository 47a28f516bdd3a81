// Handles that resize something, by dragging or by the arrow keys.

import { byId } from "./dom";

const KEY_STEP = 24;
const MIN_PANE_PIXELS = 60;
const KEY_DIRECTIONS = new Map([
  ["ArrowLeft", -1],
  ["ArrowUp", -1],
  ["ArrowRight", 1],
  ["ArrowDown", 1],
]);

/** Calls back with each place of the pointer while a handle is dragged. */
export function onDrag(handle: HTMLElement, move: (x: number, y: number) => void): void {
  handle.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointermove", (event) => {
    if (handle.hasPointerCapture(event.pointerId)) {
      move(event.clientX, event.clientY);
    }
  });
}

/** Has a handle resize the pane before it. The size goes into the CSS variable --NAME-width or --NAME-height. */
export function split(handleId: string, pane: HTMLElement, name: string): void {
  const handle = byId(handleId, HTMLElement);
  const resize = (x: number, y: number) => {
    const isUpright = handle.offsetHeight > handle.offsetWidth;
    const { left, top } = pane.getBoundingClientRect();
    const room = isUpright ? innerWidth - left : innerHeight - top;
    const size = Math.max(MIN_PANE_PIXELS, Math.min(isUpright ? x - left : y - top, room - 2 * MIN_PANE_PIXELS));
    document.body.style.setProperty(`--${name}-${isUpright ? "width" : "height"}`, `${size}px`);
    handle.ariaOrientation = isUpright ? "vertical" : "horizontal";
    handle.ariaValueNow = String(Math.round((100 * size) / room));
  };
  onDrag(handle, resize);
  handle.addEventListener("keydown", (event) => {
    const step = KEY_STEP * (KEY_DIRECTIONS.get(event.key) ?? 0);
    if (step !== 0) {
      const { right, bottom } = pane.getBoundingClientRect();
      event.preventDefault();
      resize(right + step, bottom + step);
    }
  });
}
