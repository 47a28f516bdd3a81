-- Plated holes with too small an annular ring. A hole that breaks out of its pad measures 0.
-- @heading Annular ring too narrow
-- @reason A drill that wanders can break out of the pad and cut the connection.
-- @measure Ring width (mm)
-- @show ring
-- @param min_annular_ring = 0.05  Minimum annular ring, from the finished hole to the pad's edge, in mm.

CREATE TEMP TABLE ring_counts AS
SELECT design, board, coalesce(plated, 0) AS plated, coalesce(measured, 0) AS measured
FROM boards
LEFT JOIN (SELECT design, board, count(*) AS plated FROM holes
  WHERE plated AND NOT duplicate AND operation IN ('drill', 'rout') GROUP BY 1, 2) USING (design, board)
LEFT JOIN (SELECT design, board, count(*) AS measured FROM copper_rings GROUP BY 1, 2) USING (design, board);

-- @not-run
SELECT design, board, iif(plated = 0, 'it has no plated holes', 'none of its plated holes has a pad to measure')
FROM ring_counts WHERE measured = 0;

-- @not-run
SELECT design, board,
  (plated - measured) || ' of ' || plural(plated, 'plated hole', 'plated holes')
  || iif(plated - measured = 1, ' has', ' have') || ' no pad, or no reliable size and position', 'some'
FROM ring_counts WHERE measured < plated
UNION ALL
SELECT design, board, plural(count(*), 'hole has', 'holes have') || ' unknown plating', 'some' FROM holes
WHERE plated IS NULL AND NOT duplicate AND operation IN ('drill', 'rout') GROUP BY 1, 2
UNION ALL
SELECT design, board, reason, layer FROM copper_gaps WHERE missing IN ('layers', 'pads');

-- On each layer a hole's ring is that of its best pad, and the hole's own is that of its worst layer.
SELECT r.design, r.board, r.layer, x, y, c.label AS items, ring AS measured, :min_annular_ring AS "limit",
  c.kind AS finding_kind
FROM copper_rings r CROSS JOIN copper c ON c.rowid = r.id
-- Less than a micron short is the rounding of the file.
WHERE ring < :min_annular_ring - 0.001;
