-- What an export reads of the design ?1, and of its board ?2. Each title is the table whose row type takes the result.

-- @title designs
SELECT is_netlist FROM designs WHERE design = ?1;

-- @title diagnostics
SELECT file, line, code, message, count FROM diagnostics WHERE design = ?1 AND severity = 'warning' ORDER BY rowid;

-- @title layers
SELECT layer, kind, function, side, is_copper, position, file FROM layers WHERE design = ?1 ORDER BY position;

-- @title boards
SELECT board, kind, thickness, copper_layers, geom, stackup FROM boards WHERE design = ?1 ORDER BY rowid;

-- @title panel_copies
SELECT board, panel, origin_x, origin_y, rotation, mirror FROM panel_copies WHERE design = ?1 ORDER BY rowid;

-- @title stackup
SELECT stackup, layer, thickness, material, dielectric_constant, loss_tangent FROM stackup
WHERE design = ?1 ORDER BY rowid;

-- @title specs
SELECT owner_kind, owner, kind, name, value, unit FROM specs
WHERE design = ?1 AND (name = 'finish' AND kind = 'surface_finish' AND owner_kind NOT IN ('component', 'part')
  OR owner_kind = 'layer' AND (name = 'color' OR kind IN ('v_cut', 'edge_plating', 'edge_chamfer')))
ORDER BY rowid;

-- @title properties
SELECT owner, value FROM properties
WHERE design = ?1 AND owner_kind = 'board' AND lower(name) = 'revision' ORDER BY rowid;

-- A text without a rotation only gives the words of strokes that are among the shapes.
-- @title texts
SELECT layer, text, x, y, height, rotation, mirror FROM texts
WHERE design = ?1 AND board = ?2 AND has_artwork IS NULL AND rotation IS NOT NULL AND trim(text) <> '' ORDER BY rowid;

-- @title holes
SELECT kind, x, y, diameter, plated, via, from_layer, to_layer, refdes, geom, operation, doubt FROM holes
WHERE design = ?1 AND board = ?2 AND NOT duplicate ORDER BY rowid;

-- A netlist may say that a pin is reached from both sides, and give it no hole, as it does for a slot.
-- @title test_points
SELECT DISTINCT refdes, pin, x, y FROM test_points
WHERE design = ?1 AND board = ?2 AND layer IS NULL AND pin IS NOT NULL
  AND (x, y) IN (SELECT x, y FROM holes WHERE design = ?1 AND board = ?2 AND x IS NOT NULL) IS NOT TRUE
  AND (refdes, pin) IN (SELECT refdes, pin FROM pads WHERE design = ?1 AND board = ?2);

-- The images and the copper are worked out from what this reads.
-- @title copper
SELECT 1 FROM copper;
