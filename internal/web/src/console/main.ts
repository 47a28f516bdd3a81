// The console: it asks the questions, and follows the URL and the inputs.

import { button, byId, onClick, showRemarks } from "../shared/dom";
import { readQuestion, writeQuestion } from "./address";
import { Answers } from "./answers";
import { type Catalog, download, getCatalog, getCookbook, getStatus, type Question, run } from "./api";
import { BoardPane } from "./board";
import { Editor } from "./editor";
import { showSidebar } from "./sidebar";

const FIRST_SQL = "SELECT refdes, value, package, side, geom\nFROM components\nORDER BY refdes COLLATE natsort";
const POLL_MS = 1000;
const EXTENSIONS = new Map([
  ["table", "txt"],
  ["markdown", "md"],
]);

const editor = new Editor(runEditor);
const board = new BoardPane((sql) => void ask({ sql }));
const answers = new Answers(board);
let catalog: Catalog | undefined;
let asked: Question | undefined;
let running: AbortController | undefined;
let generation = 0;

function say(id: string, text: string): void {
  const place = byId(id, HTMLElement);
  place.textContent = text;
  place.hidden = text === "";
}

function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}

function setRunning(controller: AbortController | undefined): void {
  running = controller;
  byId("cancel", HTMLButtonElement).disabled = !controller;
  byId("answer", HTMLElement).ariaBusy = String(controller !== undefined);
}

async function ask(question: Question): Promise<void> {
  const controller = new AbortController();
  const started = performance.now();
  running?.abort();
  setRunning(controller);
  asked = question;
  writeQuestion(question);
  if (question.sql !== undefined && question.sql !== editor.text) {
    editor.text = question.sql;
  }
  say("error", "");
  say("status", "Running…");
  const outcome = await run(question, controller.signal).catch((failure: unknown) => {
    const error = controller.signal.aborted ? "" : messageOf(failure);
    return { results: [], notes: [], params: [], error, offset: -1 };
  });
  if (running !== controller) {
    return;
  }
  setRunning(undefined);
  const isPlaced = outcome.offset >= 0 && question.sql === editor.text;
  say("error", isPlaced ? `At ${editor.showError(outcome.offset)}: ${outcome.error}` : outcome.error);
  const took = `${Math.round(performance.now() - started)} ms`;
  say("status", controller.signal.aborted ? "Cancelled" : took);
  byId("downloads", HTMLElement).hidden = outcome.results.length === 0;
  answers.show(question, outcome);
}

function runEditor(): void {
  editor.clearError();
  void ask({ sql: editor.text, params: answers.params() });
}

async function save(format: string): Promise<void> {
  byId("downloads", HTMLDetailsElement).open = false;
  if (asked) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await download(asked, format));
    link.download = `${asked.report ?? (asked.check ? "findings" : "query")}.${EXTENSIONS.get(format) ?? format}`;
    link.click();
    URL.revokeObjectURL(link.href);
  }
}

/** Shows what the URL says, for inputs that are new or as they were. */
async function restore(changed: boolean): Promise<void> {
  if (changed) {
    const [fresh, cookbook] = await Promise.all([getCatalog(), getCookbook()]);
    const designs = new Set(fresh.boards.map(({ design }) => design));
    catalog = fresh;
    editor.catalog = fresh;
    answers.singles = [designs.size < 2 ? ["design"] : [], fresh.boards.length < 2 ? ["board"] : []].flat();
    showSidebar(fresh, cookbook, (question) => void ask(question));
    const formats = fresh.formats.map((format) => button("", () => void save(format), format));
    byId("formats", HTMLElement).replaceChildren(...formats);
  }
  const question = readQuestion();
  await board.restore(catalog?.boards ?? [], changed);
  if (question) {
    await ask(question);
  }
}

async function watch(): Promise<void> {
  try {
    const status = await getStatus();
    const kept = "The inputs have changed and cannot be read, so you see them as they were before: ";
    const warnings = byId("warnings", HTMLDetailsElement);
    say("trouble", status.error && kept + status.error);
    if (status.generation !== generation || warnings.querySelectorAll("li").length !== (status.warnings ?? []).length) {
      showRemarks(warnings, "warning", status.warnings ?? []);
    }
    if (status.generation !== generation) {
      say(
        "reloaded",
        generation > 0 ? `The inputs changed, and were reloaded at ${new Date().toLocaleTimeString()}` : "",
      );
      generation = status.generation;
      restore(true).catch((failure: unknown) => say("error", messageOf(failure)));
    }
  } catch {
    say("trouble", "The server does not answer. Start boardql serve again, and open the URL that it prints.");
  }
  setTimeout(watch, POLL_MS);
}

editor.text = FIRST_SQL;
onClick("run", runEditor);
onClick("cancel", () => running?.abort());
onClick("check", () => void ask({ check: true, params: asked?.check ? answers.params() : {} }));
onClick("check-all", () => void ask({ check: true, all: true, params: asked?.check ? answers.params() : {} }));
byId("params", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  void ask({ ...asked, params: answers.params() });
});
addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    board.dismiss();
  }
});
addEventListener("popstate", () => void restore(false));
addEventListener("unhandledrejection", (event) => say("error", messageOf(event.reason)));
void watch();
