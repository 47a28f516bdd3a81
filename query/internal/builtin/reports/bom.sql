-- A line per part, with every component accounted for once.
-- @param boards = 1  How many boards to order parts for.

-- @error
SELECT 'boards must be a whole number above zero' WHERE typeof(:boards) <> 'integer' OR :boards < 1;

-- Every component, and every designator that only a BOM names. Where several
-- BOMs name one, as variants do, the first counts.
CREATE TEMP VIEW bom_parts AS
SELECT design, board, bom, item, refdes, populate, part, package, value FROM components
UNION ALL
SELECT design, board, bom, item, refdes, populate, NULL, package, NULL FROM bom_refs r
WHERE NOT EXISTS (SELECT 1 FROM components c WHERE c.design = r.design AND c.refdes = r.refdes AND (c.bom = r.bom OR c.board = coalesce(r.board, c.board)))
  AND bom = (SELECT bom FROM bom_refs f WHERE f.design = r.design AND f.refdes = r.refdes AND f.board IS r.board ORDER BY f.rowid);

-- @note
SELECT design || ' has no components and no BOM items, so there is nothing to list' FROM designs d
WHERE NOT EXISTS (SELECT 1 FROM components WHERE design = d.design) AND NOT EXISTS (SELECT 1 FROM bom WHERE design = d.design)
UNION ALL
SELECT design || ' is a netlist: it names no parts, so only its designators are listed' FROM designs WHERE is_netlist
UNION ALL
SELECT design || ' has ' || count(DISTINCT bom) || ' BOMs for one board; each designator follows the first that lists it'
FROM bom GROUP BY design, board HAVING count(DISTINCT bom) > 1
UNION ALL
SELECT design || ': item ' || item || coalesce(' (' || part || ')', '') || ' has quantity ' || printf('%g', quantity)
  || ' in the file, but ' || listed || ' designator(s); the report counts designators'
FROM bom JOIN (SELECT design, bom, item, count(*) AS listed FROM bom_refs GROUP BY 1, 2, 3) USING (design, bom, item)
WHERE quantity <> listed;

-- @title Bill of materials
SELECT design, board, quantity, refdes, value, package, manufacturer, mpn, part, description, populate,
  quantity * :boards * populate AS order_quantity
FROM (
  SELECT p.design, p.board, count(*) AS quantity,
    group_concat(p.refdes, ', ' ORDER BY p.refdes COLLATE natsort) AS refdes,
    coalesce(p.value, b.value) AS value,
    group_concat(DISTINCT p.package) AS package,
    b.manufacturer, b.mpn, iif(p.item IS NULL, p.part, b.part) AS part, b.description, p.populate
  FROM bom_parts p LEFT JOIN bom b ON b.design = p.design AND b.item = p.item AND b.bom = p.bom
  -- Parts that no item lists share a line if nothing tells them apart; those of which nothing is known do not.
  GROUP BY p.design, p.board, p.bom, p.item, p.populate, coalesce(p.value, b.value),
    iif(p.item IS NULL, p.part, NULL), iif(p.item IS NULL, p.package, NULL),
    iif(p.item IS NULL AND p.part IS NULL AND p.package IS NULL, p.refdes, NULL)
  UNION ALL
  -- Items without designators, such as the bare board or glue, keep the file's quantity.
  SELECT design, board, iif(quantity = round(quantity), CAST(quantity AS INTEGER), quantity), NULL, value, NULL, manufacturer, mpn, part, description, 1
  FROM bom
  WHERE (design, bom, item) NOT IN (SELECT design, bom, item FROM bom_refs)
    AND NOT EXISTS (SELECT 1 FROM components c WHERE c.design = bom.design AND c.bom = bom.bom AND c.item = bom.item))
ORDER BY design COLLATE natsort, board, NOT populate, refdes IS NULL, refdes COLLATE natsort, part;
