// A request that may take long: it shows how long it has run or that it is waiting, and can be cancelled.

import { byId } from "../shared/dom";
import type { Ticket } from "./api";

export class Task {
  private controller: AbortController | undefined;
  private id = "";
  private activity = "";
  private started = 0;

  constructor(
    private readonly status: HTMLElement,
    private readonly cancelId: string,
  ) {
    byId(cancelId, HTMLElement).addEventListener("click", () => this.controller?.abort());
  }

  /** Starts a request, and cancels the one before. */
  start(activity: string): Ticket {
    this.controller?.abort();
    this.controller = new AbortController();
    this.id = String(Math.random());
    this.activity = activity;
    this.started = performance.now();
    this.showProgress([]);
    byId(this.cancelId, HTMLElement).hidden = false;
    return { id: this.id, signal: this.controller.signal };
  }

  /** Ends a request, and reports whether it is still the latest. */
  finish(ticket: Ticket, describe: (milliseconds: number) => string): boolean {
    if (ticket.id !== this.id) {
      return false;
    }
    this.controller = undefined;
    byId(this.cancelId, HTMLElement).hidden = true;
    const took = Math.round(performance.now() - this.started);
    this.status.textContent = ticket.signal.aborted ? "Cancelled" : describe(took);
    return true;
  }

  /** Takes the tickets that the server has waiting. */
  showProgress(waiting: string[]): void {
    if (this.controller) {
      const seconds = Math.floor((performance.now() - this.started) / 1000);
      const activity = waiting.includes(this.id) ? "Waiting for other queries to end" : this.activity;
      this.status.textContent = `${activity}…${seconds > 0 ? ` ${seconds} s` : ""}`;
    }
  }
}
