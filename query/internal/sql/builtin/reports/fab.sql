-- Specifications for a fab's quote form; "not stated" where the file gives none.
-- @param units = 'mm'  mm, mil or inch.
-- @param panel = NULL  Describe this panel with all its copies, instead of each board.

-- include known_panel.sql

-- include hole_doubts.sql

-- include finishes.sql

-- Each board that a quote is for, with those whose features it has.
CREATE TEMP TABLE members AS
SELECT design, board AS whole, board, 1 AS copies, 0 AS mirror FROM boards
WHERE iif(:panel IS NULL, kind <> 'panel', board = :panel)
UNION ALL
SELECT design, panel, board, count(*), mirror FROM panel_copies WHERE panel = :panel GROUP BY design, board, mirror;

CREATE INDEX temp.members_by_whole ON members (design, whole);

CREATE INDEX temp.members_by_board ON members (design, board);

CREATE TEMP TABLE foils AS
SELECT DISTINCT b.design, b.board, l.side IN ('top', 'bottom') AS is_outer, s.position,
  -- An ounce on a square foot is 0.0348 mm thick, and foils come in steps of a twelfth of that at the finest.
  printf('%g', round(round(s.thickness / 0.0348 * 12) / 12, 2)) AS ounces
FROM boards b JOIN stackup s ON s.design = b.design AND s.stackup IS b.stackup
JOIN layers l ON l.design = s.design AND l.layer = s.layer
WHERE is_copper AND s.thickness > 0;

CREATE INDEX temp.foils_by_board ON foils (design, board);

CREATE TEMP TABLE drilled AS
SELECT m.design, whole AS board, sum(copies) AS n, h.kind, operation, plated, via, min(diameter) AS diameter,
  max(doubt) AS doubt, h.refdes IS NOT NULL AND NOT via AS of_pin,
  -- The number of faces that its span reaches. A format without layers has only holes that go through.
  iif(NOT EXISTS (SELECT 1 FROM layers WHERE design = m.design), 2,
    (upper.side = 'top') + (lower.side = 'bottom')) AS faces
FROM members m CROSS JOIN holes h ON h.design = m.design AND h.board = m.board
LEFT JOIN layers upper ON upper.design = h.design AND upper.layer = h.from_layer
LEFT JOIN layers lower ON lower.design = h.design AND lower.layer = h.to_layer
WHERE NOT duplicate
GROUP BY m.design, whole, h.kind, operation, plated, via, of_pin, h.from_layer, h.to_layer;

-- A part is through-hole if the file says so, or else if it has plated holes.
CREATE TEMP TABLE mounted AS
SELECT m.design, whole AS board, sum(copies) AS n,
  iif(m.mirror AND side IN ('top', 'bottom'), iif(side = 'top', 'bottom', 'top'), side) AS face,
  CASE WHEN mount = 'smt' THEN 'smd' WHEN mount IN ('thmt', 'pressfit') THEN 'through'
    WHEN (c.design, c.board, refdes) IN (SELECT design, board, refdes FROM holes WHERE plated AND refdes IS NOT NULL)
      THEN 'through'
    WHEN EXISTS (SELECT 1 FROM pins WHERE design = c.design AND refdes = c.refdes AND board = c.board)
      AND EXISTS (SELECT 1 FROM holes WHERE design = c.design AND board = c.board) THEN 'smd'
  END AS how
FROM members m CROSS JOIN components c ON c.design = m.design AND c.board = m.board
WHERE role = 'part' AND populate AND placed AND (refdes IS NOT NULL OR matdes IS NULL)
GROUP BY m.design, whole, face, how;

-- The search goes further only where it has found nothing. Nets that are tied on purpose are skipped.
CREATE TEMP TABLE gaps AS
WITH RECURSIVE search(design, board, reach, gap) AS (
  SELECT DISTINCT design, board, 0.12 / sqrt(3), NULL FROM members
  UNION ALL
  SELECT design, board, reach * sqrt(3), (
    -- The nearest pairs are looked at first, so that the nets of few are read.
    SELECT p.distance FROM (
      SELECT id, other_id, distance FROM copper_pairs(s.reach * sqrt(3))
      WHERE design = s.design AND board = s.board ORDER BY distance LIMIT -1) p
    CROSS JOIN copper a ON a.rowid = p.id
    CROSS JOIN copper b ON b.rowid = p.other_id
    WHERE a.net <> b.net AND NOT EXISTS (
      SELECT 1 FROM net_ties t WHERE t.design = s.design AND t.board = s.board
        AND (t.net = a.net AND other_net = b.net OR t.net = b.net AND other_net = a.net))
    ORDER BY p.distance LIMIT 1)
  FROM search s
  WHERE gap IS NULL AND reach < 3 AND NOT (SELECT is_netlist FROM designs WHERE design = s.design))
SELECT design, board, gap FROM search WHERE gap IS NOT NULL;

CREATE INDEX temp.gaps_by_board ON gaps (design, board);

CREATE TEMP VIEW colors AS
SELECT DISTINCT s.design, l.kind, value FROM specs s JOIN layers l ON l.design = s.design AND l.layer = s.owner
WHERE owner_kind = 'layer' AND name = 'color' AND value <> 'not specified';

-- Allegro calls a mask a prepreg and a stiffener a base. A laminate lies between two foils, if there are two.
CREATE TEMP TABLE laminates AS
SELECT design, stackup, trim(material, '-') AS material FROM (
  SELECT design, stackup, material, function, thickness, total(is_copper) OVER (whole ORDER BY s.position) AS above,
    total(is_copper) OVER whole AS foils
  FROM stackup s JOIN layers USING (design, layer) WINDOW whole AS (PARTITION BY design, stackup))
WHERE function IN ('dielcore', 'dielpreg', 'dielbase') AND material NOT LIKE '%mask%'
  -- A sheet of next to no thickness only holds a drafting layer's place.
  AND NOT coalesce(thickness > 0 AND thickness < 0.001, 0)
  AND (foils < 2 OR above BETWEEN 1 AND foils - 1);

CREATE INDEX temp.laminates_by_stackup ON laminates (design, stackup);

CREATE TEMP TABLE scored AS SELECT design, board, count(*) AS n FROM score_lines() GROUP BY 1, 2;

CREATE INDEX temp.scored_by_board ON scored (design, board);

CREATE TEMP VIEW plating_layers AS SELECT design, layer FROM layers WHERE function = 'edge_plating';

-- The facts of each whole. Counts of holes are not stated for a file without any, which may have left them out.
CREATE TEMP TABLE facts AS
SELECT b.rowid AS rank, b.design, b.board, width, height, thickness, copper_layers,
  (SELECT group_concat(DISTINCT ounces) FROM foils WHERE design = b.design AND board = b.board AND is_outer)
    AS outer_oz,
  (SELECT group_concat(DISTINCT ounces) FROM foils WHERE design = b.design AND board = b.board AND NOT is_outer)
    AS inner_oz,
  (SELECT group_concat(DISTINCT material) FROM laminates WHERE design = b.design AND stackup IS b.stackup) AS laminate,
  -- A finish that nothing refers to counts only where there is no other.
  (SELECT coalesce(group_concat(DISTINCT finish) FILTER (WHERE owner_kind <> 'design'), group_concat(DISTINCT finish))
   FROM finishes WHERE design = b.design AND NOT of_edge) AS finish,
  (SELECT group_concat(DISTINCT value) FROM colors WHERE design = b.design AND kind = 'mask') AS mask,
  (SELECT group_concat(DISTINCT value) FROM colors WHERE design = b.design AND kind = 'legend') AS legend,
  (SELECT 'yes' || coalesce(': ' || group_concat(DISTINCT value) FILTER (WHERE unit = 'ohms') || ' ohms', '') FROM specs
   WHERE design = b.design AND kind = 'impedance' AND coalesce(name, '') NOT GLOB '*_tol' HAVING count(*) > 0)
    AS impedance,
  coalesce(
    (SELECT sum(n * copies) FROM members CROSS JOIN scored USING (design, board)
     WHERE design = b.design AND whole = b.board),
    (SELECT 'on its panel' FROM panel_copies p CROSS JOIN scored s ON s.design = p.design AND s.board = p.panel
     WHERE p.design = b.design AND p.board = b.board)) AS scores,
  (SELECT iif(count(DISTINCT value) > 1, group_concat(DISTINCT value), value + 0) FROM specs
   WHERE design = b.design AND kind = 'v_cut' AND name = 'angle') AS score_angle,
  (SELECT min(value + 0) FROM specs
   WHERE design = b.design AND kind = 'v_cut' AND name = 'thickness_remaining' AND unit = 'mm') AS score_web,
  (SELECT 'yes' WHERE EXISTS (SELECT 1 FROM specs WHERE design = b.design AND kind = 'edge_plating') OR EXISTS (
     SELECT 1 FROM plating_layers CROSS JOIN shapes USING (design, layer) WHERE design = b.design
       AND board IN (SELECT board FROM members WHERE design = b.design AND whole = b.board))) AS edge_plating,
  (SELECT max(value + 0) FROM specs WHERE design = b.design AND kind = 'edge_plating' AND unit = 'mm'
     AND name IN ('plating_thickness', 'plating_thickness_min')) AS edge_thickness,
  (SELECT group_concat(DISTINCT finish) FROM finishes WHERE design = b.design AND of_edge) AS edge_finish,
  (SELECT coalesce(min(t.width) FILTER (WHERE net IS NOT NULL), min(t.width))
   FROM members m CROSS JOIN tracks t USING (design, board) WHERE design = b.design AND whole = b.board AND t.width > 0)
    AS track,
  (SELECT min(gap) FROM members CROSS JOIN gaps USING (design, board) WHERE design = b.design AND whole = b.board)
    AS gap,
  -- A netlist shows only some slots, and a format without layers has them among its cutouts.
  NOT (SELECT is_netlist FROM designs WHERE design = b.design) AND EXISTS (SELECT 1 FROM layers WHERE design = b.design)
    AS has_slots,
  d.*, p.*
FROM boards b
LEFT JOIN (
  SELECT design AS d_design, board AS d_board, min(diameter) FILTER (WHERE operation = 'drill') AS drill,
    iif(count(plated) = count(*), total(n) FILTER (WHERE operation = 'drill' AND plated), NULL) AS plated,
    iif(count(plated) = count(*), total(n) FILTER (WHERE operation = 'drill' AND NOT plated), NULL) AS unplated,
    iif(count(via) = count(*), total(n) FILTER (WHERE via), NULL) AS vias,
    iif(total(operation = 'drill' AND faces IS NULL) = 0,
      total(n) FILTER (WHERE operation = 'drill' AND plated IS NOT 0 AND of_pin IS NOT 1 AND faces = 1), NULL) AS blind,
    iif(total(operation = 'drill' AND faces IS NULL) = 0,
      total(n) FILTER (WHERE operation = 'drill' AND plated IS NOT 0 AND of_pin IS NOT 1 AND faces = 0),
      NULL) AS buried,
    total(n) FILTER (WHERE operation = 'rout') AS slots, total(n) FILTER (WHERE operation = 'pocket') AS pockets,
    total(n) FILTER (WHERE operation = 'backdrill') AS backdrills,
    total(n) FILTER (WHERE operation IN ('counterbore', 'countersink')) AS bores
  FROM drilled GROUP BY 1, 2) d ON d_design = b.design AND d_board = b.board
LEFT JOIN (
  SELECT design AS p_design, board AS p_board,
    total(n) FILTER (WHERE how = 'smd' AND face = 'top') AS smd_top,
    total(n) FILTER (WHERE how = 'smd' AND face = 'bottom') AS smd_bottom,
    total(n) FILTER (WHERE how = 'through' AND face = 'top') AS through_top,
    total(n) FILTER (WHERE how = 'through' AND face = 'bottom') AS through_bottom,
    -- A netlist gives a through-hole part no side.
    total(how = 'through' AND face IS NULL) = 0 AS has_sides
  FROM mounted GROUP BY 1, 2 HAVING count(how) > 0) p
  ON p_design = b.design AND p_board = b.board
WHERE (b.design, b.board) IN (SELECT design, whole FROM members);

-- @note
SELECT design || ' has no board' FROM designs WHERE :panel IS NULL AND design NOT IN (SELECT design FROM facts)
UNION ALL
SELECT design || ': these are the figures of one board; --param panel=' || board || ' describes the whole panel'
FROM boards WHERE kind = 'panel' AND :panel IS NULL
UNION ALL
SELECT design || ': the smallest track and gap may be smaller, since ' || group_concat(DISTINCT CASE missing
  WHEN 'layers' THEN 'the inner layers are left out' ELSE 'some of the copper cannot be measured' END)
FROM copper_gaps JOIN members USING (design, board)
WHERE design IN (SELECT design FROM facts WHERE coalesce(track, gap) IS NOT NULL) GROUP BY design
UNION ALL
SELECT design || ': ' || plural(sum(n), 'part is', 'parts are') || ' not counted, for lack of a side or a mount type'
FROM mounted WHERE how IS NULL OR face IS NULL OR face = 'inner' GROUP BY design;

-- @title Fabrication
SELECT design, board, item,
  CASE WHEN value IS NULL THEN 'not stated' WHEN typeof(value) = 'text' THEN value
    WHEN unit = 'count' THEN CAST(value AS INTEGER)
    -- Exporters that convert units leave a few nanometres of noise.
    WHEN unit = 'length' THEN in_units(round(value, 5), :units) ELSE value END AS value,
  iif(value IS NULL OR unit = 'count', NULL, iif(unit = 'length', :units, unit)) AS unit
FROM (
  SELECT rank, design, board, position, item, unit, CASE item
    WHEN 'width' THEN width WHEN 'height' THEN height WHEN 'copper layers' THEN copper_layers
    WHEN 'thickness' THEN thickness WHEN 'laminate' THEN laminate
    WHEN 'outer copper weight' THEN iif(outer_oz LIKE '%,%', outer_oz, outer_oz + 0)
    WHEN 'inner copper weight' THEN iif(inner_oz LIKE '%,%', inner_oz, inner_oz + 0)
    WHEN 'surface finish' THEN finish WHEN 'solder mask color' THEN mask WHEN 'legend color' THEN legend
    WHEN 'smallest track' THEN track WHEN 'smallest gap' THEN gap WHEN 'smallest drill' THEN drill
    WHEN 'plated holes' THEN plated WHEN 'unplated holes' THEN unplated WHEN 'vias' THEN vias
    WHEN 'blind vias' THEN blind WHEN 'buried vias' THEN buried
    WHEN 'slots' THEN iif(has_slots, slots, 'at least ' || nullif(CAST(slots AS INTEGER), 0))
    WHEN 'pockets' THEN nullif(pockets, 0) WHEN 'backdrills' THEN nullif(backdrills, 0)
    WHEN 'counterbores and countersinks' THEN nullif(bores, 0)
    WHEN 'controlled impedance' THEN impedance
    WHEN 'SMD parts, top' THEN smd_top WHEN 'SMD parts, bottom' THEN smd_bottom
    WHEN 'through-hole parts, top' THEN iif(has_sides, through_top, NULL)
    WHEN 'through-hole parts, bottom' THEN iif(has_sides, through_bottom, NULL)
    WHEN 'V-cuts' THEN scores WHEN 'V-cut angle' THEN score_angle WHEN 'V-cut remaining thickness' THEN score_web
    WHEN 'edge plating' THEN edge_plating WHEN 'edge plating thickness' THEN edge_thickness
    WHEN 'edge plating finish' THEN edge_finish
  END AS value
  FROM facts
  JOIN (SELECT row_number() OVER () AS position, column1 AS item, column2 AS unit FROM (VALUES
    ('width', 'length'), ('height', 'length'), ('copper layers', 'count'), ('thickness', 'length'), ('laminate', NULL),
    ('outer copper weight', 'oz'), ('inner copper weight', 'oz'), ('surface finish', NULL),
    ('solder mask color', NULL), ('legend color', NULL), ('smallest track', 'length'), ('smallest gap', 'length'),
    ('smallest drill', 'length'), ('plated holes', 'count'), ('unplated holes', 'count'), ('vias', 'count'),
    ('blind vias', 'count'), ('buried vias', 'count'), ('slots', 'count'), ('pockets', 'count'),
    ('backdrills', 'count'), ('counterbores and countersinks', 'count'), ('controlled impedance', NULL),
    ('SMD parts, top', 'count'), ('SMD parts, bottom', 'count'), ('through-hole parts, top', 'count'),
    ('through-hole parts, bottom', 'count'), ('V-cuts', 'count'), ('V-cut angle', 'degrees'),
    ('V-cut remaining thickness', 'length'), ('edge plating', NULL), ('edge plating thickness', 'length'),
    ('edge plating finish', NULL)))
  WHERE CASE WHEN item = 'inner copper weight' THEN coalesce(copper_layers > 2, 1)
    WHEN item GLOB 'V-cut *' THEN scores IS NOT NULL
    WHEN item GLOB 'edge plating *' THEN edge_plating IS NOT NULL ELSE 1 END)
ORDER BY design COLLATE natsort, rank, position;
