-- Tracks with an unconnected end. Measures the last segment.
-- @heading Track ends on nothing
-- @reason It may be an unfinished connection, and a stub can radiate or reflect.
-- @measure Length of the loose segment (mm)
-- @show copper

-- @not-run
SELECT design, board, 'it has no tracks with nets' FROM boards
WHERE (design, board) IN (SELECT design, board FROM tracks WHERE net IS NOT NULL AND width > 0) IS NOT TRUE
UNION ALL
SELECT design, board, reason FROM copper_doubts WHERE reason = 'it has no pads on copper';

-- @not-run
SELECT design, board, reason, layer FROM copper_gaps;

SELECT e.design, e.board, e.layer, x, y, c.label AS items, length AS measured, 0 AS "limit"
FROM copper_ends e CROSS JOIN copper c ON c.rowid = e.id
-- Where the file lacks some pads, a track may well end on one of those.
WHERE NOT EXISTS (
    SELECT 1 FROM copper_gaps g WHERE g.design = e.design AND g.board = e.board
      AND (g.layer = e.layer OR g.layer = 'all' AND missing = 'artwork'))
  AND NOT EXISTS (
    SELECT 1 FROM copper_doubts d
    WHERE d.design = e.design AND d.board = e.board AND reason = 'it has no pads on copper');
