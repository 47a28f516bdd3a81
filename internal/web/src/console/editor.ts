// The SQL editor: a text area that lies over a coloured copy of its text.

import { byId, element, span } from "../shared/dom";
import type { Catalog } from "./api";
import { type Proposal, proposalsAt, tokensOf } from "./syntax";

export class Editor {
  catalog: Catalog | undefined;
  private readonly input = byId("sql", HTMLTextAreaElement);
  private readonly copy = byId("coloured", HTMLElement);
  private readonly list = byId("proposals", HTMLUListElement);
  private proposals: Proposal[] = [];
  private word = "";
  private chosen = 0;

  constructor(private readonly run: () => void) {
    this.input.addEventListener("input", (event) => {
      this.colour();
      this.propose(event instanceof InputEvent && event.inputType === "insertText" && /[\w.]/.test(event.data ?? ""));
    });
    this.input.addEventListener("scroll", () => this.copy.scrollTo(this.input.scrollLeft, this.input.scrollTop));
    this.input.addEventListener("keydown", (event) => this.press(event));
    for (const name of ["blur", "click"]) {
      this.input.addEventListener(name, () => this.propose(false));
    }
  }

  get text(): string {
    return this.input.value;
  }

  set text(sql: string) {
    this.input.value = sql;
    this.colour();
  }

  clearError(): void {
    this.colour();
  }

  /** Underlines the word at an offset, and says where that is. */
  showError(offset: number): string {
    const lines = this.text.slice(0, offset).split("\n");
    this.colour(offset);
    this.input.setSelectionRange(offset, offset);
    return `line ${lines.length}, column ${(lines.at(-1) ?? "").length + 1}`;
  }

  /** Returns the element of the token before the caret. */
  private colour(errorAt = -1): HTMLElement | undefined {
    const tokens = tokensOf(this.text);
    const wrong = tokens.findLast((token) => token.from <= errorAt && token.text.trim() !== "");
    const spans = tokens.map((token) => span(token === wrong ? "wrong" : token.kind, token.text));
    this.copy.replaceChildren(...spans, "\n ");
    this.copy.scrollTo(this.input.scrollLeft, this.input.scrollTop);
    return spans[tokens.findLastIndex((token) => token.from < this.input.selectionStart)];
  }

  private propose(wanted: boolean): void {
    [this.word, this.proposals] =
      wanted && this.catalog ? proposalsAt(this.text, this.input.selectionStart, this.catalog) : ["", []];
    this.chosen = 0;
    // A word that is whole needs no help, and Enter after it must start a new line.
    if (this.proposals.some(({ text }) => text.toLowerCase() === this.word.toLowerCase())) {
      this.proposals = [];
    }
    if (this.proposals.length > 0) {
      const place = (this.colour() ?? this.copy).getBoundingClientRect();
      this.list.style.left = `${place.left}px`;
      this.list.style.top = `${Math.min(place.bottom, this.input.getBoundingClientRect().bottom)}px`;
    }
    this.showProposals();
  }

  private showProposals(): void {
    const items = this.proposals.map((proposal, i) => {
      const properties = { id: `proposal-${i}`, role: "option", ariaSelected: String(i === this.chosen) };
      const item = element("li", properties, proposal.text, span("detail", proposal.detail));
      item.addEventListener("pointerdown", (event) => {
        event.preventDefault();
        this.accept(proposal);
      });
      return item;
    });
    this.list.replaceChildren(...items);
    this.list.hidden = items.length === 0;
    if (this.list.hidden) {
      this.input.removeAttribute("aria-activedescendant");
    } else {
      this.input.setAttribute("aria-activedescendant", `proposal-${this.chosen}`);
    }
  }

  private accept(proposal: Proposal): void {
    const caret = this.input.selectionStart;
    this.input.setSelectionRange(caret - this.word.length, caret);
    // This is the one way to insert text that leaves undo working.
    document.execCommand("insertText", false, proposal.text);
    this.propose(false);
  }

  private press(event: KeyboardEvent): void {
    const proposal = this.proposals[this.chosen];
    const count = this.proposals.length;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.shiftKey)) {
      this.propose(false);
      this.run();
    } else if (event.key === " " && event.ctrlKey) {
      this.propose(true);
    } else if (proposal && (event.key === "Tab" || event.key === "Enter")) {
      this.accept(proposal);
    } else if (proposal && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      this.chosen = (this.chosen + (event.key === "ArrowDown" ? 1 : count - 1)) % count;
      this.showProposals();
    } else if (proposal && event.key === "Escape") {
      event.stopPropagation();
      this.propose(false);
    } else {
      if (["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) {
        this.propose(false);
      }
      return;
    }
    event.preventDefault();
  }
}
