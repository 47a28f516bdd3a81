// The clickable BOM: its lines and the two sides of the board light each other up.

import { byId, count, onClick, say, showRemarks } from "../shared/dom";
import { closeMenusOnLeaving } from "../shared/menus";
import { Scene } from "../viewer/scene";
import { type AssemblyData, type Item, type Line, linesOf } from "./lines";
import { printoutOf } from "./sheets";
import { SideView } from "./side";
import { BomTable } from "./table";
import { STAGES, Ticks } from "./ticks";

const data: AssemblyData = JSON.parse(byId("data", HTMLScriptElement).text);
const lines = linesOf(data.parts);
const search = byId("search", HTMLInputElement);
const allPins = byId("all-pins", HTMLInputElement);
const scene = new Scene(data.board, async (board, layer) => {
  const empty = { board, layer, kinds: "", shapes: "", labels: [], names: [] };
  return data.sheets.find((sheet) => sheet.board === board && sheet.layer === layer) ?? empty;
});
const table = new BomTable(lines, new Ticks(data.title), go);
const sides = (["top", "bottom"] as const).map((side) => new SideView(side, scene, lines, pickOnBoard));
let chosenLine: Line | undefined;
let chosenItem: Item | undefined;

function describe(line: Line, item: Item | undefined): string {
  const place = item && (item.shape && ["top", "bottom"].includes(item.side) ? item.side : "not shown on the board");
  const facts = [item?.refdes ?? count(line.items.length, "part"), line.value, line.footprint, line.part, place];
  return [...facts, line.populate ? "" : "do not populate"].filter(Boolean).join(" · ");
}

/** Says why a designator that is searched for is in no line, or else that nothing matches. */
function outcomeOf(wanted: string): string {
  const omitted = data.omitted.find(({ refdes }) => refdes.toLowerCase() === wanted.toLowerCase());
  if (omitted) {
    return `${omitted.refdes} is left out of this list (${omitted.reason}).`;
  }
  return table.shown.length === 0 ? `No line matches “${wanted}”.` : "";
}

function choose(line: Line | undefined, item?: Item): void {
  chosenLine = line;
  chosenItem = item;
  byId("choice", HTMLElement).textContent = line ? describe(line, item) : "Choose a line, or a part on the board";
  table.highlight(line, item);
  for (const side of sides) {
    side.show(line, item, allPins.checked);
  }
}

function go(line: Line | undefined, item?: Item): void {
  for (const side of sides) {
    side.goTo(item);
  }
  choose(line, item);
}

function pickOnBoard(item: Item | undefined): void {
  if (item && !table.shown.includes(item.line)) {
    search.value = "";
    table.filter("");
    say("outcome", "");
  }
  choose(item?.line, item);
}

function stepLine(by: number): void {
  const shown = table.shown;
  const at = chosenLine ? shown.indexOf(chosenLine) + by : 0;
  go(shown[Math.min(Math.max(at, 0), shown.length - 1)]);
}

function stepItem(by: number): void {
  const items = table.shown.flatMap((line) => line.items);
  const first = items.findIndex((item) => item.line === chosenLine);
  const at = chosenItem ? items.indexOf(chosenItem) + by : first;
  const item = items[Math.min(Math.max(at, 0), items.length - 1)];
  go(item?.line, item);
}

/** A search for a whole designator goes to that part. */
function find(): void {
  const wanted = search.value.trim();
  table.filter(wanted);
  say("outcome", outcomeOf(wanted));
  const shown = table.shown;
  const item = shown.flatMap((line) => line.items).find(({ refdes }) => refdes.toLowerCase() === wanted.toLowerCase());
  go(item?.line ?? (shown.length === 1 ? shown[0] : undefined), item);
}

const KEYS = new Map<string, () => void>([
  ["ArrowDown", () => stepLine(1)],
  ["ArrowUp", () => stepLine(-1)],
  ["ArrowRight", () => stepItem(1)],
  ["ArrowLeft", () => stepItem(-1)],
  ["s", () => chosenLine && table.toggle(chosenLine, "sourced")],
  ["p", () => chosenLine && table.toggle(chosenLine, "placed")],
  ["/", () => search.select()],
  ["Escape", () => go(undefined)],
]);

// This listens before a canvas does, so that the arrows still step after a click on the board.
function press(event: KeyboardEvent): void {
  const action = KEYS.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
  const leavesSearch = ["ArrowDown", "ArrowUp", "Enter", "Escape"].includes(event.key);
  if (event.ctrlKey || event.metaKey || event.altKey || (event.target === search && !leavesSearch)) {
    return;
  }
  search.blur();
  if (action) {
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

let isPrintable = false;

/** Draws the sheets, the first time that they are needed. */
function preparePrint(): void {
  byId("notes", HTMLDetailsElement).open = true;
  if (!isPrintable) {
    const { sheets, places } = printoutOf(data.title, scene, lines);
    byId("sheets", HTMLElement).replaceChildren(...sheets);
    table.showPlaces(places);
    isPrintable = true;
  }
}

// The two sides of a tall board go side by side.
const { left, bottom, right, top } = scene.bounds();
document.body.classList.toggle("tall", top - bottom > right - left);
showRemarks(byId("notes", HTMLDetailsElement), "note", data.notes);
search.addEventListener("input", find);
allPins.addEventListener("change", () => choose(chosenLine, chosenItem));
onClick("print", () => print());
closeMenusOnLeaving();
addEventListener("keydown", press, { capture: true });
addEventListener("beforeprint", preparePrint);
matchMedia("print").addEventListener("change", preparePrint);
for (const [id, stages] of [
  ["clear-placed", ["placed"]],
  ["clear-all", STAGES],
] as const) {
  onClick(id, () => {
    table.clear(stages);
    byId("clear", HTMLDetailsElement).open = false;
  });
}
choose(undefined);
