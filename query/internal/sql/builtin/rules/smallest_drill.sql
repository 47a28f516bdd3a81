-- Holes and slots that are smaller than the fab can make.
-- @heading Hole too small
-- @reason The fab cannot drill it, or must use a costlier process.
-- @measure Diameter (mm)
-- @show hole
-- @param min_drill = 0.2  Minimum finished diameter, in mm.

-- @not-run
SELECT design, board, 'it has no holes whose size is given' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = b.design AND board = b.board AND diameter IS NOT NULL);

-- A further operation is wider than its hole, so its size does not matter here.
-- @not-run
SELECT design, board, plural(count(*), 'hole has', 'holes have') || ' no reliable size', 'some' FROM holes
WHERE (diameter IS NULL OR doubt IS NOT NULL AND x IS NOT NULL) AND operation IN ('drill', 'rout', 'pocket')
  AND NOT duplicate
GROUP BY 1, 2;

SELECT design, board, from_layer AS layer, x, y,
  CASE WHEN via THEN 'via' WHEN kind = 'slot' THEN 'slot' ELSE 'hole' END
  || coalesce(' of ' || refdes, '') || coalesce(' (' || net || ')', '') AS items,
  diameter AS measured, :min_drill AS "limit", iif(via, 'via', kind) AS finding_kind
FROM holes WHERE NOT duplicate AND diameter < :min_drill - 1e-5;
