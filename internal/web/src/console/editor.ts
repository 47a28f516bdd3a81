// The SQL editor: a text area that lies over a coloured copy of its text.

import { byId, element, span } from "../shared/dom";
import type { Catalog } from "./api";
import { completionAt } from "./completion";
import { ProposalList } from "./proposals";
import { tokensOf } from "./syntax";

/** The key under which the tab keeps SQL that has not been run, for when the page is loaded again. */
const DRAFT_KEY = "boardql draft";

function storage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}

export class Editor {
  catalog: Catalog | undefined;
  /** Is told when the user turns to the editor. */
  onUse: () => void = () => {};
  private readonly input = byId("sql", HTMLTextAreaElement);
  private readonly copy = byId("coloured", HTMLElement);
  private readonly proposals = new ProposalList(this.input, (from, to, text) => this.replace(from, to, text));
  /** The text as it was last run or put in. The browser's history has it. */
  private saved = "";
  private isReplacing = false;

  constructor(private readonly run: () => void) {
    this.input.value = storage()?.getItem(DRAFT_KEY) ?? "";
    this.colour();
    this.input.addEventListener("input", (event) => this.edited(event));
    this.input.addEventListener("scroll", () => this.copy.scrollTo(this.input.scrollLeft, this.input.scrollTop));
    this.input.addEventListener("keydown", (event) => this.press(event));
    this.input.addEventListener("focus", () => this.isReplacing || this.onUse());
    for (const name of ["blur", "click"]) {
      this.input.addEventListener(name, () => this.proposals.close());
    }
  }

  get text(): string {
    return this.input.value;
  }

  /** Reports whether it holds SQL that has not been run. */
  get hasDraft(): boolean {
    return this.text !== this.saved && this.text.trim() !== "";
  }

  /** Notes that the text has been run. */
  markSaved(): void {
    this.saved = this.text;
    storage()?.removeItem(DRAFT_KEY);
    this.colour();
  }

  /** Replaces the text, so that undo brings it back. */
  put(sql: string): void {
    const frame = byId("editor", HTMLElement);
    const focused = document.activeElement;
    if (this.text === "") {
      this.input.value = sql;
    } else if (sql !== this.text) {
      // Only a field that shows and has the focus can be edited. A tablet's keyboard is kept down meanwhile.
      const wasHidden = frame.hidden;
      frame.hidden = false;
      this.isReplacing = true;
      this.input.inputMode = "none";
      this.input.focus({ preventScroll: true });
      this.replace(0, this.text.length, sql);
      this.input.blur();
      if (focused instanceof HTMLElement) {
        focused.focus({ preventScroll: true });
      }
      this.input.inputMode = "";
      this.isReplacing = false;
      frame.hidden = wasHidden;
    }
    this.markSaved();
  }

  /** Underlines the word at an offset, scrolls to it, and says where it is. */
  showError(offset: number): string {
    const lines = this.text.slice(0, offset).split("\n");
    this.colour(offset);
    const wrong = this.copy.querySelector<HTMLElement>(".wrong");
    if (wrong) {
      const below = wrong.getBoundingClientRect().top - this.copy.getBoundingClientRect().top;
      this.input.scrollTop += below - this.input.clientHeight / 2;
    }
    return `line ${lines.length}, column ${(lines.at(-1) ?? "").length + 1}`;
  }

  private replace(from: number, to: number, text: string): void {
    this.input.setSelectionRange(from, to);
    // This is the one way to insert text that leaves undo working.
    document.execCommand("insertText", false, text);
  }

  private edited(event: Event): void {
    if (this.isReplacing) {
      return;
    }
    const isTyped = event instanceof InputEvent && event.inputType === "insertText";
    storage()?.setItem(DRAFT_KEY, this.text);
    this.onUse();
    this.colour();
    this.proposals.close();
    if (isTyped && /^[\p{L}\d_.]$/u.test(event.data ?? "")) {
      this.propose(false);
    }
  }

  /** Rebuilds the copy, with an element for each line. Returns the element of the token before the caret. */
  private colour(errorAt = -1): HTMLElement | undefined {
    const tokens = tokensOf(this.text);
    const wrong = tokens.findLast((token) => token.from <= errorAt && token.kind !== "space");
    const lines = [element("div")];
    let atCaret: HTMLElement | undefined;
    for (const token of tokens) {
      for (const [i, text] of token.text.split("\n").entries()) {
        if (i > 0) {
          lines.push(element("div"));
        }
        const piece = span(token === wrong ? "wrong" : token.kind, text);
        lines.at(-1)?.append(piece);
        atCaret = token.from < this.input.selectionStart ? piece : atCaret;
      }
    }
    this.copy.replaceChildren(...lines);
    this.copy.scrollTo(this.input.scrollLeft, this.input.scrollTop);
    return atCaret;
  }

  private propose(asked: boolean): void {
    const completion = this.catalog && completionAt(this.text, this.input.selectionStart, this.catalog, asked);
    if (completion) {
      const place = (this.colour() ?? this.copy).getBoundingClientRect();
      this.proposals.open(completion, place.left, Math.min(place.bottom, this.input.getBoundingClientRect().bottom));
    }
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing) {
      return;
    }
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.shiftKey)) {
      this.proposals.close();
      this.run();
    } else if (event.key === " " && event.ctrlKey) {
      this.propose(true);
    } else if (!this.proposals.press(event)) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }
}
