-- Holes and slots by size, plating, span and operation.
-- @param panel = NULL  Count all the holes of this panel, instead of each board's own.
-- @param units = 'mm'  mm, mil or inch.

-- include known_panel.sql

-- include hole_doubts.sql

-- @note
SELECT design || ' has no holes: the file holds no drill data' FROM designs d
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = d.design)
UNION ALL
SELECT design || ': ' || plural(count(*), 'duplicate hole is', 'duplicate holes are')
  || ' not counted (same position, size and span as another)'
FROM holes WHERE duplicate GROUP BY design
UNION ALL
SELECT design || ': counts are for one of each board; --param panel=' || board || ' counts the whole panel'
FROM boards WHERE kind = 'panel' AND :panel IS NULL;

-- @title Drills
SELECT design, board, kind, in_units(size, :units) AS diameter, in_units(span, :units) AS length, plated, via,
  from_layer, to_layer, sum(NOT duplicate) AS count, sum(duplicate) AS duplicates,
  round(max(drilled_depth) / size, 2) AS aspect_ratio, operation, face, in_units(cut, :units) AS depth, doubt
FROM (
  -- Exporters that convert units leave a nanometre of noise, which is not another drill.
  SELECT design, board, kind, round(diameter, 5) AS size, round(length, 5) AS span, plated, via, from_layer, to_layer,
    duplicate, drilled_depth, operation, face, depth AS cut, doubt
  FROM holes WHERE :panel IS NULL
  UNION ALL
  SELECT design, panel, kind, round(diameter, 5), round(length, 5), plated, via, from_layer, to_layer,
    duplicate, drilled_depth, operation, face, depth, doubt
  FROM panel_holes WHERE panel = :panel)
GROUP BY size, span, plated, via, kind, from_layer, to_layer, operation, face, cut, doubt, board, design
HAVING sum(NOT duplicate) > 0
ORDER BY design COLLATE natsort, board, operation NOT IN ('drill', 'rout'), kind, plated DESC, size, span, via DESC,
  from_layer, to_layer;
