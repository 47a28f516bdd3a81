-- Plated holes with too little pad around them. A hole that breaks out of its pad measures 0.
-- @param min_annular_ring = 0.05  Narrowest ring, from the finished hole to the pad's edge, in mm.

-- @not-run
SELECT design, board, 'it has no plated holes' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = b.design AND board = b.board AND plated)
UNION ALL
SELECT design, board, 'it has no pads on copper' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board AND kind IN ('pad', 'via'));

-- On each layer a hole's ring is that of its best pad, and the finding names its worst layer.
SELECT design, board, layer, x, y, items, min(ring) AS measured, :min_annular_ring AS "limit"
FROM (
  SELECT h.rowid AS hole, h.design, h.board, c.layer, h.x, h.y, c.label AS items,
    max(iif(st_contains(c.geom, h.geom), st_distance(h.geom, st_boundary(c.geom)), 0)) AS ring
  FROM holes h
  CROSS JOIN nearby('copper', h.geom, 0) n ON n.design = h.design AND n.board = h.board
  CROSS JOIN copper c ON c.rowid = n.id
  CROSS JOIN layers l ON l.design = c.design AND l.layer = c.layer
  LEFT JOIN layers upper ON upper.design = h.design AND upper.layer = h.from_layer
  LEFT JOIN layers lower ON lower.design = h.design AND lower.layer = h.to_layer
  WHERE h.plated AND NOT h.duplicate AND c.kind IN ('pad', 'via')
    AND (upper.side = 'top' AND lower.side = 'bottom' OR coalesce(l.position BETWEEN upper.position AND lower.position, 1))
  GROUP BY h.rowid, c.layer)
GROUP BY hole
-- Less than a micron short is the rounding of the file.
HAVING measured < :min_annular_ring - 0.001;
