// Shows the outcome of a question: its results, its notes and its parameters.

import { button, byId, count, element, onClick, showRemarks } from "../shared/dom";
import { Columns, type Result } from "../shared/results";
import type { Outcome, Question } from "./api";
import type { BoardPane } from "./board";
import { EXACT, FindingPane } from "./finding";
import { Grid } from "./grid";
import { Locator } from "./rows";

export class Answers {
  /** The columns that could hold one value only, which a report and a check do not show. */
  singles: string[] = [];
  private readonly grid: Grid;
  private readonly form = byId("params", HTMLFormElement);
  private readonly finding: FindingPane;
  private isCheck = false;
  private result: Result | undefined;

  constructor(private readonly board: BoardPane) {
    this.finding = new FindingPane(board);
    this.grid = new Grid((row) => {
      this.showPosition();
      void (this.isCheck && this.result ? this.finding.show(new Columns(this.result), row) : board.visit(row));
    });
    onClick("previous", () => this.grid.choose(this.grid.chosen - 1));
    onClick("next", () => this.grid.choose(this.grid.chosen + 1));
  }

  /** Returns the parameters that the user has filled in. */
  params(): Record<string, string> {
    const filled = [...this.form.querySelectorAll("input")].filter((input) => input.value !== "");
    return Object.fromEntries(filled.map((input) => [input.name, input.value]));
  }

  /** Shows a field for each parameter. Many are folded away, unless one may be the cause of an error. */
  showParams(question: Question, outcome: Outcome): void {
    const maxUnfolded = 6;
    const fold = byId("limits", HTMLDetailsElement);
    const names = (list: { name: string }[]) => list.map(({ name }) => name).join();
    const isNew = names([...this.form.querySelectorAll("input")]) !== names(outcome.params);
    const focused = this.form.querySelector<HTMLInputElement>("input:focus")?.name;
    const fields = outcome.params.map(({ name, doc, default: placeholder }) => {
      const value = question.params?.[name] ?? "";
      return element("label", { title: doc }, name, element("input", { name, placeholder, value }));
    });
    this.form.replaceChildren(...fields, element("button", {}, "Apply"));
    [...this.form.querySelectorAll("input")].find(({ name }) => name === focused)?.focus();
    fold.hidden = fields.length === 0;
    fold.open = outcome.error !== "" || (isNew ? fields.length <= maxUnfolded : fold.open);
    const given = outcome.params.filter(({ name }) => question.params?.[name]);
    const changes = given.map(({ name }) => `${name} = ${question.params?.[name]}`).join(", ");
    const title = count(fields.length, question.check ? "limit" : "parameter");
    byId("limits-title", HTMLElement).textContent = changes ? `${title}: ${changes}` : title;
  }

  show(question: Question, outcome: Outcome): void {
    showRemarks(
      byId("notes", HTMLDetailsElement),
      "note",
      question.check ? [] : [...outcome.notes, ...this.doubts(outcome)],
    );
    this.isCheck = question.check === true;
    const tabs = outcome.results.map((result, i) => button("tab", () => open(i), result.title ?? `Result ${i + 1}`));
    const open = (index: number) => {
      for (const [i, tab] of tabs.entries()) {
        tab.ariaPressed = String(i === index);
      }
      this.finding.showTally(this.isCheck ? outcome.notes.join() : "");
      this.showResult(question, outcome.results[index]);
    };
    byId("tabs", HTMLElement).replaceChildren(...(question.sql && tabs.length < 2 ? [] : tabs));
    // A check that found nothing shows how each rule fared, since one that did not run has not passed.
    open((question.check || question.crosscheck) && outcome.results[0]?.rows.length === 0 ? 1 : 0);
  }

  /** Says so if places could be those of any of several boards. */
  private doubts({ results }: Outcome): string[] {
    const has = (name: string) =>
      results.some(({ columns }) => columns.some((column) => column.toLowerCase() === name));
    const key = ["design", "board"].find((name) => !this.singles.includes(name));
    if (!key || has(key) || has("panel") || !["geom", "x", "net", "refdes"].some(has)) {
      return [];
    }
    return [`the rows have no column ${key}, so some may be lit on a board that they are not of`];
  }

  /** SQL shows all that it selects. A report or a check leaves out the columns that say nothing. */
  private shownColumns(question: Question, { columns, rows }: Result): number[] {
    const isEmpty = (at: number) => rows.length > 0 && rows.every((row) => row[at] === null);
    const isIdle = (at: number) =>
      [...this.singles, "digest"].includes(columns[at] ?? "") || columns[at]?.startsWith(EXACT) || isEmpty(at);
    return [...columns.keys()].filter((at) => question.sql !== undefined || !isIdle(at));
  }

  private showResult(question: Question, result: Result | undefined): void {
    const inMillimetres = (question.params?.units ?? "mm") === "mm";
    const isOnPanel = /\bpanel_\w/i.test(question.sql ?? "");
    this.result = result;
    this.grid.show(result, result ? this.shownColumns(question, result) : []);
    this.showPosition();
    this.board.clearChoice();
    void this.board.light(result && new Locator(result, inMillimetres, isOnPanel));
  }

  private showPosition(): void {
    const { result, grid } = this;
    const position = byId("position", HTMLElement);
    const chosen = grid.chosen < 0 ? "" : `${(grid.chosen + 1).toLocaleString("en")} of `;
    const more = result?.truncated ? ", and more that only a download has" : "";
    position.textContent = result ? chosen + count(result.rows.length, "row") + more : "";
    position.classList.toggle("warning", more !== "");
    byId("stepper", HTMLElement).hidden = !result?.rows.length;
  }
}
