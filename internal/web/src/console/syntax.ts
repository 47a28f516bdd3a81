// Splits SQL into tokens, for colouring and for completion.

export const KEYWORDS = new Set(
  `SELECT FROM WHERE GROUP BY ORDER HAVING LIMIT OFFSET JOIN LEFT CROSS INNER ON USING AS AND OR NOT IN IS NULL LIKE
  GLOB REGEXP BETWEEN CASE WHEN THEN ELSE END DISTINCT UNION ALL EXCEPT INTERSECT WITH RECURSIVE CREATE TEMP VIEW TABLE
  VALUES EXISTS CAST COLLATE ASC DESC OVER PARTITION WINDOW FILTER`.split(/\s+/),
);

const PATTERNS = {
  comment: /--.*|\/\*[\s\S]*?(?:\*\/|$)/u,
  string: /'[^']*'?/u,
  // A name that is still being typed ends with its line.
  quoted: /"(?:[^"\n]|"")*"?|`[^`\n]*`?|\[[^\]\n]*\]?/u,
  number: /\d[\w.]*/u,
  param: /[:@$][\p{L}\d_]+/u,
  word: /[\p{L}\d_]+/u,
  space: /\s+/u,
  mark: /./u,
};

type Kind = keyof typeof PATTERNS;

const KINDS = Object.keys(PATTERNS) as Kind[];
const TOKEN = new RegExp(KINDS.map((kind) => `(?<${kind}>${PATTERNS[kind].source})`).join("|"), "gu");

export interface Token {
  text: string;
  from: number;
  kind: Kind | "keyword";
}

export function tokensOf(sql: string): Token[] {
  return [...sql.matchAll(TOKEN)].map((match) => {
    const kind = KINDS.find((name) => match.groups?.[name] !== undefined) ?? "mark";
    return { text: match[0], from: match.index, kind: KEYWORDS.has(match[0].toUpperCase()) ? "keyword" : kind };
  });
}
