CREATE TEMP VIEW described AS
SELECT c.rowid AS id, c.design, c.board, refdes, role, coalesce(c.value, b.value) AS value, manufacturer, mpn,
  distributor, distributor_part, iif(c.item IS NULL, c.part, b.part) AS part, description, populate
FROM components c LEFT JOIN bom b ON b.design = c.design AND b.item = c.item AND b.bom = c.bom;
