// Describes what was clicked on the board, and offers the queries about it.

import { button, byId, element } from "../shared/dom";
import { millimetres, sizeText } from "../shared/results";
import type { Picked } from "../viewer/pick";
import type { Piece } from "../viewer/scene";

function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function sizeOf(piece: Piece): string {
  const pen = piece.shape.figures[0]?.width ?? 0;
  if (piece.kind === "track" && pen > 0) {
    return `${millimetres(pen)} mm wide`;
  }
  return sizeText(piece.shape);
}

/** The scope is the design, if there are several boards to tell apart. */
export function showCard(picked: Picked | undefined, scope: string | undefined, ask: (sql: string) => void): void {
  const card = byId("card", HTMLElement);
  card.hidden = !picked;
  if (!picked) {
    return;
  }
  const { piece, part, copy } = picked;
  const pin = piece?.pin ? ` ${piece.refdes}.${piece.pin}` : "";
  const facts = [
    ["Net", piece?.net],
    ["Layer", piece?.layer],
    ["Size", piece && sizeOf(piece)],
    ["Part", part && [part.refdes, part.value, part.populate ? "" : "not populated"].filter(Boolean).join(" · ")],
    ["Footprint", part?.footprint],
  ].filter(([, value]) => value);
  const list = facts.flatMap(([name, value]) => [element("dt", {}, name ?? ""), element("dd", {}, value ?? "")]);
  const where = scope === undefined ? "" : `design = ${literal(scope)} AND board = ${literal(copy.drawing.name)} AND `;
  const places = scope === undefined ? "" : "design, board, ";
  const offers = element("p");
  const offer = (label: string, sql: string) => offers.append(button("", () => ask(sql), label));
  if (piece?.net) {
    const condition = `WHERE ${where}net = ${literal(piece.net)}`;
    offer("Query this net", `SELECT ${places}net, layer, kind, refdes, pin, geom FROM copper\n${condition}`);
    if ([...copy.drawing.sheets.values()].some((sheet) => sheet.some((other) => other.pin))) {
      offer("Its pins", `SELECT ${places}net, refdes, pin, x, y FROM pins\n${condition}`);
    }
  }
  if (part?.refdes) {
    offer("Query this part", `SELECT * FROM components\nWHERE ${where}refdes = ${literal(part.refdes)}`);
  }
  const title = piece ? piece.kind + pin : `part ${part?.refdes ?? ""}`;
  card.replaceChildren(element("h2", {}, title), element("dl", {}, ...list), offers);
}
