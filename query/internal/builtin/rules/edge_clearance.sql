-- Copper that is too close to the board's edge or to a cutout, or crosses it.
-- @param min_edge_clearance = 0.25  Smallest gap from copper to an edge, in mm.

-- @not-run
SELECT design, board, 'it has no outline' FROM boards WHERE geom IS NULL
UNION ALL
SELECT design, board, 'it has no copper' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board);

-- @not-run
SELECT design, board, reason, layer FROM copper_gaps;

-- Copper without a net that is off the board is a drawing frame or a title.
-- A stroke without a net that is half off it is the outline itself, or a crop mark.
SELECT e.design, e.board, e.layer, x, y, c.label || iif(off_board, ', off the board', '') AS items,
  distance AS measured, :min_edge_clearance AS "limit"
FROM copper_edges(max(0, :min_edge_clearance - 0.001)) e CROSS JOIN copper c ON c.rowid = e.id
WHERE CASE WHEN off_board THEN c.net IS NOT NULL
  WHEN distance >= :min_edge_clearance - 0.001 THEN 0
  WHEN c.kind = 'track' AND c.net IS NULL THEN 0.55 * st_area(c.geom) <= (
    SELECT st_area(st_intersection(c.geom, b.geom)) FROM boards b WHERE b.design = e.design AND b.board = e.board)
  ELSE 1 END;
