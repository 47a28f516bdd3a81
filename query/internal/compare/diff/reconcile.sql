-- What Reconcile reads of the design ?1, beyond read.sql. Each title is the table whose row type takes the result.

-- @title nets
SELECT net FROM nets WHERE design = ?1 AND derived LIMIT 1;

-- @title net_ties
SELECT board, net, other_net FROM net_ties WHERE design = ?1;

-- @title test_points
SELECT board, net, refdes, pin, layer, x, y, via FROM test_points
WHERE design = ?1 AND net IS NOT NULL AND design IN (SELECT design FROM designs WHERE is_netlist);

-- The placement files whose parts the reader could not put on pads.
-- @title diagnostics
SELECT file FROM diagnostics WHERE design = ?1 AND code = 'parts-off-pads';
