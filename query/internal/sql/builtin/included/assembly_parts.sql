-- @param variant = NULL  The BOM to build, instead of the first.
-- @param side = NULL  top or bottom, instead of both.
-- @param panel = NULL  List every copy on this panel, with its number after each designator.
-- @param design = NULL  The design, if there are several.
-- @param board = NULL  The board, if several have components.

-- include assembled_designs.sql

-- The components of the board or panel, with those of each copy under designators of their own.
CREATE TEMP TABLE chosen AS
SELECT design, board, board AS holder, NULL AS instance, refdes AS own_refdes, refdes, part, footprint, value, side,
  x, y, center_x, center_y, pickup_x, pickup_y, rotation, mirror, populate, placed, role, matdes, bom, item, geom
FROM components
WHERE :panel IS NULL AND iif(:design IS NULL, design IN assembled_designs, design = :design)
  AND board = coalesce(:board, board)
UNION ALL
SELECT design, board, panel, instance, refdes, refdes || coalesce('_' || instance, ''), part, footprint, value, side,
  x, y, center_x, center_y, pickup_x, pickup_y, rotation, mirror, populate, placed, role, matdes, bom, item, geom
FROM panel_components WHERE panel = :panel AND design = coalesce(:design, design) AND board = coalesce(:board, board);

CREATE TEMP VIEW chosen_boms AS
SELECT DISTINCT design, bom, coalesce(variant_of, bom) AS family, variant_of FROM bom
WHERE design IN (SELECT design FROM chosen) AND (board IS NULL OR board IN (SELECT board FROM chosen));

-- @error
SELECT 'side must be top or bottom' WHERE :side NOT IN ('top', 'bottom');

-- include known_panel.sql

-- @error
SELECT 'there are no components to assemble'
  || iif(coalesce(:design, :board) IS NULL, '', '; check the names of the design and the board')
WHERE NOT EXISTS (SELECT 1 FROM chosen)
UNION ALL
SELECT 'one file is for one design; give --param design=NAME with one of: ' || group_concat(DISTINCT design)
FROM chosen HAVING count(DISTINCT design) > 1
UNION ALL
SELECT 'one file is for one board; give --param panel=NAME, or --param board=NAME with one of: '
  || group_concat(DISTINCT holder)
FROM chosen HAVING count(DISTINCT holder) > 1
UNION ALL
SELECT 'there is no BOM named ' || quote(:variant)
  || coalesce('; the BOMs are: ' || (SELECT group_concat(bom, ', ') FROM chosen_boms), '')
WHERE :variant IS NOT NULL AND NOT EXISTS (SELECT 1 FROM chosen_boms WHERE bom = :variant);

-- Each component with its BOM item in the variant.
CREATE TEMP TABLE described AS
SELECT c.rowid AS id, c.design, c.board, own_refdes AS refdes, role,
  iif(v.bom <> c.bom, b.value, coalesce(c.value, b.value)) AS value, b.manufacturer, b.mpn, b.distributor,
  b.distributor_part, coalesce(b.part, c.part) AS part, b.description,
  coalesce(v.populate, c.populate, 1) AND (v.bom IS NULL AND c.bom IN (
    SELECT bom FROM chosen_boms WHERE bom <> :variant
      AND family = (SELECT family FROM chosen_boms WHERE bom = :variant))) IS NOT TRUE AS populate
FROM chosen c
LEFT JOIN (SELECT design, board, bom, refdes, min(item) AS item, populate FROM bom_refs WHERE bom = :variant
           GROUP BY design, refdes) v
  ON v.design = c.design AND v.refdes = c.own_refdes AND coalesce(v.board, c.board) = c.board
LEFT JOIN bom b ON b.design = c.design AND b.bom = coalesce(v.bom, c.bom) AND b.item = coalesce(v.item, c.item);

CREATE INDEX temp.described_by_id ON described (id);

-- include applied_sheet.sql

-- Each component, and why it is left out, if it is.
CREATE TEMP TABLE sorted AS
SELECT c.rowid AS component, c.design, holder, c.refdes, c.footprint, c.side, c.rotation, c.mirror, a.manufacturer,
  a.mpn, a.description, a.distributor, a.distributor_part, alternates, a.part, a.value,
  coalesce(center_x, c.x) AS x, coalesce(center_y, c.y) AS y, center_x IS NULL AS at_origin,
  c.x AS anchor_x, c.y AS anchor_y, pickup_x, pickup_y,
  CASE
    WHEN c.refdes IS NULL AND matdes IS NOT NULL THEN 'materials'
    WHEN a.role = 'formed' THEN 'formed in the board'
    WHEN a.role <> 'part' THEN replace(a.role, '_', ' ') || 's'
    -- A sheet is for all variants, and so cannot fit what the chosen one leaves off.
    WHEN NOT a.populate OR :variant IS NOT NULL AND NOT d.populate THEN 'not populated'
    WHEN c.refdes IS NULL THEN 'parts without a designator'
    WHEN NOT placed OR c.x IS NULL THEN 'parts without a position'
    WHEN c.side NOT IN ('top', 'bottom') THEN 'parts inside the board'
    WHEN c.side <> :side THEN 'on the other side'
  END AS left_out
FROM applied a CROSS JOIN chosen c ON c.rowid = a.id CROSS JOIN described d ON d.id = a.id ORDER BY a.id;

-- These parts are meant to be fitted, and the files cannot have them.
CREATE TEMP VIEW doubtful_reasons (reason) AS
VALUES ('parts without a designator'), ('parts without a position'), ('parts inside the board');

-- A library key says less than a description.
-- It is the footprint's name or is built from it, or it is an ID such as CMP-0001-00067.
CREATE TEMP VIEW fitted AS
SELECT *, coalesce(value, mpn, iif(is_key, NULL, part), description, part, footprint) AS comment
FROM (
  SELECT rowid AS id, *,
    instr('_' || part || '_', '_' || footprint || '_') OR part GLOB 'CMP-[0-9]*-[0-9]*' AS is_key
  FROM sorted WHERE left_out IS NULL);
