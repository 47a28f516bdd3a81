-- What a comparison reads of the design ?1. Each title is the table whose row type takes the result.

-- @title designs
SELECT format, is_netlist FROM designs WHERE design = ?1;

-- @title boards
SELECT board, kind, thickness, copper_layers, geom, inner_layers_omitted FROM boards
WHERE design = ?1 ORDER BY rowid;

-- @title properties
SELECT owner, name, value FROM properties
WHERE design = ?1 AND owner_kind = 'board' AND name IN ('whereMeasured', 'summary file', 'stated size');

-- @title hand_placed
SELECT owner FROM properties WHERE design = ?1 AND owner_kind = 'component' AND name = 'exclude_from_pos_files';

-- @title bom
SELECT bom, item, part, value, manufacturer, mpn FROM bom WHERE design = ?1;

-- @title components
SELECT board, refdes, side, x, y, rotation, height, part, coalesce(footprint, package) AS footprint, value, populate,
  placed, bom, item, role, center_x, center_y, pickup_x, pickup_y, geom, file,
  iif((design, board, refdes) IN (SELECT design, board, refdes FROM holes WHERE design = ?1 AND refdes IS NOT NULL),
    'thmt', mount) AS mount
FROM components WHERE design = ?1 ORDER BY refdes COLLATE natsort, rowid;

-- @title bom_refs
SELECT bom, item, refdes, populate FROM bom_refs WHERE design = ?1 ORDER BY refdes COLLATE natsort, rowid;

-- @title layers
SELECT layer, kind, function, side, is_copper, file FROM layers
WHERE design = ?1 ORDER BY side = 'bottom', position;

-- @title holes
SELECT board, x, y, kind, diameter, length, plated, from_layer, to_layer, operation, face, depth, via, doubt, file
FROM holes WHERE design = ?1 AND NOT duplicate ORDER BY rowid;

-- The net that stands for an open pin has a new name in every export.
-- @title pins
SELECT board, refdes, pin, iif(unused, NULL, net) AS net
FROM pins LEFT JOIN nets USING (design, board, net)
WHERE design = ?1 ORDER BY refdes COLLATE natsort, pin COLLATE natsort;

-- @title panel_copies
SELECT panel, x, y, rotation, mirror FROM panel_copies WHERE design = ?1 ORDER BY instance;

-- @title stackup
SELECT stackup, layer, material, thickness FROM stackup WHERE design = ?1 AND thickness > 0 ORDER BY rowid;

-- The layers that have artwork, in the row type of shapes.
-- @title drawn
SELECT DISTINCT board, layer FROM pads WHERE design = ?1
UNION SELECT DISTINCT board, layer FROM tracks WHERE design = ?1
UNION SELECT DISTINCT board, layer FROM shapes WHERE design = ?1
UNION SELECT DISTINCT board, layer FROM texts WHERE design = ?1 AND trim(text) <> '';

-- The images are drawn from what this reads.
-- @title marks
SELECT 1 FROM boardql_marks;

-- A text without a rotation only gives the words of strokes that are among the shapes.
-- @title texts
SELECT board, layer, text, x, y, height, rotation, mirror FROM texts
WHERE design = ?1 AND has_artwork IS NULL AND rotation IS NOT NULL AND trim(text) <> '' ORDER BY rowid;
