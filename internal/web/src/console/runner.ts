// Runs questions and downloads, and keeps the Run button saying what it will run.

import { byId, element, messageOf, onClick, say } from "../shared/dom";
import { writeQuestion } from "./address";
import type { Answers } from "./answers";
import { download, type Outcome, type Question, run } from "./api";
import { Editor } from "./editor";
import { unfold } from "./layout";
import { Task } from "./task";

const EXTENSIONS = new Map([
  ["table", "txt"],
  ["markdown", "md"],
]);

function fileNameOf({ report, check, crosscheck }: Question): string {
  if (crosscheck) {
    return "crosscheck";
  }
  return report ?? (check ? "findings" : "query");
}

function labelOf({ report, check, crosscheck, all, rules }: Question): string {
  if (crosscheck) {
    return "crosscheck";
  }
  if (report) {
    return `report ${report}`;
  }
  if (!check) {
    return "SQL";
  }
  return rules?.length ? `rule ${rules.join(", ")}` : `${all ? "all" : "usual"} rules`;
}

export class Runner {
  readonly editor = new Editor(() => this.runEditor());
  /** The question whose answer shows. */
  private asked: Question | undefined;
  /** What Run runs: a report or a check, or without one the editor's SQL. */
  private target: Question | undefined;
  private readonly query = new Task(byId("status", HTMLElement), "cancel");
  private readonly saving = new Task(byId("saving", HTMLElement), "cancel-download");

  constructor(private readonly answers: Answers) {
    const form = byId("params", HTMLFormElement);
    const checkParams = () => (this.asked?.check ? answers.params() : {});
    this.editor.onUse = () => this.aim(undefined);
    onClick("run", () => (this.target ? this.apply() : this.runEditor()));
    onClick("check", () => void this.ask({ check: true, params: checkParams() }));
    onClick("crosscheck", () => void this.ask({ crosscheck: true, details: true }));
    onClick("check-all", () => void this.ask({ check: true, all: true, params: checkParams() }));
    onClick("edit-shown", () => {
      this.editor.put(this.asked?.sql ?? "");
      byId("shown", HTMLElement).hidden = true;
    });
    form.addEventListener("input", () => this.aim(this.asked));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.apply();
    });
  }

  showProgress(waiting: string[]): void {
    this.query.showProgress(waiting);
    this.saving.showProgress(waiting);
  }

  /** Runs a question from outside the editor. Its SQL goes into the editor, unless that would replace a draft. */
  async ask(question: Question): Promise<void> {
    const { editor } = this;
    if (question.sql !== undefined && (!editor.hasDraft || question.sql === editor.text)) {
      editor.put(question.sql);
    }
    this.aim(question);
    await this.run(question);
  }

  /** Runs the question that shows on inputs that have changed. It leaves the editor and the fields as they are. */
  async repeat(): Promise<void> {
    if (this.asked) {
      await this.run(this.asked, true);
    }
  }

  private aim(question: Question | undefined): void {
    this.target = question?.sql === undefined ? question : undefined;
    byId("run", HTMLElement).textContent = `Run ${labelOf(this.target ?? {})}`;
    byId("editor", HTMLElement).classList.toggle("idle", this.target !== undefined);
  }

  private apply(): void {
    const params = this.answers.params();
    if (this.asked?.sql !== undefined && byId("shown", HTMLElement).hidden) {
      this.runEditor();
    } else {
      this.aim(this.asked);
      void this.run({ ...this.asked, params });
    }
  }

  private runEditor(): void {
    this.editor.markSaved();
    this.aim(undefined);
    void this.run({ sql: this.editor.text, params: this.asked?.sql === undefined ? {} : this.answers.params() });
  }

  private async run(question: Question, keepFields = false): Promise<void> {
    const ticket = this.query.start("Running");
    const answer = byId("answer", HTMLElement);
    this.asked = question;
    writeQuestion(question);
    say("error", "");
    answer.ariaBusy = "true";
    byId("shown", HTMLElement).hidden = question.sql === undefined || question.sql === this.editor.text;
    byId("shown-sql", HTMLElement).textContent = question.sql ?? "";
    const outcome = await run(question, ticket).catch((failure: unknown): Outcome => {
      const error = ticket.signal.aborted ? "" : messageOf(failure);
      return { results: [], notes: [], params: [], error, offset: -1 };
    });
    if (!this.query.finish(ticket, (milliseconds) => `${milliseconds} ms`)) {
      return;
    }
    answer.ariaBusy = "false";
    say("error", outcome.error);
    if (outcome.offset >= 0 && question.sql === this.editor.text) {
      unfold("editor");
      say("error", `At ${this.editor.showError(outcome.offset)}: ${outcome.error}`);
    }
    byId("downloads", HTMLElement).hidden = outcome.results.length === 0;
    if (!keepFields && !ticket.signal.aborted) {
      this.answers.showParams(question, outcome);
    }
    this.answers.show(question, outcome);
  }

  /** Downloads the answer that shows. Parameters that have been typed are applied first, so that the two agree. */
  async save(format: string): Promise<void> {
    const question = { ...this.asked, params: this.answers.params() };
    const name = `${fileNameOf(question)}.${EXTENSIONS.get(format) ?? format}`;
    const ticket = this.saving.start(`Preparing ${name}`);
    byId("downloads", HTMLDetailsElement).open = false;
    if (JSON.stringify(question.params) !== JSON.stringify(this.asked?.params ?? {})) {
      void this.run(question);
    }
    try {
      const href = URL.createObjectURL(await download(question, format, ticket));
      element("a", { href, download: name }).click();
      URL.revokeObjectURL(href);
      this.saving.finish(ticket, () => `Saved ${name}`);
    } catch (failure) {
      if (this.saving.finish(ticket, () => "") && !ticket.signal.aborted) {
        say("error", `${name} was not saved: ${messageOf(failure)}`);
      }
    }
  }
}
