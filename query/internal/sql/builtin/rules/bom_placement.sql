-- Components that the BOM does not list, and designators of the BOM that are not on the board.
-- @heading BOM and board disagree
-- @reason A part that is in only one of the two is either not bought or not fitted.
-- @show part

CREATE TEMP VIEW listed_boards AS
SELECT design, board FROM boards b
WHERE EXISTS (SELECT 1 FROM bom_refs WHERE design = b.design AND board = b.board)
  OR EXISTS (SELECT 1 FROM bom_refs WHERE design = b.design AND board IS NULL);

-- @not-run
SELECT design, board, 'it has no components' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM components WHERE design = b.design AND board = b.board)
UNION ALL
SELECT design, board, 'it has no BOM' FROM boards
WHERE (design, board) IN (SELECT design, board FROM listed_boards) IS NOT TRUE;

SELECT design, board, side AS layer, x, y, refdes || ' is placed but not in the BOM' AS items,
  0 AS measured, 1 AS "limit", 'unlisted' AS finding_kind
FROM components
-- A fiducial, a logo or a bare hole is not bought.
WHERE item IS NULL AND refdes IS NOT NULL AND role = 'part'
  AND (design, board) IN (SELECT design, board FROM listed_boards)
UNION ALL
SELECT design, board, NULL, NULL, NULL, refdes || ' is in the BOM but not placed', 0, 1, 'unplaced'
FROM bom_refs r
-- A BOM without a board is for any.
WHERE populate AND iif(board IS NULL,
  design IN (SELECT design FROM components)
    AND (design, refdes) IN (SELECT design, refdes FROM components WHERE placed) IS NOT TRUE,
  (design, board) IN (SELECT design, board FROM components)
    AND (design, board, refdes) IN (SELECT design, board, refdes FROM components WHERE placed) IS NOT TRUE)
UNION ALL
SELECT design, board, NULL, NULL, NULL, refdes || ' is listed several times', count(*), 1, 'repeated'
FROM bom_refs r GROUP BY design, board, bom, refdes
HAVING count(*) > 1 AND count(*) > iif(board IS NULL,
  (SELECT count(*) FROM components WHERE design = r.design AND refdes = r.refdes),
  (SELECT count(*) FROM components WHERE design = r.design AND refdes = r.refdes AND board = r.board));
