-- Vias in the exposed part of a surface pad, which draw solder away unless they are filled. Counts the vias.
-- @heading Via in a surface pad
-- @reason An open via draws solder away from the joint.
-- @measure Vias in the pad
-- @show via_in_pad

-- include lands.sql
-- include openings.sql

CREATE TEMP VIEW soldered AS
SELECT * FROM bare_lands
WHERE NOT drilled AND (design, board, refdes) IN (
  SELECT design, board, refdes FROM components WHERE role <> 'part' AND refdes IS NOT NULL) IS NOT TRUE;

-- @not-run
SELECT design, board, 'it has no surface pads of parts' FROM boards
WHERE (design, board) IN (SELECT design, board FROM soldered) IS NOT TRUE
UNION ALL
SELECT design, board, 'it has no vias' FROM boards
WHERE (design, board) IN (SELECT design, board FROM holes WHERE via) IS NOT TRUE;

SELECT p.design, p.board, p.layer, p.x, p.y, p.label AS items, count(*) AS measured, 0 AS "limit"
FROM soldered p
CROSS JOIN nearby('holes', p.geom, 0) n ON n.design = p.design AND n.board = p.board
CROSS JOIN holes h ON h.rowid = n.id
-- A blind or buried via matters only where it comes out.
WHERE h.via AND NOT h.duplicate AND coalesce(iif(p.side = 'top', h.from_layer, h.to_layer), p.layer) = p.layer
  AND st_area(st_intersection(p.bare, h.geom)) > 1e-4
GROUP BY p.land;
