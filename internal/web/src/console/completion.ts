// Proposes the names that a word may become.

import type { Catalog } from "./api";
import { KEYWORDS, type Token, tokensOf } from "./syntax";

const BUILT_IN = "count sum total avg min max round abs coalesce iif group_concat lower upper substr printf".split(" ");
const MAX_PROPOSALS = 12;

export interface Proposal {
  /** The name without quotes. */
  name: string;
  /** What is inserted. */
  text: string;
  detail: string;
}

/** Proposals, and the part of the SQL that one would replace. */
export interface Completion {
  from: number;
  to: number;
  proposals: Proposal[];
}

function identifier(name: string, detail: string): Proposal {
  const isPlain = /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !KEYWORDS.has(name.toUpperCase());
  return { name, text: isPlain ? name : `"${name.replaceAll('"', '""')}"`, detail };
}

function verbatim(text: string, detail: string): Proposal {
  return { name: text, text, detail };
}

function nameOf(token: Token | undefined): string {
  const text = token?.text.toLowerCase() ?? "";
  return token?.kind === "quoted" ? text.slice(1).replace(/["`\]]$/, "") : text;
}

/** Returns the columns of the tables that some SQL names, or with a qualifier those of the one that it stands for. */
function columnsIn(words: string[], qualifier: string, catalog: Catalog): Proposal[] {
  const named = catalog.tables.filter((table) => words.includes(table.name.toLowerCase()));
  const withoutAs = words.filter((word) => word !== "as");
  const isMeant = (name: string) =>
    name === qualifier || withoutAs.some((word, i) => word === name && withoutAs[i + 1] === qualifier);
  const meant = named.filter((table) => isMeant(table.name.toLowerCase()));
  const usual = catalog.tables.filter((table) => table.kind !== "source");
  const tables = [meant, named].find((some) => some.length > 0) ?? usual;
  return tables.flatMap((table) =>
    table.columns.map(({ name, unit, type }) => identifier(name, `${table.name} · ${unit ?? type.toLowerCase()}`)),
  );
}

/** Returns what may follow some tokens. */
function candidates(before: Token[], words: string[], catalog: Catalog): Proposal[] {
  const last = before.at(-1);
  const tables = catalog.tables.map((table) => identifier(table.name, "table"));
  const functions = catalog.functions.map((f) => verbatim(`${f.name}(`, f.arguments ?? ""));
  const keywords = [...KEYWORDS].map((text) => verbatim(text, "keyword"));
  if (last?.text === ".") {
    return columnsIn(words, nameOf(before.at(-2)), catalog);
  }
  if (["from", "join"].includes(nameOf(last))) {
    return [...tables, ...functions.filter((f) => /^(nearby|copper_)/.test(f.text))];
  }
  const builtIn = BUILT_IN.map((name) => verbatim(`${name}(`, "function"));
  return [...columnsIn(words, "", catalog), ...keywords, ...builtIn, ...functions, ...tables];
}

/** Reports whether a word is probably a new name, such as h in "holes h". */
function isAlias(word: string, last: Token | undefined): boolean {
  const maxAliasLength = 2;
  const followsName = last?.kind === "word" || last?.kind === "quoted" || last?.text === ")";
  return nameOf(last) === "as" || (followsName && word.length <= maxAliasLength);
}

/** Returns what the word at the caret may become. Unless the user has asked, a word that looks finished gets none. */
export function completionAt(sql: string, caret: number, catalog: Catalog, asked: boolean): Completion | undefined {
  const tokens = tokensOf(sql).filter(({ kind }) => kind !== "space");
  const touched = tokens.find(({ from, text }) => from < caret && caret <= from + text.length);
  if (touched && ["comment", "string", "number", "param"].includes(touched.kind)) {
    return undefined;
  }
  const token = touched?.kind === "mark" ? undefined : touched;
  const from = token?.from ?? caret;
  const word = token ? nameOf({ ...token, text: sql.slice(from, caret) }) : "";
  const before = tokens.filter((other) => other.from < from && other.kind !== "comment");
  const isInsideWord = /^[\p{L}\d_]/u.test(sql.slice(caret));
  if (!asked && (isInsideWord || isAlias(word, before.at(-1)))) {
    return undefined;
  }
  // An open quote seems to take in the rest of its line, which must stay.
  const words = [...tokensOf(sql.slice(0, from)), ...tokensOf(sql.slice(caret).replace(/^["`\]]/, ""))]
    .filter(({ kind }) => kind !== "space")
    .map(nameOf);
  const isQuoted = token?.kind === "quoted";
  const proposals = candidates(before, words, catalog)
    .filter(({ name, detail }) => name.toLowerCase().startsWith(word) && !(isQuoted && detail === "keyword"))
    .filter(({ text }, i, all) => all.findIndex((other) => other.text === text) === i);
  const isWhole = !isQuoted && proposals.some(({ text }) => text.toLowerCase() === word);
  if (proposals.length === 0 || (isWhole && !asked)) {
    return undefined;
  }
  const closesHere = isQuoted && from + token.text.length === caret + 1 && /["`\]]/.test(sql.charAt(caret));
  return { from, to: closesHere ? caret + 1 : caret, proposals: proposals.slice(0, MAX_PROPOSALS) };
}
