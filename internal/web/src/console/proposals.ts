// The list of completions under the caret.

import { byId, element, span } from "../shared/dom";
import type { Completion } from "./completion";

const NONE = -1;

export class ProposalList {
  private readonly list = byId("proposals", HTMLUListElement);
  private completion: Completion | undefined;
  /** The proposal that the user has moved to with the arrow keys. */
  private chosen = NONE;

  constructor(
    private readonly input: HTMLTextAreaElement,
    private readonly replace: (from: number, to: number, text: string) => void,
  ) {}

  open(completion: Completion, left: number, top: number): void {
    this.completion = completion;
    this.chosen = NONE;
    this.show();
    this.list.style.left = `${Math.min(left, innerWidth - this.list.offsetWidth)}px`;
    this.list.style.top = `${top}px`;
  }

  close(): void {
    this.completion = undefined;
    this.chosen = NONE;
    this.show();
  }

  /** Acts on a key, and reports whether the list has used it. Enter takes only what the user has chosen. */
  press(event: KeyboardEvent): boolean {
    const count = this.completion?.proposals.length ?? 0;
    const isPlain = !(event.shiftKey || event.ctrlKey || event.altKey || event.metaKey);
    const key = count > 0 && isPlain ? event.key : "";
    if (key === "Tab" || (key === "Enter" && this.chosen !== NONE)) {
      this.accept(Math.max(this.chosen, 0));
    } else if (key === "ArrowDown" || (key === "ArrowUp" && this.chosen !== NONE)) {
      this.chosen = key === "ArrowDown" ? (this.chosen + 1) % count : this.chosen - 1;
      this.show();
    } else {
      this.close();
      return key === "Escape";
    }
    return true;
  }

  private accept(index: number): void {
    const completion = this.completion;
    const proposal = completion?.proposals[index];
    if (completion && proposal) {
      this.replace(completion.from, completion.to, proposal.text);
    }
    this.close();
  }

  private show(): void {
    const items = (this.completion?.proposals ?? []).map((proposal, i) => {
      const properties = { id: `proposal-${i}`, role: "option", ariaSelected: String(i === this.chosen) };
      const item = element("li", properties, proposal.text, span("detail", proposal.detail));
      item.classList.toggle("on-tab", i === Math.max(this.chosen, 0));
      item.addEventListener("pointerdown", (event) => {
        event.preventDefault();
        this.accept(i);
      });
      return item;
    });
    this.list.replaceChildren(...items);
    this.list.hidden = items.length === 0;
    if (this.chosen === NONE) {
      this.input.removeAttribute("aria-activedescendant");
    } else {
      this.input.setAttribute("aria-activedescendant", `proposal-${this.chosen}`);
    }
  }
}
