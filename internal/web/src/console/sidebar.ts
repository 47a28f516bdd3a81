// Lists the tables, reports, rules and recipes, each one click from running.

import { button, byId, element, span } from "../shared/dom";
import type { Catalog, Question, Recipe, Table } from "./api";

type Ask = (question: Question) => void;

function entry(name: string, doc: string, action: () => void): HTMLElement {
  const label = name ? [span("name", name), span("doc", doc)] : [doc];
  return element("li", {}, button("entry", action, ...label));
}

function tableEntry(table: Table, ask: Ask): HTMLElement {
  const columns = table.columns.flatMap((column) => [
    element("dt", {}, column.name, span("unit", column.unit ?? "")),
    element("dd", {}, column.doc ?? ""),
  ]);
  const run = button("run", () => ask({ sql: `SELECT * FROM ${table.name} LIMIT 1000` }), "Rows");
  run.ariaLabel = `Rows of ${table.name}`;
  const summary = element("summary", { title: table.doc }, span("name", table.name));
  const details = element(
    "details",
    {},
    summary,
    element("p", { className: "doc" }, table.doc),
    element("dl", {}, ...columns),
  );
  return element("li", { className: "table" }, details, run);
}

function group(title: string, open: boolean, items: HTMLElement[]): HTMLElement {
  const summary = element("summary", {}, title, span("amount", String(items.length)));
  return element("details", { className: "group", open }, summary, element("ul", {}, ...items));
}

function filter(wanted: string): void {
  for (const section of document.querySelectorAll<HTMLDetailsElement>("#contents > details")) {
    const items = [...section.querySelectorAll<HTMLElement>(":scope > ul > li")];
    for (const item of items) {
      item.hidden = !item.textContent.toLowerCase().includes(wanted.toLowerCase());
    }
    section.hidden = items.every((item) => item.hidden);
    section.open ||= wanted !== "";
  }
}

export function showSidebar(catalog: Catalog, cookbook: Recipe[], ask: Ask): void {
  const tables = (isSource: boolean) =>
    catalog.tables.filter((table) => (table.kind === "source") === isSource).map((table) => tableEntry(table, ask));
  const reports = catalog.reports.map(({ name, doc }) => entry(name, doc, () => ask({ report: name })));
  const rules = catalog.rules.map(({ name, doc }) => entry(name, doc, () => ask({ check: true, rules: [name] })));
  const recipes = cookbook.map(({ question, sql }) => entry("", question, () => ask({ sql })));
  const functions = catalog.functions.map((f) =>
    element("li", { className: "entry" }, span("name", `${f.name}(${f.arguments ?? ""})`), span("doc", f.doc)),
  );
  byId("contents", HTMLElement).replaceChildren(
    group("Reports", false, reports),
    group("Rules", false, rules),
    group("Cookbook", false, recipes),
    group("Tables", true, tables(false)),
    group("Functions", false, functions),
    group("IPC-2581 elements", false, tables(true)),
  );
  const search = byId("search", HTMLInputElement);
  search.oninput = () => filter(search.value);
}
