-- The lines of the BOMs of the designs that the view listed_designs names.

-- include bom_parts.sql
-- include applied_sheet.sql

-- The items that list no designators, such as the bare board, screws or glue.
CREATE TEMP VIEW loose_items AS
SELECT * FROM bom
WHERE design IN listed_designs AND (design, bom, item) IN (SELECT design, bom, item FROM bom_refs) IS NOT TRUE;

-- @note
SELECT design || ' has no components and no BOM items, so there is nothing to list' FROM listed_designs d
WHERE NOT EXISTS (SELECT 1 FROM components WHERE design = d.design)
  AND NOT EXISTS (SELECT 1 FROM bom WHERE design = d.design)
UNION ALL
SELECT design || ' is a netlist: it names no parts, so only its designators are listed' FROM designs
WHERE is_netlist AND design IN listed_designs AND NOT EXISTS (SELECT 1 FROM boardql_parts)
UNION ALL
SELECT design || ': formed in the board, and so not ordered: '
  || group_concat(coalesce(refdes, part), ', ' ORDER BY refdes COLLATE natsort)
FROM bom_parts WHERE is_formed GROUP BY design
UNION ALL
SELECT design || ': BOM ' || variant_of || ' is ordered, and not '
  || iif(count(DISTINCT bom) = 1, 'its variant ', 'its variants ') || group_concat(DISTINCT bom)
FROM bom WHERE variant_of IS NOT NULL AND design IN listed_designs GROUP BY design, variant_of
UNION ALL
SELECT design || ': ' || part || ' is in ' || count(DISTINCT bom) || ' BOMs of one board, and is ordered for each'
FROM loose_items WHERE variant_of IS NULL AND part IS NOT NULL GROUP BY design, board, part
HAVING count(DISTINCT bom) > 1
UNION ALL
SELECT design || ': item ' || item || coalesce(' (' || part || ')', '') || ' has quantity ' || printf('%g', quantity)
  || ' in the file, but ' || plural(listed, 'designator', 'designators') || '; the report counts designators'
FROM bom JOIN (SELECT design, bom, item, count(*) AS listed FROM bom_refs GROUP BY 1, 2, 3) USING (design, bom, item)
WHERE quantity <> listed AND design IN listed_designs
UNION ALL
SELECT design || ': item ' || item || coalesce(' (' || part || ')', '') || ' has quantity ' || printf('%g', quantity)
  || ' in the file, but is placed ' || plural(placed, 'time', 'times') || '; the report takes the larger'
FROM loose_items
JOIN (SELECT design, bom, item, count(*) AS placed FROM components WHERE matdes IS NULL GROUP BY 1, 2, 3)
  USING (design, bom, item)
WHERE quantity <> placed AND board IS NOT NULL;

CREATE TEMP VIEW bom_lines AS
SELECT p.design, p.board, max(count(*), coalesce(loose.quantity, 0)) AS quantity,
  group_concat(p.refdes, ', ' ORDER BY p.refdes COLLATE natsort) AS refdes, a.value,
  group_concat(DISTINCT p.package) AS package, a.manufacturer, a.mpn, a.part, a.description, a.populate,
  coalesce(b.per_board, 1) AS per_board, p.is_formed, group_concat(DISTINCT a.role) AS role,
  group_concat(DISTINCT p.footprint) AS footprint, a.distributor, a.distributor_part, a.alternates, b.category,
  -- These leave out fiducials and the like, which may share an item with parts.
  count(*) FILTER (WHERE a.role <> 'part') AS others,
  group_concat(p.refdes, ', ' ORDER BY p.refdes COLLATE natsort) FILTER (WHERE coalesce(a.role, 'part') = 'part')
    AS part_refdes
FROM applied a
CROSS JOIN bom_parts p ON p.rowid = a.id
LEFT JOIN bom b ON b.design = p.design AND b.item = p.item AND b.bom = p.bom
LEFT JOIN loose_items loose
  ON loose.design = p.design AND loose.item = p.item AND loose.bom = p.bom AND loose.board = p.board
-- Parts that no item lists, or that the sheet does, share a line if nothing tells them apart.
-- Those of which nothing is known do not.
GROUP BY p.design, p.board, a.populate, p.is_formed, iif(loose.item IS NULL, value_key(a.value), NULL),
  CASE
    WHEN a.sheet_line IS NOT NULL THEN json_array(a.manufacturer, a.mpn, a.distributor, a.distributor_part, a.part,
      a.alternates, p.footprint, iif(coalesce(a.mpn, a.distributor_part, a.part, a.value) IS NULL, a.sheet_line, NULL))
    WHEN p.item IS NOT NULL THEN json_array(p.bom, p.item)
    ELSE json_array(p.part, p.package, iif(p.part IS NULL AND p.package IS NULL, p.refdes, NULL))
  END
UNION ALL
-- A loose item that is placed as no part keeps the file's quantity. That of a variant is listed only if it is new.
SELECT design, board, quantity, NULL, value, NULL, manufacturer, mpn, part, description, variant_of IS NULL,
  per_board, 0, NULL, NULL, distributor, distributor_part, NULL, category, 0, NULL
FROM loose_items i
WHERE (design, bom, item) IN (
    SELECT design, bom, item FROM components
    WHERE item IS NOT NULL AND (refdes IS NOT NULL OR matdes IS NULL)) IS NOT TRUE
  AND (variant_of IS NULL
    OR NOT EXISTS (SELECT 1 FROM bom WHERE design = i.design AND bom = i.variant_of AND part = i.part));
