// Builds SVG from nodes and strings, as dom.ts builds HTML.

import { arcOf, type Figure } from "../viewer/shapes";

export function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): Element {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, typeof value === "number" ? short(value) : value);
  }
  for (const child of children) {
    made.append(child);
  }
  return made;
}

function short(value: number): string {
  const decimals = 4;
  return String(Number(value.toFixed(decimals)));
}

/** Returns the d attribute for a figure. An arc goes in two halves, since one command cannot draw a circle. */
export function pathData(figure: Figure): string {
  const at = (x: number, y: number) => `${short(x)} ${short(y)}`;
  const steps = figure.paths.flatMap((path) =>
    path.map((to, i) => {
      const from = path[i - 1];
      if (!from) {
        return `M${at(to.x, to.y)}h0`;
      }
      if (to.turn === 0) {
        return `L${at(to.x, to.y)}`;
      }
      const [radius, start, sweep] = arcOf(from, to);
      const halfway = start + sweep / 2;
      const arc = `A${at(radius, radius)} 0 0 ${sweep > 0 ? 1 : 0} `;
      const between = at(to.centerX + radius * Math.cos(halfway), to.centerY + radius * Math.sin(halfway));
      return arc + between + arc + at(to.x, to.y);
    }),
  );
  return steps.join("");
}
