-- Each board's size, layers, counts and smallest features.
-- @param units = 'mm'  mm, mil or inch.

-- @note
SELECT design || ' has no board, only a BOM or a stack-up' FROM designs d
WHERE NOT EXISTS (SELECT 1 FROM boards WHERE design = d.design)
UNION ALL
SELECT DISTINCT design || ' leaves out its inner layers, so the smallest track is that of the outer ones' FROM boards b
WHERE inner_layers_omitted AND EXISTS (SELECT 1 FROM tracks WHERE design = b.design AND board = b.board);

-- @title Summary
SELECT design, board, kind, format, revision, exporter,
  in_units(width, :units) AS width, in_units(height, :units) AS height, in_units(thickness, :units) AS thickness,
  round(area / (25.4 / in_units(25.4, :units)) / (25.4 / in_units(25.4, :units)), 3) AS area, copper_layers,
  (SELECT count(*) FROM components WHERE design = b.design AND board = b.board) AS components,
  (SELECT count(*) FROM bom WHERE design = d.design AND board IS NULL)
    + (SELECT count(*) FROM bom WHERE design = d.design AND board = b.board) AS bom_items,
  (SELECT count(*) FROM nets WHERE design = b.design AND board = b.board AND NOT unused) AS nets,
  (SELECT count(*) FROM pins WHERE design = b.design AND board = b.board) AS pins,
  coalesce(holes, 0) AS holes, iif(holes IS NULL, 0, vias) AS vias, coalesce(slots, 0) AS slots,
  in_units(smallest_hole, :units) AS smallest_hole,
  -- Strokes without a net are mostly drawings, unless the file has no nets at all.
  (SELECT in_units(coalesce(min(width) FILTER (WHERE net IS NOT NULL), min(width)), :units)
   FROM tracks WHERE design = b.design AND board = b.board AND width > 0) AS smallest_track,
  (SELECT count(*) FROM diagnostics WHERE design = d.design) AS diagnostics,
  (SELECT count(*) FROM diagnostics WHERE design = d.design AND severity = 'warning') AS warnings
FROM designs d LEFT JOIN boards b USING (design)
LEFT JOIN (
  SELECT design, board, sum(kind = 'round') AS holes, iif(count(via) = count(*), sum(via), NULL) AS vias,
    sum(kind = 'slot') AS slots, min(diameter) AS smallest_hole
  FROM holes WHERE NOT duplicate AND operation IN ('drill', 'rout', 'pocket') GROUP BY 1, 2) USING (design, board)
ORDER BY design COLLATE natsort, b.rowid;
