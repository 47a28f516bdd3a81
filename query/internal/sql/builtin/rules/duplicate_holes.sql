-- Holes that are drilled or routed more than once.
-- @heading Hole drilled more than once
-- @reason A second hit in the same place can break the drill or tear the wall.
-- @measure Hits
-- @show hole

-- @not-run
SELECT design, board, 'it has no holes whose place and shape are given' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = b.design AND board = b.board AND geom IS NOT NULL);

-- @not-run
SELECT design, board, plural(count(*), 'slot has', 'slots have') || ' no position or no shape', 'some' FROM holes
WHERE geom IS NULL AND kind = 'slot' GROUP BY 1, 2;

SELECT design, board, from_layer AS layer, x, y,
  iif(kind = 'slot', 'slot', 'hole') || coalesce(' of ' || diameter || ' mm', '') AS items,
  count(*) + 1 AS measured, 1 AS "limit", kind AS finding_kind
FROM holes WHERE duplicate GROUP BY design, board, x, y, diameter, length, from_layer, to_layer, operation, face;
