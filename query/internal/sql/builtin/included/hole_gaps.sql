-- The table wanted has one row, which says which holes to measure. One that may be plated is taken to be.
CREATE TEMP TABLE hole_counts AS
SELECT design, board, count(geom) AS placed, total(geom IS NULL OR doubt IS NOT NULL) AS unsure FROM wanted, holes
WHERE coalesce(plated, 1) = is_plated AND NOT duplicate
  AND (operation IN ('drill', 'rout') OR operation = 'backdrill' AND NOT is_plated)
GROUP BY 1, 2;

-- @not-run
SELECT design, board, 'it has no ' || description || ' holes whose place and shape are given' FROM wanted, boards
WHERE (design, board) IN (SELECT design, board FROM hole_counts WHERE placed > 0) IS NOT TRUE;

-- include copper_with_nets.sql

-- @not-run
SELECT design, board, plural(unsure, 'hole has', 'holes have') || ' no reliable size and position', 'some'
FROM hole_counts
WHERE unsure > 0;

-- A hole makes one finding for each net, on its worst layer.
SELECT n.design, n.board, n.layer, x, y, hole || ' and ' || c.label AS items, min(distance) AS measured,
  min_gap AS "limit", c.kind AS finding_kind,
  json_insert(json_group_array(DISTINCT 'layer ' || n.layer), '$[#]', hole, '$[#]', c.label) AS finding_objects
FROM wanted
CROSS JOIN copper_near_holes(max(0, min_gap - 0.001)) n
CROSS JOIN copper c ON c.rowid = n.id
WHERE n.plated = is_plated AND distance < min_gap - 0.001
GROUP BY n.design, n.board, hole_x, hole_y, coalesce(c.net, c.label);
