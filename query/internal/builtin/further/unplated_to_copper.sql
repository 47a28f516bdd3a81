-- Unplated holes and backdrills that are too close to copper, other than their own pads.
-- @param min_unplated_to_copper = 0.2  Smallest gap from the hole's wall to copper, in mm.

CREATE TEMP TABLE hole_counts AS
SELECT design, board, count(geom) AS placed, total(geom IS NULL OR doubt IS NOT NULL) AS unsure FROM holes
WHERE NOT plated AND operation IN ('drill', 'rout', 'backdrill') AND NOT duplicate GROUP BY 1, 2;

-- @not-run
SELECT design, board, 'it has no unplated holes whose place and shape are given' FROM boards
WHERE (design, board) IN (SELECT design, board FROM hole_counts WHERE placed > 0) IS NOT TRUE;

-- include copper_with_nets.sql

-- @not-run
SELECT design, board, printf('%d hole(s) have no sure size and place', unsure), 'some' FROM hole_counts
WHERE unsure > 0;

-- A hole makes one finding for each net, on its worst layer.
SELECT n.design, n.board, n.layer, x, y, hole || ' and ' || c.label AS items, min(distance) AS measured,
  :min_unplated_to_copper AS "limit", c.kind AS finding_kind,
  json_insert(json_group_array(DISTINCT 'layer ' || n.layer), '$[#]', hole, '$[#]', c.label) AS finding_objects
FROM copper_near_holes(max(0, :min_unplated_to_copper - 0.001)) n CROSS JOIN copper c ON c.rowid = n.id
WHERE NOT plated AND distance < :min_unplated_to_copper - 0.001
GROUP BY n.design, n.board, hole_x, hole_y, coalesce(c.net, c.label);
