-- What the computed tables read of the design ?1. Each title is the table whose row type takes the result.
-- Artwork is read of the layers in the JSON list ?2.

-- @title boards
SELECT board, kind, thickness, copper_layers, geom, stackup, inner_layers_omitted FROM main.boards
WHERE design = ?1 ORDER BY rowid;

-- @title designs
SELECT is_netlist FROM main.designs WHERE design = ?1;

-- @title layers
SELECT layer, kind, function, side, is_copper, polarity, position, profile FROM main.layers
WHERE design = ?1 ORDER BY position;

-- @title stackup
SELECT stackup, layer, thickness, dielectric_constant FROM main.stackup WHERE design = ?1 ORDER BY rowid;

-- @title pads
SELECT board, layer, net, refdes, pin, usage, shape, x, y, mark, geom, negative, draw_order FROM main.pads
WHERE design = ?1 AND layer IN (SELECT value FROM json_each(?2));

-- @title tracks
SELECT board, layer, net, x1, y1, x2, y2, width, geom, draw_order FROM main.tracks
WHERE design = ?1 AND layer IN (SELECT value FROM json_each(?2));

-- @title shapes
SELECT board, layer, net, refdes, kind, polarity, geom, draw_order FROM main.shapes
WHERE design = ?1 AND layer IN (SELECT value FROM json_each(?2));

-- @title holes
SELECT board, x, y, diameter, plated, via, from_layer, to_layer, net, refdes, duplicate, geom, depth, operation, face,
  doubt
FROM main.holes WHERE design = ?1;

-- @title pins
SELECT DISTINCT board FROM main.pins WHERE design = ?1;
