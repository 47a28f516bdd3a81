-- Copper that is too close to the board's edge or to a cutout, or crosses it.
-- @param min_edge_clearance = 0.25  Smallest gap from copper to an edge, in mm.

-- @not-run
SELECT design, board, 'it has no outline' FROM boards WHERE geom IS NULL
UNION ALL
SELECT design, board, 'it has no copper' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board);

-- @not-run
SELECT design, board, reason, layer FROM copper_gaps;

SELECT b.design, b.board, c.layer, n.near_x AS x, n.near_y AS y, c.label AS items, n.distance AS measured,
  :min_edge_clearance AS "limit"
FROM boards b
CROSS JOIN nearby('copper', st_boundary(b.geom), :min_edge_clearance) n ON n.design = b.design AND n.board = b.board
CROSS JOIN copper c ON c.rowid = n.id
WHERE n.distance < :min_edge_clearance - 0.001
  -- A stroke without a net that is half off the board is the outline itself, or a crop mark.
  AND NOT (c.kind = 'track' AND c.net IS NULL AND st_area(st_intersection(c.geom, b.geom)) < 0.55 * st_area(c.geom))
UNION ALL
-- Copper of a net that lies wholly off the board, or in a cutout. Without a net it is a drawing frame or a title.
SELECT b.design, b.board, c.layer, st_x(st_centroid(c.geom)), st_y(st_centroid(c.geom)), c.label || ', off the board',
  0, :min_edge_clearance
FROM boards b CROSS JOIN copper c ON c.design = b.design AND c.board = b.board
WHERE c.net IS NOT NULL AND NOT st_dwithin(b.geom, c.geom, max(0, :min_edge_clearance - 0.001));
