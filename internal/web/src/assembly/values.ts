// Reads the values of parts, so that 4k7 and "4,7 kΩ" are the same, and 1uF is not 0.01UF.

export interface Value {
  amount: number;
  /** Ω, F, H, Hz, V, A or W; empty if the text gives none. */
  unit: string;
}

/** A value, and where it is in a text. */
export interface FoundValue extends Value {
  from: number;
  to: number;
}

const FACTORS = new Map([
  ["p", 1e-12],
  ["n", 1e-9],
  ["u", 1e-6],
  ["µ", 1e-6],
  ["μ", 1e-6],
  ["m", 1e-3],
  ["k", 1e3],
  ["meg", 1e6],
  ["g", 1e9],
]);

/** Parts of these units never reach millions, so M in a BOM written in capitals is milli. */
const SMALL_UNITS = ["F", "H", "V", "A", "W"];

const START = /(?<![\p{L}\d.])/u.source;
const END = /(?![\p{L}\d])/u.source;
const PREFIX = "meg|[pnuµμmkg]";
const UNIT = "ohms?|Ω|hz|[rfhvaw]";
/** A number with a leading zero, such as 0603, is a size or a code. */
const NUMBER = /[1-9]\d{0,2}(?:,\d{3})+(?!\d)|(?:0|[1-9]\d{0,2}),\d+|(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+/u.source;
/** The letter is the decimal point, as in 4k7, 0R47 and 3V3. More digits make a part number, such as 1N4148. */
const INFIX = `(?<whole>\\d{1,3})(?<point>[pnuµμmkrv])(?<fraction>\\d{1,3})(?<last>ohms?|Ω|[fh])?`;
const PLAIN = `(?<number>${NUMBER})(?=\\s?\\p{L})(?:\\s?(?<prefix>${PREFIX}))?(?:\\s?(?<unit>${UNIT}))?`;
const VALUE = new RegExp(`${START}(?:${INFIX}|${PLAIN})${END}`, "giu");

function unitOf(text: string): string {
  if (/^(r|ohms?|Ω)$/iu.test(text)) {
    return "Ω";
  }
  return text.toLowerCase() === "hz" ? "Hz" : text.toUpperCase();
}

function factorOf(prefix: string, unit: string): number {
  const isMega = (prefix === "M" && !SMALL_UNITS.includes(unit)) || (prefix === "m" && unit === "Hz");
  return FACTORS.get(isMega ? "meg" : prefix.toLowerCase()) ?? 1;
}

function numberOf(text: string): number {
  const hasThousands = /^[1-9]\d{0,2}(,\d{3})+$/.test(text);
  return Number(hasThousands ? text.replaceAll(",", "") : text.replace(",", "."));
}

/** Finds the numbers of a text that have a prefix or a unit. */
export function findValues(text: string): FoundValue[] {
  return [...text.matchAll(VALUE)].flatMap((match) => {
    const { whole, point = "", fraction, last = "", number = "", prefix = "", unit = "" } = match.groups ?? {};
    const isUnitPoint = /[rv]/i.test(point);
    const found = unitOf(isUnitPoint ? point : last || unit);
    const amount = numberOf(whole ? `${whole}.${fraction}` : number) * factorOf(point || prefix, found);
    return point || prefix || unit
      ? [{ amount, unit: found, from: match.index, to: match.index + match[0].length }]
      : [];
  });
}

/** Reads a part's value field, which may also be a bare number such as 100, or start with its point, as R47 does. */
export function readValueField(text: string): Value[] {
  const field = text.trim().replace(/^r(?=\d{1,3}$)/i, "0R");
  const bare = new RegExp(`^(?:${NUMBER})(?=$|[\\s_/])`, "u").exec(field)?.[0];
  const found = findValues(field);
  return bare && found[0]?.from !== 0 ? [{ amount: numberOf(bare), unit: "" }, ...found] : found;
}

/** Reports whether two values are the same. One without a unit may be of any. */
export function isSameValue(a: Value, b: Value): boolean {
  const tolerance = 1e-9;
  const unitsAgree = a.unit === b.unit || a.unit === "" || b.unit === "";
  return unitsAgree && Math.abs(a.amount - b.amount) <= tolerance * Math.abs(a.amount);
}
