// The switches for the layers.

import { button, byId, element, span } from "../shared/dom";
import { COLORS, type Look } from "../viewer/look";
import type { Scene } from "../viewer/scene";

function switchFor(name: string, color: string, checked: boolean, onChange: (on: boolean) => void): HTMLElement {
  const box = element("input", { type: "checkbox", checked });
  box.addEventListener("change", () => onChange(box.checked));
  const swatch = span("swatch");
  swatch.style.background = color;
  return element("label", {}, box, swatch, name);
}

export function showLayers(scene: Scene | undefined, look: Look, changed: () => void): void {
  const list = byId("layer-list", HTMLElement);
  const controls = () => [...list.querySelectorAll<HTMLElement>("input, button")];
  const focused = controls().findIndex((control) => control.matches(":focus"));
  /** Returns a handler that changes the look, and then shows it. */
  const changing =
    <Args extends unknown[]>(change: (...args: Args) => void) =>
    (...args: Args) => {
      change(...args);
      changed();
    };
  const reset = changing(() => look.reset());
  const rows: HTMLElement[] = [button("reset", reset, "Show the finished board")];
  for (const [name, color, key] of [
    ["Parts", COLORS.bodyEdge, "parts"],
    ["Keep-outs", COLORS.boundary, "zones"],
  ] as const) {
    const toggle = changing((on: boolean) => {
      look[key] = on;
    });
    if (key === "parts" || scene?.copies.some(({ drawing }) => drawing.zones.length > 0)) {
      rows.push(switchFor(name, color, look[key], toggle));
    }
  }
  if (scene) {
    for (const layer of scene.layers.toSorted((a, b) => Number(b.copper) - Number(a.copper))) {
      const toggle = changing((on: boolean) => look.switchLayer(layer, on));
      const isolate = changing(() => look.showOnly(layer, scene));
      const only = button("only", isolate, "only");
      only.ariaLabel = `Show only ${layer.name}`;
      const box = switchFor(layer.name, look.colorOf(scene, layer, look.side), look.shows(layer, look.side), toggle);
      rows.push(element("div", { className: "layer" }, box, only));
    }
  }
  list.replaceChildren(...rows);
  controls()[focused]?.focus();
}
