-- The BOM that an assembler's upload form takes: the fitted parts of assembly_placement, by kind.
-- include assembly.sql

CREATE TEMP VIEW lines AS
SELECT group_concat(refdes, ',' ORDER BY refdes COLLATE natsort) AS designators, count(*) AS quantity, comment, value,
  footprint, manufacturer, mpn, distributor, distributor_part, part, description
FROM fitted
-- Parts of which nothing is known do not share a line.
GROUP BY comment, footprint, manufacturer, mpn, distributor, distributor_part, part, iif(comment IS NULL, id, NULL);

-- @note
SELECT count(*) || ' line(s) have no LCSC number, so the assembler will match them by their comment' FROM lines
WHERE :layout = 'jlcpcb' AND distributor IS NOT 'LCSC' HAVING count(*) > 0;

-- @title BOM
-- @when layout = jlcpcb
SELECT comment AS Comment, designators AS Designator, footprint AS Footprint,
  iif(distributor = 'LCSC', distributor_part, NULL) AS "LCSC Part #"
FROM lines ORDER BY designators COLLATE natsort;

-- @title BOM
-- @when layout = kicad
SELECT designators AS Reference, comment AS Value, footprint AS Footprint, quantity AS Qty,
  manufacturer AS Manufacturer, mpn AS MPN
FROM lines ORDER BY designators COLLATE natsort;

-- @title BOM
-- @when layout = generic
SELECT designators AS refdes, quantity, value, footprint, manufacturer, mpn, distributor, distributor_part, part,
  description
FROM lines ORDER BY designators COLLATE natsort;
