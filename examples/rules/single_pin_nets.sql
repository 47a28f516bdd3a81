-- Nets that reach only one pin.

-- @not-run
SELECT design, board, 'it has no netlist' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM pins WHERE design = b.design AND board = b.board AND net IS NOT NULL);

SELECT design, board, x, y, net || ' at ' || refdes || '.' || pin AS items, pin_count AS measured, 2 AS "limit"
FROM nets JOIN pins USING (design, board, net)
WHERE pin_count = 1 AND class IS NOT 'unused';
