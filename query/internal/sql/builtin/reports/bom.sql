-- Bill of materials: one line per part, with every component counted once.
-- @param boards = 1  How many boards to order parts for.

-- @error
SELECT 'boards must be a whole number above zero' WHERE typeof(:boards) <> 'integer' OR :boards < 1;

-- Every component, and every designator that only a BOM names. Where several BOMs name one, the first counts.
-- A material that an item lists has that item's quantity, however often it is applied.
-- A package that is named after another footprint of the same shape gives way to the part's own footprint.
CREATE TEMP VIEW bom_parts AS
SELECT design, board, bom, item, refdes, populate, part,
  iif(instr(package, footprint) = 1, package, footprint) AS package, value, mount IS 'formed' AS is_formed
FROM components
WHERE refdes IS NOT NULL OR matdes IS NULL OR item IS NULL
UNION ALL
SELECT design, r.board, bom, item, refdes, populate AND variant_of IS NULL, NULL, package, NULL, 0
FROM bom_refs r JOIN bom USING (design, bom, item)
WHERE CASE
  WHEN (design, r.board, refdes) IN (SELECT design, board, refdes FROM components) THEN 0
  WHEN (design, bom, refdes) IN (SELECT design, bom, refdes FROM components) THEN 0
  WHEN r.board IS NULL AND (design, refdes) IN (SELECT design, refdes FROM components) THEN 0
  ELSE bom = (
    SELECT bom FROM bom_refs f WHERE f.design = r.design AND f.refdes = r.refdes AND f.board IS r.board
    ORDER BY f.rowid) END;

-- The items that list no designators, such as the bare board, screws or glue.
CREATE TEMP VIEW loose_items AS
SELECT * FROM bom WHERE (design, bom, item) IN (SELECT design, bom, item FROM bom_refs) IS NOT TRUE;

-- @note
SELECT design || ' has no components and no BOM items, so there is nothing to list' FROM designs d
WHERE NOT EXISTS (SELECT 1 FROM components WHERE design = d.design)
  AND NOT EXISTS (SELECT 1 FROM bom WHERE design = d.design)
UNION ALL
SELECT design || ' is a netlist: it names no parts, so only its designators are listed' FROM designs WHERE is_netlist
UNION ALL
SELECT design || ': formed in the board, and so not ordered: '
  || group_concat(coalesce(refdes, part), ', ' ORDER BY refdes COLLATE natsort)
FROM bom_parts WHERE is_formed GROUP BY design
UNION ALL
SELECT design || ': BOM ' || variant_of || ' is ordered, and not '
  || iif(count(DISTINCT bom) = 1, 'its variant ', 'its variants ') || group_concat(DISTINCT bom)
FROM bom WHERE variant_of IS NOT NULL GROUP BY design, variant_of
UNION ALL
SELECT design || ': ' || part || ' is in ' || count(DISTINCT bom) || ' BOMs of one board, and is ordered for each'
FROM loose_items WHERE variant_of IS NULL AND part IS NOT NULL GROUP BY design, board, part
HAVING count(DISTINCT bom) > 1
UNION ALL
SELECT design || ': item ' || item || coalesce(' (' || part || ')', '') || ' has quantity ' || printf('%g', quantity)
  || ' in the file, but ' || plural(listed, 'designator', 'designators') || '; the report counts designators'
FROM bom JOIN (SELECT design, bom, item, count(*) AS listed FROM bom_refs GROUP BY 1, 2, 3) USING (design, bom, item)
WHERE quantity <> listed
UNION ALL
SELECT design || ': item ' || item || coalesce(' (' || part || ')', '') || ' has quantity ' || printf('%g', quantity)
  || ' in the file, but is placed ' || plural(placed, 'time', 'times') || '; the report takes the larger'
FROM loose_items
JOIN (SELECT design, bom, item, count(*) AS placed FROM components WHERE matdes IS NULL GROUP BY 1, 2, 3)
  USING (design, bom, item)
WHERE quantity <> placed AND board IS NOT NULL;

-- @title Bill of materials
SELECT design, board, iif(quantity = round(quantity), CAST(quantity AS INTEGER), quantity) AS quantity, refdes, value,
  package, manufacturer, mpn, part, description, populate,
  iif(ordered = round(ordered), CAST(ordered AS INTEGER), ordered) AS order_quantity
FROM (
  SELECT *, round(quantity * iif(per_board, :boards, 1) * populate * (NOT is_formed), 9) AS ordered FROM (
    SELECT p.design, p.board,
      max(count(*), coalesce(loose.quantity, 0)) AS quantity,
      group_concat(p.refdes, ', ' ORDER BY p.refdes COLLATE natsort) AS refdes,
      coalesce(p.value, b.value) AS value,
      group_concat(DISTINCT p.package) AS package,
      b.manufacturer, b.mpn, iif(p.item IS NULL, p.part, b.part) AS part, b.description, p.populate,
      coalesce(b.per_board, 1) AS per_board, p.is_formed
    FROM bom_parts p
    LEFT JOIN bom b ON b.design = p.design AND b.item = p.item AND b.bom = p.bom
    LEFT JOIN loose_items loose
      ON loose.design = p.design AND loose.item = p.item AND loose.bom = p.bom AND loose.board = p.board
    -- Parts that no item lists share a line if nothing tells them apart; those of which nothing is known do not.
    GROUP BY p.design, p.board, p.bom, p.item, p.populate, p.is_formed,
      iif(loose.item IS NULL, coalesce(p.value, b.value), NULL),
      iif(p.item IS NULL, p.part, NULL), iif(p.item IS NULL, p.package, NULL),
      iif(p.item IS NULL AND p.part IS NULL AND p.package IS NULL, p.refdes, NULL)
    UNION ALL
    -- A loose item that is placed as no part keeps the file's quantity. That of a variant is listed only if it is new.
    SELECT design, board, quantity, NULL, value, NULL, manufacturer, mpn, part, description, variant_of IS NULL,
      per_board, 0
    FROM loose_items i
    WHERE (design, bom, item) IN (
        SELECT design, bom, item FROM components
        WHERE item IS NOT NULL AND (refdes IS NOT NULL OR matdes IS NULL)) IS NOT TRUE
      AND (variant_of IS NULL
        OR NOT EXISTS (SELECT 1 FROM bom WHERE design = i.design AND bom = i.variant_of AND part = i.part))))
ORDER BY design COLLATE natsort, board, NOT populate, refdes IS NULL, refdes COLLATE natsort, part;
