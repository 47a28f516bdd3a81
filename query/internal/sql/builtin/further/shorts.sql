-- Two nets that copper joins, unless the file declares them tied.
-- @heading Nets shorted
-- @reason Copper joins two nets that the netlist keeps apart.
-- @show copper
-- include connections.sql

SELECT design, board, layer, x, y, fault || coalesce(', against ' || netlist, '') AS items, 2 AS measured,
  1 AS "limit", 'short' AS finding_kind, objects AS finding_objects, others AS finding_count,
  iif(netlist IS NULL, json_array(net, other_net), NULL) AS finding_set
FROM copper_shorts(:netlist);
