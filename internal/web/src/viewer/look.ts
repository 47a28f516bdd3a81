// Which layers show, in what order and in what colours.

import type { Layer } from "./data";
import type { Copy, Scene } from "./scene";

export type Side = "top" | "bottom";

export const COLORS = {
  laminate: "#0e3b2b",
  edge: "#5f9c80",
  covered: "#1d6b4a",
  bare: "#e0b95e",
  opening: "#7c7440",
  boundary: "#ff8a1f",
  legend: "#f1f4ee",
  hole: "#0a0f0d",
  body: "#262c35",
  bodyEdge: "#b9c4d2",
  veil: "#04100b78",
  lit: "#ff5cc0",
  chosen: "#41f0ff",
};

const PALETTE = ["#5aa9ff", "#ff8a5c", "#c49bff", "#f2d94e", "#4fd6d0", "#ff7d96", "#a4dd5c", "#9fb1ff"];

export function isCopper(layer: Layer): boolean {
  return layer.copper;
}

export function isLegend(layer: Layer): boolean {
  return layer.kind === "legend";
}

export function isMask(layer: Layer): boolean {
  return layer.kind === "mask";
}

/** Reports whether a layer is part of either side as that is made. */
function isOuter(layer: Layer): boolean {
  return ["top", "bottom"].includes(layer.side) && (layer.copper || isLegend(layer) || isMask(layer));
}

export class Look {
  side: Side = "top";
  /** The layers that the user has switched, and to what. The others show if they are on the finished board. */
  readonly switched = new Map<string, boolean>();
  /** A layer that shows for as long as a row on it is chosen. */
  visiting: Layer | undefined;
  parts = true;
  zones = true;

  switchLayer(layer: Layer, on: boolean): void {
    this.visiting = undefined;
    if (on === this.isFinish(layer, this.side)) {
      this.switched.delete(layer.name);
    } else {
      this.switched.set(layer.name, on);
    }
  }

  showOnly(only: Layer, scene: Scene): void {
    this.reset();
    for (const layer of scene.layers.filter(isOuter)) {
      this.switched.set(layer.name, false);
    }
    this.switched.set(only.name, true);
  }

  reset(): void {
    this.switched.clear();
    this.visiting = undefined;
  }

  /** Turns to a side. Its copper, mask and legend are hidden where those of the other side were. */
  turnTo(side: Side, scene: Scene | undefined): void {
    const finish = (of: Side) => scene?.layers.filter((layer) => this.isFinish(layer, of)) ?? [];
    for (const layer of side === this.side ? [] : finish(side)) {
      const twins = finish(this.side).filter(({ kind }) => kind === layer.kind);
      const all = (state: boolean | undefined) =>
        twins.length > 0 && twins.every(({ name }) => this.switched.get(name) === state);
      if (all(false) && !this.switched.has(layer.name)) {
        this.switched.set(layer.name, false);
      } else if (all(undefined) && this.switched.get(layer.name) === false) {
        this.switched.delete(layer.name);
      }
    }
    this.side = side;
  }

  /** Returns the side of a copy's own board that is seen. */
  sideOf(copy: Pick<Copy, "mirrored">): Side {
    return (this.side === "top") === copy.mirrored ? "bottom" : "top";
  }

  /** Reports whether a layer is part of a side as that is made. */
  isFinish(layer: Layer, side: Side): boolean {
    return layer.side === side && isOuter(layer);
  }

  shows(layer: Layer, side: Side): boolean {
    // The finish would hide what a row on inner copper is about.
    if (this.visiting?.copper && !isOuter(this.visiting)) {
      return layer === this.visiting;
    }
    return layer === this.visiting || (this.switched.get(layer.name) ?? this.isFinish(layer, side));
  }

  /** Returns the layers that show on any copy. */
  needed(scene: Scene): Layer[] {
    const sides = [...new Set(scene.copies.map((copy) => this.sideOf(copy)))];
    return scene.layers.filter((layer) => sides.some((side) => this.shows(layer, side)));
  }

  colorOf(scene: Scene, layer: Layer, side: Side): string {
    if (layer === this.visiting && layer.copper) {
      return COLORS.covered;
    }
    if (!this.isFinish(layer, side)) {
      return PALETTE[scene.layers.indexOf(layer) % PALETTE.length] ?? COLORS.legend;
    }
    if (layer.copper) {
      return COLORS.covered;
    }
    return isMask(layer) ? COLORS.opening : COLORS.legend;
  }
}
