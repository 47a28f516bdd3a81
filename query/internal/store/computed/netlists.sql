-- What the tables of opens and shorts read besides. Each title is the table whose row type takes the result.

-- @title net_ties
SELECT board, net, other_net FROM main.net_ties WHERE design = ?1;

-- The design named ?1, or else every test netlist, alone or with its artwork.
-- @title designs
SELECT design, format FROM main.designs WHERE design = ?1
  OR ?1 = '' AND (is_netlist
    OR design IN (SELECT design FROM main.d350_parameters) AND design IN (SELECT design FROM main.test_points))
ORDER BY rowid;

-- @title layers
SELECT layer FROM main.layers WHERE design = ?1 AND is_copper AND side = 'bottom';

-- @title test_points
SELECT net, refdes, pin, layer, x, y, via FROM main.test_points WHERE design = ?1 AND net IS NOT NULL
UNION ALL
SELECT net, refdes, pin, NULL, x, y, 0 FROM main.pins
WHERE design = ?1 AND net IS NOT NULL AND NOT EXISTS (SELECT 1 FROM main.test_points WHERE design = ?1);
