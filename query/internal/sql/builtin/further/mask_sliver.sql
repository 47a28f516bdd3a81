-- Webs of solder mask between two openings that are too narrow to stay on the board.
-- @heading Solder mask web too narrow
-- @reason A narrow web flakes off or is removed by the fab, and solder can then bridge the pads.
-- @measure Web width (mm)
-- @show mask_gap
-- @param min_mask_web = 0.075  Minimum web width, in mm.

CREATE TEMP VIEW coating_layers AS
SELECT design, layer, side FROM layers WHERE kind = 'mask' AND side IN ('top', 'bottom');

-- include coatings.sql

-- @not-run
SELECT design, board, 'it has no solder mask artwork' FROM boards
WHERE (design, board) IN (SELECT design, board FROM coated_sides) IS NOT TRUE;

-- @not-run
SELECT design, board, reason, 'some' FROM coating_gaps;

SELECT a.design, a.board, a.name AS layer, n.near_x AS x, n.near_y AS y, a.label || ' and ' || b.label AS items,
  min(n.distance) AS measured, :min_mask_web AS "limit",
  min(a.kind, b.kind) || ' and ' || max(a.kind, b.kind) AS finding_kind, json_array(a.label, b.label) AS finding_objects
FROM coating a
CROSS JOIN nearby('coating', a.geom, :min_mask_web) n ON n.design = a.design AND n.board = a.board AND n.layer = a.layer
CROSS JOIN coating b ON b.rowid = n.id
CROSS JOIN boards ON boards.design = a.design AND boards.board = a.board
WHERE n.id > a.rowid AND n.distance > 0.001 AND n.distance < :min_mask_web - 0.001
  -- A third opening may take the web away, and a drawing beside the board has no mask.
  AND NOT EXISTS (
    SELECT 1 FROM nearby('coating', st_point(n.near_x, n.near_y), 0) c
    WHERE c.design = a.design AND c.board = a.board AND c.layer = a.layer)
  AND st_intersects(boards.geom, st_point(n.near_x, n.near_y)) IS NOT 0
GROUP BY a.design, a.board, a.name, items, round(n.near_x, 1), round(n.near_y, 1);
