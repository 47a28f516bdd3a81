// Colours SQL, and proposes the names that a word may become.

import type { Catalog } from "./api";

const KEYWORDS = new Set(
  `SELECT FROM WHERE GROUP BY ORDER HAVING LIMIT OFFSET JOIN LEFT CROSS INNER ON USING AS AND OR NOT IN IS NULL LIKE
  GLOB REGEXP BETWEEN CASE WHEN THEN ELSE END DISTINCT UNION ALL EXCEPT INTERSECT WITH RECURSIVE CREATE TEMP VIEW TABLE
  VALUES EXISTS CAST COLLATE ASC DESC OVER PARTITION WINDOW FILTER`.split(/\s+/),
);

const BUILT_IN = "count sum total avg min max round abs coalesce iif group_concat lower upper substr printf".split(" ");

export interface Token {
  text: string;
  from: number;
  kind: string;
}

export function tokensOf(sql: string): Token[] {
  const pattern =
    /(?<comment>--.*|\/\*[\s\S]*?(?:\*\/|$))|(?<string>'[^']*'?)|(?<number>\b\d[\d.]*)|(?<param>:\w+)|\w+|\s+|./gu;
  return [...sql.matchAll(pattern)].map((match) => {
    const named = Object.entries(match.groups ?? {}).find(([, text]) => text !== undefined)?.[0];
    const kind = named ?? (KEYWORDS.has(match[0].toUpperCase()) ? "keyword" : "");
    return { text: match[0], from: match.index, kind };
  });
}

export interface Proposal {
  text: string;
  detail: string;
}

/** Returns the columns of the tables that some SQL names, or with a qualifier those of the one that it stands for. */
function columnsIn(sql: string, qualifier: string, catalog: Catalog): Proposal[] {
  const words: string[] = sql.toLowerCase().match(/\w+/g) ?? [];
  let tables = catalog.tables.filter((table) => words.includes(table.name.toLowerCase()));
  const isAlias = (name: string) => new RegExp(`\\b${name}\\s+(as\\s+)?${qualifier}\\b`, "i").test(sql);
  const meant = tables.filter((table) => table.name === qualifier || isAlias(table.name));
  if (qualifier && meant.length > 0) {
    tables = meant;
  } else if (tables.length === 0) {
    tables = catalog.tables.filter((table) => table.kind !== "source");
  }
  return tables.flatMap((table) =>
    table.columns.map((column) => ({
      text: /^\w+$/.test(column.name) ? column.name : `"${column.name.replaceAll('"', '""')}"`,
      detail: [table.name, column.unit ?? column.type.toLowerCase()].join(" · "),
    })),
  );
}

/** Returns the word before the caret, and what it may become. */
export function proposalsAt(sql: string, caret: number, catalog: Catalog): [word: string, Proposal[]] {
  const most = 12;
  const inside = tokensOf(sql).findLast((token) => token.from < caret)?.kind ?? "";
  const [, lead = "", qualifier = "", word = ""] =
    /(\b(?:from|join)\s+)?(?:\b(\w+)\.)?(\w*)$/i.exec(sql.slice(Math.max(0, caret - 200), caret)) ?? [];
  if (["comment", "string", "number", "param"].includes(inside)) {
    return [word, []];
  }
  const tables = catalog.tables.map((table) => ({ text: table.name, detail: "table" }));
  const functions = catalog.functions.map((f) => ({ text: `${f.name}(`, detail: f.arguments ?? "" }));
  let all = [...tables, ...functions.filter((f) => /^(nearby|copper_)/.test(f.text))];
  if (qualifier) {
    all = columnsIn(sql, qualifier, catalog);
  } else if (!lead) {
    const keywords = [...KEYWORDS].map((text) => ({ text, detail: "keyword" }));
    const builtIn = BUILT_IN.map((name) => ({ text: `${name}(`, detail: "function" }));
    all = [...columnsIn(sql, "", catalog), ...keywords, ...builtIn, ...functions, ...tables];
  }
  const matching = all.filter(({ text }) => text.toLowerCase().replace('"', "").startsWith(word.toLowerCase()));
  const distinct = matching.filter(({ text }, i) => matching.findIndex((other) => other.text === text) === i);
  return [word, distinct.slice(0, most)];
}
