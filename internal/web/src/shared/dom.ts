// Elements are built from nodes and strings, and never from markup, so that names from a design stay text.

type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function span(className: string, ...children: Child[]): HTMLSpanElement {
  return element("span", { className }, ...children);
}

export function button(className: string, onclick: () => void, ...children: Child[]): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, ...children);
}

/** Returns an element that the page is known to have. */
export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${id}`);
  }
  return found;
}

export function onClick(id: string, action: () => void): void {
  byId(id, HTMLElement).addEventListener("click", action);
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Shows remarks in a details element, which is hidden if there are none. */
export function showRemarks(into: HTMLDetailsElement, noun: string, remarks: string[]): void {
  into.hidden = remarks.length === 0;
  // The one line has no room for the folders of a file.
  const first = remarks[0]?.replace(/^\S*[/\\](?=[^\s/\\]+: )/, "") ?? "";
  const summary = element("summary", {}, count(remarks.length, noun), span("first", first));
  const items = remarks.map((text) => element("li", {}, text));
  into.replaceChildren(summary, element("ul", { tabIndex: 0 }, ...items));
}

/** Shows a text in an element, which is hidden if the text is empty. */
export function say(id: string, text: string): void {
  const place = byId(id, HTMLElement);
  place.textContent = text;
  place.hidden = text === "";
}

export function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
