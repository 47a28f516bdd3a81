-- @not-run
SELECT design, board, 'it has no copper with nets' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board AND net IS NOT NULL);

-- @not-run
SELECT design, board, reason, layer FROM copper_gaps;
