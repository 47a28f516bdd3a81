-- Copper that is too close to the board's edge, to a cutout or to a V-cut, or crosses it.
-- @heading Copper too close to the edge
-- @reason Routing or scoring may expose or smear the copper, which then corrodes or shorts.
-- @measure Gap to the edge (mm)
-- @show edge_gap
-- @param min_edge_clearance = 0.25  Minimum clearance from copper to an edge, in mm.

-- @not-run
SELECT design, board, 'it has no outline' FROM boards WHERE geom IS NULL
UNION ALL
SELECT design, board, 'it has no copper' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board);

-- @not-run
SELECT design, board, reason, layer FROM copper_gaps;

-- A panel's scores cut its copies too, so each is brought into the coordinates of the board that is copied.
CREATE TEMP TABLE scores AS
SELECT design, board, geom FROM score_lines()
UNION
SELECT s.design, p.board,
  st_place(st_place(s.geom, -origin_x, -origin_y, 0, 0), 0, 0, iif(mirror, rotation, -rotation), mirror)
FROM score_lines() s CROSS JOIN panel_copies p ON p.design = s.design AND p.panel = s.board;

CREATE TEMP TABLE near_edges AS SELECT * FROM copper_edge_places(max(0, :min_edge_clearance - 0.001));

CREATE INDEX temp.near_edges_by_piece ON near_edges (id);

-- An edge goes before a score that runs along it.
CREATE TEMP TABLE near_scores AS
SELECT s.design, s.board, c.layer, n.id, n.distance,
  st_centroid(st_intersection(c.geom, st_buffer(s.geom, n.distance + 0.002))) AS spot
FROM scores s
CROSS JOIN nearby('copper', s.geom, max(0, :min_edge_clearance)) n ON n.design = s.design AND n.board = s.board
CROSS JOIN copper c ON c.rowid = n.id
WHERE NOT EXISTS (
  SELECT 1 FROM near_edges e
  WHERE e.id = n.id AND (off_board
    OR round(e.distance, 4) <= round(n.distance, 4) AND st_dwithin(s.geom, st_point(e.x, e.y), :min_edge_clearance)));

CREATE TEMP VIEW approaches AS
SELECT design, board, layer, id, distance, x, y, off_board, 0 AS at_score, rowid AS position, extent FROM near_edges
UNION ALL
SELECT design, board, layer, id, min(distance), round(st_x(spot), 3) AS x, round(st_y(spot), 3) AS y, 0, 1, id, NULL
FROM near_scores GROUP BY id, x, y;

-- Copper without a net that is off the board is a drawing frame or a title.
-- A stroke without a net that is half off it is the outline itself, or a crop mark.
-- All copper that crosses the edge measures 0, so its extent includes the size of what is outside.
SELECT e.design, e.board, e.layer, x, y,
  c.label || CASE WHEN off_board THEN ', off the board' WHEN at_score THEN ', at a V-cut' ELSE '' END AS items,
  distance AS measured, :min_edge_clearance AS "limit",
  c.kind || ' ' || off_board || at_score AS finding_kind, e.id AS finding_set,
  round(extent + iif(distance > 0, 0, (
    SELECT coalesce(st_perimeter(st_difference(c.geom, b.geom)), 0) / 2 FROM boards b
    WHERE b.design = e.design AND b.board = e.board)), 3) AS finding_extent
FROM approaches e CROSS JOIN copper c ON c.rowid = e.id
WHERE CASE WHEN off_board THEN c.net IS NOT NULL
  WHEN distance >= :min_edge_clearance - 0.001 THEN 0
  WHEN c.kind = 'track' AND c.net IS NULL THEN 0.55 * st_area(c.geom) <= (
    SELECT st_area(st_intersection(c.geom, b.geom)) FROM boards b WHERE b.design = e.design AND b.board = e.board)
  ELSE 1 END
ORDER BY at_score, position;
