-- Plated holes that are too deep for their diameter.
-- @param max_aspect_ratio = 10  Largest depth over diameter.

-- @not-run
SELECT design, board, 'it has no holes' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = b.design AND board = b.board)
UNION
SELECT design, board, 'the thickness that its holes go through is not given' FROM drill_spans GROUP BY 1, 2 HAVING count(depth) = 0;

-- @not-run
SELECT design, board, 'the depth from ' || from_layer || ' to ' || to_layer || ' is not given', from_layer FROM drill_spans WHERE depth IS NULL;

SELECT h.design, h.board, h.from_layer AS layer, x, y,
  iif(via, 'via', 'hole') || ' of ' || diameter || ' mm' || coalesce(' (' || net || ')', '') AS items,
  round(s.depth / diameter, 2) AS measured, :max_aspect_ratio AS "limit"
FROM holes h JOIN drill_spans s ON s.design = h.design AND s.board = h.board AND s.from_layer IS h.from_layer AND s.to_layer IS h.to_layer
WHERE NOT duplicate AND plated IS NOT 0 AND h.depth IS NULL AND s.depth / diameter > :max_aspect_ratio + 1e-6;
