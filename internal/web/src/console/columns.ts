// The headings of the grid, which set the widths of its columns.

import { element, span } from "../shared/dom";
import { cellText, type Result } from "../shared/results";
import { onDrag } from "../shared/splitter";

/** The width of a character in the grid's font, and the padding of a cell, as console.css sets them. */
const CHARACTER_PIXELS = 7.6;
const PADDING_PIXELS = 14;
const MIN_PIXELS = 30;

/** A long column is cut to fit the grid, but to no fewer characters than this. A finding's words keep more. */
const MIN_CUT = 9;
const MIN_WORDS_CUT = 26;
const WORDS_COLUMNS = ["problem", "items", "item", "other_value"];
const MAX_CHARACTERS = 80;
const SAMPLE_ROWS = 200;

export class Headings {
  readonly cells: HTMLTableCellElement[];
  /** The characters that each column would take in full. */
  private readonly lengths: number[];
  private readonly resized = new Set<HTMLElement>();

  /** The positions are those of the columns that show. */
  constructor(result: Result, positions: number[]) {
    const every = Math.ceil(result.rows.length / SAMPLE_ROWS);
    const sample = result.rows.filter((_, i) => i % every === 0);
    this.lengths = positions.map((at) =>
      Math.max(result.columns[at]?.length ?? 0, ...sample.map((row) => cellText(row[at] ?? null).length)),
    );
    this.cells = positions.map((at) => {
      const name = result.columns[at] ?? "";
      const className = sample.some((row) => typeof row[at] === "number") ? "number" : "";
      const grip = span("grip");
      const cell = element("th", { scope: "col", className, title: name }, name, grip);
      onDrag(grip, (x) => {
        this.resized.add(cell);
        cell.style.width = `${Math.max(MIN_PIXELS, x - cell.getBoundingClientRect().left)}px`;
      });
      return cell;
    });
  }

  /** Cuts the longest columns until all fit a width. Those that the user has resized stay as they are. */
  fit(pixels: number): void {
    const widths = (cut: number) =>
      this.lengths.map((length, i) => {
        const own = WORDS_COLUMNS.includes(this.cells[i]?.title ?? "") ? Math.max(cut, MIN_WORDS_CUT) : cut;
        return Math.ceil(Math.min(length, own) * CHARACTER_PIXELS) + PADDING_PIXELS;
      });
    let cut = MAX_CHARACTERS;
    while (cut > MIN_CUT && widths(cut).reduce((sum, width) => sum + width, 0) > pixels) {
      cut--;
    }
    for (const [i, width] of widths(cut).entries()) {
      const cell = this.cells[i];
      if (cell && !this.resized.has(cell)) {
        cell.style.width = `${width}px`;
      }
    }
  }
}
