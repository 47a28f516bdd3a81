-- Places where the same hole is drilled more than once.

-- @not-run
SELECT design, board, 'it has no holes' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = b.design AND board = b.board);

SELECT design, board, from_layer AS layer, x, y, iif(kind = 'slot', 'slot', 'hole') || ' of ' || diameter || ' mm' AS items,
  count(*) + 1 AS measured, 1 AS "limit"
FROM holes WHERE duplicate GROUP BY design, board, x, y, diameter, length, from_layer, to_layer;
