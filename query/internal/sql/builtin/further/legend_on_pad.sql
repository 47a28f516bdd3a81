-- Silkscreen that is printed on the exposed part of a pin's pad. Measures the area, in mm².
-- @heading Legend printed on a pad
-- @reason Solder does not wet ink, so the joint is weaker unless the fab clips the legend.
-- @measure Ink on the pad (mm²)
-- @show legend_on_pad

CREATE TEMP VIEW coating_layers AS
SELECT design, layer, side FROM layers WHERE kind = 'legend' AND side IN ('top', 'bottom');

-- include coatings.sql
-- include lands.sql
-- include openings.sql

-- @not-run
SELECT design, board, 'it has no legend artwork' FROM boards
WHERE (design, board) IN (SELECT design, board FROM coated_sides) IS NOT TRUE
UNION ALL
SELECT design, board, 'it has no pads of pins' FROM boards
WHERE (design, board) IN (SELECT design, board FROM lands) IS NOT TRUE;

-- @not-run
SELECT design, board, reason, 'some' FROM coating_gaps;

-- Less than a square of 0.03 mm is a line that only grazes the pad.
SELECT design, board, name AS layer, x, y, label AS items, area AS measured, 0 AS "limit"
FROM (
  SELECT p.design, p.board, c.name, p.x, p.y, p.label, st_area(st_intersection(p.bare, st_collect(c.geom))) AS area
  FROM bare_lands p
  CROSS JOIN nearby('coating', p.geom, 0) n ON n.design = p.design AND n.board = p.board AND n.layer = p.side
  CROSS JOIN coating c ON c.rowid = n.id
  GROUP BY p.land)
WHERE area > 0.001;
