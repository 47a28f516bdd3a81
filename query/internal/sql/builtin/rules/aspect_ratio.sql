-- Plated holes that are too deep for their diameter.
-- @heading Hole too deep for its diameter
-- @reason Plating does not reach the middle of a deep, narrow hole evenly, and may crack there.
-- @measure Depth over diameter
-- @show hole
-- @param max_aspect_ratio = 10  Maximum ratio of depth to diameter.

CREATE TEMP VIEW barrels AS
SELECT design, board, from_layer, x, y, via, net, diameter, drilled_depth / diameter AS ratio FROM holes
WHERE NOT duplicate AND plated IS NOT 0 AND operation IN ('drill', 'rout');

-- @not-run
SELECT design, board, 'it has no plated holes' FROM boards
WHERE (design, board) IN (SELECT design, board FROM barrels) IS NOT TRUE
UNION ALL
SELECT design, board, 'the thickness that its holes go through is not given' FROM barrels
GROUP BY 1, 2 HAVING count(ratio) = 0;

-- @not-run
SELECT design, board, plural(count(*), 'hole has', 'holes have') || ' no depth or no size', 'some' FROM barrels
WHERE ratio IS NULL GROUP BY 1, 2;

SELECT design, board, from_layer AS layer, x, y,
  iif(via, 'via', 'hole') || ' of ' || diameter || ' mm' || coalesce(' (' || net || ')', '') AS items,
  round(ratio, 2) AS measured, :max_aspect_ratio AS "limit", iif(via, 'via', 'hole') AS finding_kind
FROM barrels WHERE ratio > :max_aspect_ratio + 1e-6;
