-- Two nets that copper joins, unless the file declares them tied.
-- include connections.sql

SELECT design, board, layer, x, y, fault || coalesce(', against ' || netlist, '') AS items, 2 AS measured, 1 AS "limit"
FROM copper_shorts(:netlist);
