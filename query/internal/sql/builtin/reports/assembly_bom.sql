-- BOM for upload to an assembler: the fitted parts of assembly_placement, grouped.
-- include assembly.sql

-- include variant_properties.sql

-- JLCPCB wants the same designators in both files.
-- @note
SELECT * FROM hand_placed_note WHERE :layout = 'jlcpcb';

-- Parts of which nothing is known do not share a line. Nor do those without a number whose other fields differ.
CREATE TEMP TABLE members AS
SELECT *, dense_rank() OVER (
    ORDER BY value_key(comment), footprint, manufacturer, mpn, distributor, distributor_part, part, alternates,
      iif(comment IS NULL, id, NULL), other_fields) AS line
FROM (
  SELECT *, (
    SELECT group_concat(value ORDER BY value) FROM variant_properties
    WHERE component = f.component AND name = 'other fields' AND coalesce(f.mpn, f.distributor_part) IS NULL)
    AS other_fields
  FROM fitted f WHERE :layout <> 'jlcpcb' OR component NOT IN hand_placed);

-- JLCPCB takes rows of up to 2,048 characters, so a long line becomes several. The designators have the room that the
-- other cells leave, less 16 characters for quotes and separators.
CREATE TEMP TABLE lines AS
SELECT line, group_concat(refdes, ',' ORDER BY refdes COLLATE natsort) AS designators, count(*) AS quantity, comment,
  value, footprint, manufacturer, mpn, distributor, distributor_part, part, description, alternates
FROM (
  SELECT *, sum(size) OVER (PARTITION BY line ORDER BY refdes COLLATE natsort, id) AS filled,
    sum(size) OVER whole AS total, max(size) OVER whole AS longest,
    2048 - 16 - octet_length(replace(concat(comment, footprint, distributor_part), '"', '""')) AS room
  FROM (SELECT *, octet_length(replace(refdes, '"', '""')) + 1 AS size FROM members)
  WINDOW whole AS (PARTITION BY line))
GROUP BY line, iif(:layout = 'jlcpcb' AND total > room, (filled - 1) / max(1, room - longest), 0);

-- @note
SELECT plural(count(DISTINCT line), 'line has', 'lines have')
  || ' no LCSC number, so the assembler will match by comment'
FROM members WHERE :layout = 'jlcpcb' AND distributor IS NOT 'LCSC' HAVING count(*) > 0
UNION ALL
SELECT 'the line of ' || coalesce(comment, '?') || ' is split into ' || count(*) || ' rows, for JLCPCB''s limit'
FROM lines GROUP BY line HAVING count(*) > 1
UNION ALL
SELECT 'these part numbers are on several lines, with other values or footprints: '
  || group_concat(number || ' (' || leaders || ')', ', ' ORDER BY number COLLATE natsort)
FROM (
  SELECT number, group_concat(leader, ', ' ORDER BY leader COLLATE natsort) AS leaders
  FROM (
    SELECT min(refdes COLLATE natsort) AS leader,
      iif(:layout = 'jlcpcb' AND distributor = 'LCSC', distributor_part, coalesce(mpn, distributor_part)) AS number
    FROM members GROUP BY line)
  WHERE number IS NOT NULL GROUP BY number HAVING count(*) > 1)
HAVING count(*) > 0;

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
  description, alternates
FROM lines ORDER BY designators COLLATE natsort;
