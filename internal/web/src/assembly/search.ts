// Finds the lines that a search means.

import type { Line } from "./lines";
import { type FoundValue, findValues, isSameValue, readValueField, type Value } from "./values";

/** The unit of a value that gives none, by the letter of the part's designator. */
const USUAL_UNITS = new Map([
  ["R", "Ω"],
  ["C", "F"],
  ["L", "H"],
]);

type Searchable = Pick<Line, "value" | "footprint" | "part" | "supply" | "description"> & {
  items: { refdes: string }[];
};

/** Returns a text in lower case, with a space for each of its values. */
function withoutValues(text: string): string {
  const cut = (rest: string, { from, to }: FoundValue) => `${rest.slice(0, from)} ${rest.slice(to)}`;
  return findValues(text).reduceRight(cut, text).toLowerCase();
}

function valuesOf(line: Searchable): Value[] {
  const letter = /^[RCL](?=\d)/.exec(line.items[0]?.refdes.toUpperCase() ?? "")?.[0] ?? "";
  const values = [...readValueField(line.value), ...findValues(line.description), ...findValues(line.part)];
  return values.map(({ amount, unit }) => ({ amount, unit: unit || (USUAL_UNITS.get(letter) ?? "") }));
}

/** Reports whether a text has a word that is not the tail of a longer number. */
function hasAsWritten(text: string, word: string): boolean {
  const pieces = text.split(word).slice(0, -1);
  return pieces.some((before) => !/[\d.]$/.test(before));
}

/**
 * Reports whether a line has each value of a search, by meaning, and each of its other words.
 * What looks like a value may also be the start of a part number, as 1N41 is.
 */
export function matches(line: Searchable, search: string): boolean {
  const fields = [
    ...line.items.map((item) => item.refdes),
    line.value,
    line.footprint,
    line.part,
    line.supply,
    line.description,
  ];
  const text = fields.join("\n").toLowerCase();
  const hasValue = (wanted: FoundValue) =>
    valuesOf(line).some((value) => isSameValue(wanted, value)) ||
    fields.some((field) => hasAsWritten(withoutValues(field), search.slice(wanted.from, wanted.to).toLowerCase()));
  const words = withoutValues(search).split(/\s+/);
  return words.every((word) => text.includes(word)) && findValues(search).every(hasValue);
}
