-- Plated holes with too little pad around them. A hole that breaks out of its pad measures 0.
-- @param min_annular_ring = 0.05  Narrowest ring, from the finished hole to the pad's edge, in mm.

CREATE TEMP VIEW plated_holes AS
SELECT rowid AS hole, design, board, x, y, from_layer, to_layer, doubt, geom FROM holes
WHERE plated AND NOT duplicate AND operation IN ('drill', 'rout');

-- On each layer a hole's ring is that of its best pad, and the hole's own is that of its worst layer.
CREATE TEMP TABLE rings AS
SELECT design, board, layer, x, y, items, min(ring) AS measured
FROM (
  SELECT hole, h.design, h.board, c.layer, h.x, h.y, c.label AS items,
    max(iif(st_contains(c.geom, h.geom), st_distance(h.geom, st_boundary(c.geom)), 0)) AS ring
  FROM plated_holes h
  CROSS JOIN nearby('copper', h.geom, 0) n ON n.design = h.design AND n.board = h.board
  CROSS JOIN copper c ON c.rowid = n.id
  CROSS JOIN layers l ON l.design = c.design AND l.layer = c.layer
  LEFT JOIN layers upper ON upper.design = h.design AND upper.layer = h.from_layer
  LEFT JOIN layers lower ON lower.design = h.design AND lower.layer = h.to_layer
  WHERE c.kind IN ('pad', 'via') AND h.doubt IS NULL
    AND (upper.side = 'top' AND lower.side = 'bottom'
      OR coalesce(l.position BETWEEN upper.position AND lower.position, 1))
  GROUP BY hole, c.layer)
GROUP BY hole;

CREATE TEMP TABLE ring_counts AS
SELECT design, board, coalesce(plated, 0) AS plated, coalesce(measured, 0) AS measured
FROM boards
LEFT JOIN (SELECT design, board, count(*) AS plated FROM plated_holes GROUP BY 1, 2) USING (design, board)
LEFT JOIN (SELECT design, board, count(*) AS measured FROM rings GROUP BY 1, 2) USING (design, board);

-- @not-run
SELECT design, board, iif(plated = 0, 'it has no plated holes', 'none of its plated holes has a pad to measure')
FROM ring_counts WHERE measured = 0;

-- @not-run
SELECT design, board,
  (plated - measured) || ' of ' || plated || ' plated hole(s) have no pad, or no sure size and place', 'some'
FROM ring_counts WHERE measured < plated
UNION ALL
SELECT design, board, count(*) || ' hole(s) do not say whether they are plated', 'some' FROM holes
WHERE plated IS NULL AND NOT duplicate AND operation IN ('drill', 'rout') GROUP BY 1, 2
UNION ALL
SELECT design, board, reason, layer FROM copper_gaps WHERE missing IN ('layers', 'pads');

SELECT design, board, layer, x, y, items, measured, :min_annular_ring AS "limit"
FROM rings
-- Less than a micron short is the rounding of the file.
WHERE measured < :min_annular_ring - 0.001;
