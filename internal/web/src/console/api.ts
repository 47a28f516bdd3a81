// The requests of package console.

import type { Result } from "../shared/results";
import type { BoardData, SheetData } from "../viewer/data";

export interface Status {
  generation: number;
  error: string;
  warnings: string[] | null;
  /** The tickets of the requests that wait for other queries to end. */
  waiting: string[];
}

/** Names a request to the server, and can cancel it. */
export interface Ticket {
  id: string;
  signal: AbortSignal;
}

export interface BoardName {
  design: string;
  board: string;
}

export interface Param {
  name: string;
  doc: string;
  default: string;
}

export interface Table {
  name: string;
  doc: string;
  kind: string;
  columns: { name: string; type: string; unit?: string; doc?: string }[];
}

export interface Script {
  name: string;
  doc: string;
  arguments?: string;
}

export interface Catalog {
  boards: (BoardName & { panel: boolean })[];
  tables: Table[];
  functions: Script[];
  reports: Script[];
  rules: Script[];
  formats: string[];
}

export interface Recipe {
  question: string;
  sql: string;
}

export interface Question {
  sql?: string;
  report?: string;
  check?: boolean;
  crosscheck?: boolean;
  /** A crosscheck also lists each thing that differs. */
  details?: boolean;
  rules?: string[];
  all?: boolean;
  params?: Record<string, string>;
}

export interface Outcome {
  results: Result[];
  notes: string[];
  params: Param[];
  error: string;
  offset: number;
}

export interface Point {
  x: number;
  y: number;
}

/** The columns of a finding, as its rule gave them. */
export interface FindingKey extends BoardName {
  rule: string;
  layer: string;
  items: string;
  x: number | null;
  y: number | null;
  measured: number | null;
  limit: number | null;
}

/** This is query.Evidence. Each list of shapes is their blobs end to end, in base 64. */
export interface Evidence {
  objects: string;
  faults: string;
  zones: string;
  edges: string;
  dimension: Point[];
  target: Point;
  names: { text: string; at: Point }[];
  center: Point;
  span: number;
}

export interface ExplainedFinding {
  reason: string;
  sentence: string;
  label: string;
  evidence: Evidence | null;
}

const token = new URLSearchParams(location.search).get("token") ?? "";

async function call(path: string, query: Record<string, string> = {}, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(`${path}?${new URLSearchParams({ ...query, token })}`, init);
  if (!response.ok) {
    throw new Error((await response.text()).trim());
  }
  return response;
}

async function get<T>(path: string, query: Record<string, string> = {}): Promise<T> {
  return (await call(path, query)).json();
}

export const getStatus = () => get<Status>("api/status");
export const getCatalog = () => get<Catalog>("api/catalog");
export const getCookbook = () => get<Recipe[]>("cookbook.json");
export const getBoard = ({ design, board }: BoardName) => get<BoardData>("api/board", { design, board });
export const getSheet = (design: string, board: string, layer: string) =>
  get<SheetData>("api/sheet", { design, board, layer });

export async function run(question: Question, { id, signal }: Ticket): Promise<Outcome> {
  return (await call("api/run", { ticket: id }, { method: "POST", body: JSON.stringify(question), signal })).json();
}

export async function explainFinding(key: FindingKey, signal: AbortSignal): Promise<ExplainedFinding> {
  return (await call("api/finding", {}, { method: "POST", body: JSON.stringify(key), signal })).json();
}

export async function download(question: Question, format: string, { id, signal }: Ticket): Promise<Blob> {
  const request = { method: "POST", body: JSON.stringify(question), signal };
  return (await call("api/download", { format, ticket: id }, request)).blob();
}
