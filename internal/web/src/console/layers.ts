// The switches for the layers.

import { byId, element, span } from "../shared/dom";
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
  const switches = [
    switchFor("Parts", COLORS.bodyEdge, look.parts, (on) => {
      look.parts = on;
      changed();
    }),
  ];
  if (scene) {
    for (const layer of scene.layers.toSorted((a, b) => Number(b.copper) - Number(a.copper))) {
      const toggle = (on: boolean) => {
        look.switched.set(layer.name, on);
        look.visiting = "";
        changed();
      };
      switches.push(switchFor(layer.name, look.colorOf(scene, layer, look.side), look.shows(layer, look.side), toggle));
    }
  }
  byId("layer-list", HTMLElement).replaceChildren(...switches);
}
