-- One row per connected pin, ordered by net.

-- @note
SELECT design || ' has no pins on nets: the file holds no netlist' FROM designs d
WHERE NOT EXISTS (SELECT 1 FROM pins WHERE design = d.design AND net IS NOT NULL);

-- @title Netlist
SELECT design, board, net, refdes, pin
FROM pins JOIN nets USING (design, board, net)
WHERE NOT unused
ORDER BY design COLLATE natsort, board, net COLLATE natsort, refdes COLLATE natsort, pin COLLATE natsort;
