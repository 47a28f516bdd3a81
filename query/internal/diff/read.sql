-- What a comparison reads of the design :a1. Each title names its reader.

-- @title format
SELECT format FROM designs WHERE design = :a1;

-- @title boards
SELECT board, kind = 'panel', thickness, copper_layers, geom,
  (SELECT lower(value) FROM properties WHERE design = :a1 AND owner_kind = 'board' AND owner = b.board AND name = 'whereMeasured')
FROM boards b WHERE design = :a1 ORDER BY rowid;

-- Only a BOM can say that a part is left off, and a netlist does not place parts.
-- @title components
SELECT c.board, refdes, side, x, y, rotation, height, iif(b.part IS NULL, c.part, b.part), package, c.value, manufacturer, mpn,
  iif(c.item IS NULL, NULL, populate), placed
FROM components c LEFT JOIN bom b ON b.design = c.design AND b.item = c.item AND b.bom = c.bom
WHERE c.design = :a1 ORDER BY refdes COLLATE natsort, c.rowid;

-- @title listed
SELECT NULL, refdes, NULL, NULL, NULL, NULL, NULL, part, NULL, value, manufacturer, mpn, populate, NULL
FROM bom_refs r JOIN bom USING (design, bom, item) WHERE design = :a1 ORDER BY refdes COLLATE natsort, r.rowid;

-- A span is compared by depth in copper layers, since their names differ between formats.
-- @title holes
WITH depths AS MATERIALIZED (SELECT layer, side, row_number() OVER (ORDER BY side = 'bottom', position) AS n FROM layers WHERE design = :a1 AND is_copper)
SELECT board, x, y, kind = 'slot', diameter, length, plated,
  iif(upper.side = 'top' AND lower.side = 'bottom', 'through', 'layers ' || upper.n || ' to ' || lower.n)
FROM holes h LEFT JOIN depths upper ON upper.layer = from_layer LEFT JOIN depths lower ON lower.layer = to_layer
WHERE design = :a1 AND NOT duplicate ORDER BY h.rowid;

-- Allegro's net for an open pin has a new name in every export.
-- @title pins
SELECT board, refdes, pin, iif(class = 'unused' OR pin_count = 1 AND net LIKE 'Unused\_%' ESCAPE '\', NULL, net)
FROM pins LEFT JOIN nets USING (design, board, net) WHERE design = :a1 ORDER BY refdes COLLATE natsort, pin COLLATE natsort;

-- @title copies
SELECT panel, printf('(%g, %g) at %g°', x, y, rotation) || iif(mirror, ', mirrored', '') FROM panel_copies WHERE design = :a1 ORDER BY instance;

-- @title stackup
SELECT stackup, layer, material, thickness,
  CASE WHEN is_copper THEN 'copper' WHEN function IS NULL OR function LIKE 'diel%' THEN 'dielectric' ELSE 'coating' END
FROM stackup s LEFT JOIN layers USING (design, layer) WHERE design = :a1 AND thickness > 0 ORDER BY s.rowid;
