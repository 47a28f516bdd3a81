// The console: it follows the URL and the inputs.

import { button, byId, messageOf, say, showRemarks } from "../shared/dom";
import { closeMenusOnLeaving } from "../shared/menus";
import { readQuestion } from "./address";
import { Answers } from "./answers";
import { type Catalog, getCatalog, getCookbook, getStatus, type Question } from "./api";
import { BoardPane } from "./board";
import { arrangePanes, leaveSidebar } from "./layout";
import { Runner } from "./runner";
import { showSidebar } from "./sidebar";

const POLL_MS = 1000;

const board = new BoardPane((sql) => void runner.ask({ sql }));
const answers = new Answers(board);
const runner: Runner = new Runner(answers);
let boards: Catalog["boards"] = [];
let generation = 0;

/** Rows need the keys that tell the boards apart, to light up on their own board. */
function firstSQL(): string {
  const keys = ["design", "board"].filter((key) => !answers.singles.includes(key)).map((key) => `${key}, `);
  const prefix = keys.join("");
  const select = `SELECT ${prefix}refdes, value, footprint, side, geom`;
  return `${select}\nFROM components\nORDER BY ${prefix}refdes COLLATE natsort`;
}

function askFromSidebar(question: Question): void {
  leaveSidebar();
  void runner.ask(question);
}

async function readCatalog(): Promise<void> {
  const [catalog, cookbook] = await Promise.all([getCatalog(), getCookbook()]);
  const designs = new Set(catalog.boards.map(({ design }) => design));
  boards = catalog.boards;
  runner.editor.catalog = catalog;
  answers.singles = [designs.size < 2 ? ["design"] : [], boards.length <= designs.size ? ["board"] : []].flat();
  showSidebar(catalog, cookbook, askFromSidebar);
  const formats = catalog.formats.map((format) => button("", () => void runner.save(format), format));
  byId("formats", HTMLElement).replaceChildren(...formats);
}

/** Shows what the URL says. */
async function follow(inputsChanged: boolean): Promise<void> {
  const question = readQuestion();
  await board.restore(boards, inputsChanged);
  if (question) {
    await runner.ask(question);
  }
}

async function start(): Promise<void> {
  await readCatalog();
  if (runner.editor.text === "") {
    runner.editor.put(readQuestion()?.sql ?? firstSQL());
  }
  await follow(true);
}

async function reload(): Promise<void> {
  say("reloaded", `The inputs changed, and were reloaded at ${new Date().toLocaleTimeString()}`);
  await readCatalog();
  await board.restore(boards, true);
  await runner.repeat();
}

async function watch(): Promise<void> {
  try {
    const status = await getStatus();
    const kept = "The inputs have changed and cannot be read, so you see them as they were before: ";
    const warnings = byId("warnings", HTMLDetailsElement);
    say("trouble", status.error && kept + status.error);
    runner.showProgress(status.waiting);
    if (status.generation !== generation || warnings.querySelectorAll("li").length !== (status.warnings ?? []).length) {
      showRemarks(warnings, "warning", status.warnings ?? []);
    }
    if (status.generation !== generation) {
      void (generation === 0 ? start() : reload());
      generation = status.generation;
    }
  } catch {
    say("trouble", "The server does not answer. Start boardql serve again, and open the URL that it prints.");
  }
  setTimeout(watch, POLL_MS);
}

arrangePanes();
closeMenusOnLeaving();
addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !document.querySelector("dialog[open]")) {
    board.dismiss();
  }
});
addEventListener("popstate", () => void follow(false));
addEventListener("unhandledrejection", (event) => say("error", messageOf(event.reason)));
void watch();
