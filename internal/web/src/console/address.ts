// Keeps the question and the view in the URL's fragment, which the browser never sends.

import type { Side } from "../viewer/look";
import type { Camera } from "../viewer/viewer";
import type { BoardName, Question } from "./api";

export interface View {
  board: BoardName | undefined;
  side: Side;
  camera: Camera | undefined;
  switched: [layer: string, shown: boolean][];
}

const PARAM = ":";
const VIEW_KEYS = ["design", "board", "side", "at", "show", "hide"];

function current(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}

export function readQuestion(): Question | undefined {
  const keys = current();
  const given = [...keys].filter(([key]) => key.startsWith(PARAM));
  const params = Object.fromEntries(given.map(([key, value]) => [key.slice(PARAM.length), value]));
  const [sql, report, check] = [keys.get("sql"), keys.get("report"), keys.get("check")];
  if (keys.has("crosscheck")) {
    return { crosscheck: true, details: true };
  }
  if (check !== null) {
    return { check: true, all: check === "all", rules: keys.getAll("rule"), params };
  }
  if (report) {
    return { report, params };
  }
  return sql ? { sql, params } : undefined;
}

/** A new question is a new entry in the browser's history. */
export function writeQuestion(question: Question): void {
  const keys = new URLSearchParams();
  if (question.crosscheck) {
    keys.set("crosscheck", "");
  } else if (question.check) {
    keys.set("check", question.all ? "all" : "");
    for (const rule of question.rules ?? []) {
      keys.append("rule", rule);
    }
  } else {
    keys.set(question.report ? "report" : "sql", question.report ?? question.sql ?? "");
  }
  for (const [name, value] of Object.entries(question.params ?? {})) {
    keys.set(PARAM + name, value);
  }
  for (const [key, value] of [...current()].filter(([key]) => VIEW_KEYS.includes(key))) {
    keys.append(key, value);
  }
  if (String(keys) !== String(current())) {
    history.pushState(null, "", `#${keys}`);
  }
}

export function readView(): View {
  const keys = current();
  const [design, board] = [keys.get("design"), keys.get("board")];
  const [x = NaN, y = NaN, scale = NaN] = (keys.get("at") ?? "").split("_").map(Number);
  const switches = (key: string) => keys.getAll(key).map((layer): [string, boolean] => [layer, key === "show"]);
  return {
    board: design !== null && board !== null ? { design, board } : undefined,
    side: keys.get("side") === "bottom" ? "bottom" : "top",
    camera: Number.isFinite(x + y + scale) && scale > 0 ? { x, y, scale } : undefined,
    switched: [...switches("show"), ...switches("hide")],
  };
}

export function writeView({ board, side, camera, switched }: View): void {
  const decimals = 3;
  const keys = new URLSearchParams([...current()].filter(([key]) => !VIEW_KEYS.includes(key)));
  if (board) {
    keys.set("design", board.design);
    keys.set("board", board.board);
  }
  if (side === "bottom") {
    keys.set("side", side);
  }
  if (camera) {
    keys.set("at", [camera.x, camera.y, camera.scale].map((value) => value.toFixed(decimals)).join("_"));
  }
  for (const [layer, shown] of switched) {
    keys.append(shown ? "show" : "hide", layer);
  }
  if (String(keys) !== String(current())) {
    history.replaceState(null, "", `#${keys}`);
  }
}
