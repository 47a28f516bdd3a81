-- Every component, and every designator that only a BOM names. Where several BOMs name one, the first counts.
-- A material that an item lists has that item's quantity, however often it is applied.
-- A package that is named after another footprint of the same shape gives way to the part's own footprint.
CREATE TEMP TABLE bom_parts AS
SELECT design, board, bom, item, refdes, populate, part,
  iif(instr(package, footprint) = 1, package, footprint) AS package, value, mount IS 'formed' AS is_formed, role,
  footprint
FROM components
WHERE design IN listed_designs AND (refdes IS NOT NULL OR matdes IS NULL OR item IS NULL)
UNION ALL
SELECT design, r.board, bom, item, refdes, populate AND variant_of IS NULL, NULL, package, NULL, 0, NULL, package
FROM bom_refs r JOIN bom USING (design, bom, item)
WHERE design IN listed_designs AND CASE
  WHEN (design, r.board, refdes) IN (SELECT design, board, refdes FROM components) THEN 0
  WHEN (design, bom, refdes) IN (SELECT design, bom, refdes FROM components) THEN 0
  WHEN r.board IS NULL AND (design, refdes) IN (SELECT design, refdes FROM components) THEN 0
  ELSE bom = (
    SELECT bom FROM bom_refs f WHERE f.design = r.design AND f.refdes = r.refdes AND f.board IS r.board
    ORDER BY f.rowid) END;

CREATE TEMP VIEW described AS
SELECT p.rowid AS id, p.design, p.board, refdes, role, coalesce(p.value, b.value) AS value, manufacturer, mpn,
  distributor, distributor_part, iif(p.item IS NULL, p.part, b.part) AS part, description, populate
FROM bom_parts p LEFT JOIN bom b ON b.design = p.design AND b.item = p.item AND b.bom = p.bom;
