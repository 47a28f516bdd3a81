-- Holes whose walls are too close together.
-- @heading Holes too close together
-- @reason A thin wall between two holes can crack, or deflect the drill.
-- @measure Wall (mm)
-- @show hole_gap
-- @param min_hole_to_hole = 0.25  Minimum clearance from wall to wall, in mm.

-- @not-run
SELECT design, board, 'it has no holes whose place and shape are given' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = b.design AND board = b.board AND geom IS NOT NULL);

-- @not-run
SELECT design, board, plural(count(*), 'hole has', 'holes have') || ' no reliable size and position', 'some' FROM holes
WHERE (geom IS NULL OR doubt IS NOT NULL) AND NOT duplicate GROUP BY 1, 2;

CREATE TEMP VIEW labels AS
SELECT id, kind, kind || coalesce(' of ' || refdes, '') || coalesce(' (' || net || ')', '') AS label
FROM (
  SELECT rowid AS id, refdes, net, iif(via, 'via', iif(operation IN ('drill', 'rout'), 'hole', operation)) AS kind
  FROM holes);

SELECT a.design, a.board, a.from_layer AS layer, n.near_x AS x, n.near_y AS y, p.label || ' and ' || q.label AS items,
  n.distance AS measured, :min_hole_to_hole AS "limit",
  min(p.kind, q.kind) || ' and ' || max(p.kind, q.kind) AS finding_kind, json_array(p.label, q.label) AS finding_objects
FROM holes a
CROSS JOIN nearby('holes', a.geom, :min_hole_to_hole) n ON n.design = a.design AND n.board = a.board
CROSS JOIN holes b ON b.rowid = n.id
CROSS JOIN labels p ON p.id = a.rowid
CROSS JOIN labels q ON q.id = b.rowid
WHERE n.id > a.rowid AND NOT a.duplicate AND NOT b.duplicate AND n.distance < :min_hole_to_hole - 0.001
  -- A backdrill, a counterbore or a pocket is meant to take in the holes that lie within it.
  AND NOT (a.operation NOT IN ('drill', 'rout') AND st_contains(a.geom, b.geom))
  AND NOT (b.operation NOT IN ('drill', 'rout') AND st_contains(b.geom, a.geom))
  -- Cuts from opposite faces do not meet, unless they are as deep as the board together.
  AND NOT (coalesce(a.face || b.face, '') IN ('topbottom', 'bottomtop') AND coalesce(a.drilled_depth + b.drilled_depth
    < (SELECT thickness FROM boards WHERE design = a.design AND board = a.board), 1))
  -- Blind and buried holes matter to each other only if they pass through the same dielectric.
  AND NOT EXISTS (
    SELECT 1 FROM layers ends JOIN layers starts USING (design)
    WHERE design = a.design AND ends.position <= starts.position
      AND ends.side IS NOT 'bottom' AND starts.side IS NOT 'top'
      AND (ends.layer = a.to_layer AND starts.layer = b.from_layer
        OR ends.layer = b.to_layer AND starts.layer = a.from_layer));
