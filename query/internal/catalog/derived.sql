-- Relations that boardql builds when a query first names them. They are not in a store.

-- One row per span that a board's holes have, with the depth that is drilled.
CREATE TEMP VIEW drill_spans (
  design, -- TEXT
  board, -- TEXT
  from_layer, -- TEXT As in holes.
  to_layer, -- TEXT As in holes.
  depth -- REAL [mm] The greatest drilled_depth of its holes.
) AS
SELECT design, board, from_layer, to_layer, max(drilled_depth)
FROM holes WHERE operation IN ('drill', 'rout') GROUP BY 1, 2, 3, 4;

-- One row per reason why copper lacks something that is on the board. The rules give these when partly run.
CREATE TEMP VIEW copper_gaps (
  design, -- TEXT
  board, -- TEXT
  layer, -- TEXT The layer, or all.
  missing, -- TEXT What is lacking: layers, artwork, pads or shapes.
  reason -- TEXT The same in words.
) AS
SELECT design, board, 'all', 'layers', 'the file leaves out the inner layers' FROM boards WHERE inner_layers_omitted
UNION ALL
SELECT design, board, 'all', 'artwork', 'a netlist has only some of the copper'
FROM boards JOIN designs USING (design) WHERE is_netlist
UNION ALL
SELECT design, board, layer, 'artwork',
  'layer ' || layer || ' is drawn in negative, which gives its copper no nets or edges'
FROM boards b JOIN layers USING (design) WHERE is_copper AND polarity = 'negative' AND b.kind <> 'panel'
UNION ALL
SELECT design, board, layer, 'shapes', count(*) || ' pad(s) on ' || layer || ' have no shape'
FROM pads JOIN layers USING (design, layer) WHERE geom IS NULL AND is_copper GROUP BY 1, 2, 3
UNION ALL
SELECT design, board, layer, 'shapes', count(*) || ' track(s) on ' || layer || ' have no width'
FROM tracks WHERE width IS NULL GROUP BY 1, 2, 3
UNION ALL
SELECT design, board, layer, 'pads', 'layer ' || layer || ' has tracks and no pads'
FROM (SELECT design, board, layer FROM tracks WHERE net IS NOT NULL EXCEPT SELECT design, board, layer FROM pads) t
JOIN designs USING (design)
WHERE NOT is_netlist AND (EXISTS (SELECT 1 FROM pins WHERE design = t.design AND board = t.board)
  OR EXISTS (SELECT 1 FROM holes WHERE design = t.design AND board = t.board AND plated));

-- One row per pad, track or shape that leaves copper on a positive layer, less what later negative artwork erases.
CREATE TEMP TABLE copper (
  design TEXT,
  board TEXT,
  layer TEXT,
  net TEXT,
  refdes TEXT,
  pin TEXT,
  kind TEXT, -- pad, via, track or shape.
  label TEXT, -- Words for it in a finding.
  draw_order INTEGER,
  geom BLOB -- What is left of it.
);
CREATE TEMP TABLE copper_cuts AS
SELECT design, board, layer, draw_order, geom FROM shapes WHERE polarity = 'negative'
UNION ALL
SELECT design, board, layer, draw_order, geom FROM pads WHERE negative;
INSERT INTO copper
SELECT design, board, layer, net, refdes, pin, kind,
  kind || coalesce(' ' || refdes || '.' || pin, '') || coalesce(' (' || net || ')', ''), draw_order, geom
FROM (
  -- Exporters give an unplated hole a pad of its own size, which the drill takes away.
  SELECT design, board, layer, net, refdes, pin, iif(usage = 'via', 'via', 'pad') AS kind, draw_order, geom
  FROM pads p
  WHERE NOT negative AND (pin IS NOT NULL AND net IS NOT NULL OR usage = 'via' OR NOT EXISTS (
    SELECT 1 FROM nearby('holes', p.geom, 0) n CROSS JOIN holes h ON h.rowid = n.id
    WHERE n.design = p.design AND n.board = p.board AND NOT h.plated AND h.operation IN ('drill', 'rout')
      AND st_contains(h.geom, p.geom)))
  UNION ALL
  SELECT design, board, layer, net, NULL, NULL, 'track', draw_order, geom FROM tracks WHERE width > 0
  UNION ALL
  SELECT design, board, layer, net, refdes, NULL, 'shape', draw_order, geom FROM shapes WHERE polarity = 'positive')
WHERE geom IS NOT NULL
  AND (design, layer) IN (SELECT design, layer FROM layers WHERE is_copper AND polarity IS NOT 'negative');
UPDATE copper SET geom = coalesce(st_difference(geom, (
  SELECT st_collect(n.geom) FROM nearby('copper_cuts', copper.geom, 0) n CROSS JOIN copper_cuts cut ON cut.rowid = n.id
  WHERE n.design = copper.design AND n.board = copper.board AND n.layer = copper.layer
    AND cut.draw_order > copper.draw_order)), geom)
WHERE (design, board, layer) IN (SELECT design, board, layer FROM copper_cuts);
DROP TABLE copper_cuts;
