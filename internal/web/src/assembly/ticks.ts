import type { Line } from "./lines";

export const STAGES = ["sourced", "placed"] as const;
export type Stage = (typeof STAGES)[number];

/**
 * Keeps the ticks in the browser. They go by what a line holds and not by its number, so that a page made from a
 * later revision keeps those of the lines that have not changed.
 */
export class Ticks {
  /** Reports that the browser has refused to keep one. */
  forgetful = false;
  /** The ticks that it has refused. */
  private readonly session = new Map<string, boolean>();

  constructor(private readonly design: string) {}

  private key(line: Line, stage: Stage): string {
    const names = line.items.map((item) => item.refdes);
    return JSON.stringify(["boardql", this.design, stage, line.value, line.footprint, line.part, names]);
  }

  has(line: Line, stage: Stage): boolean {
    const key = this.key(line, stage);
    try {
      return this.session.get(key) ?? localStorage.getItem(key) !== null;
    } catch {
      return false;
    }
  }

  set(line: Line, stage: Stage, ticked: boolean): void {
    const key = this.key(line, stage);
    this.session.delete(key);
    try {
      if (ticked) {
        localStorage.setItem(key, "1");
      } else {
        localStorage.removeItem(key);
      }
    } catch {
      this.session.set(key, ticked);
      this.forgetful = true;
    }
  }
}
