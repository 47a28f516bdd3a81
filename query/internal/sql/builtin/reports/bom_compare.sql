-- The differences between the design's BOM and the sheet of --table parts=FILE. Nothing is applied.

CREATE TEMP VIEW listed_designs AS SELECT design FROM designs;

-- include bom_parts.sql
-- include sheet.sql

-- @warning
SELECT 'nothing is compared, since there is no sheet; give --table parts=FILE' WHERE NOT EXISTS (SELECT 1 FROM sheet);

-- Each fact of each part that both list.
-- Libraries put more into a footprint's name than people do, as in R_0603_1608Metric for 0603.
CREATE TEMP TABLE facts AS
SELECT d.design, d.board, d.refdes, line, column1 AS fact,
  CASE column1 WHEN 'value' THEN d.value WHEN 'footprint' THEN p.footprint WHEN 'manufacturer' THEN d.manufacturer
    WHEN 'mpn' THEN d.mpn WHEN 'part' THEN d.part WHEN 'populate' THEN d.populate
    ELSE iif(d.distributor <> s.distributor, NULL, d.distributor_part) END AS in_design,
  CASE column1 WHEN 'value' THEN s.value WHEN 'footprint' THEN s.footprint WHEN 'manufacturer' THEN s.manufacturer
    WHEN 'mpn' THEN s.mpn WHEN 'part' THEN s.part WHEN 'populate' THEN coalesce(s.populate, 1)
    ELSE s.distributor_part END AS in_sheet
FROM covered d
CROSS JOIN sheet s ON s.rowid = d.entry
CROSS JOIN bom_parts p ON p.rowid = d.id
CROSS JOIN (VALUES ('value'), ('footprint'), ('manufacturer'), ('mpn'), ('distributor_part'), ('part'), ('populate'));

-- @note
SELECT 'not compared, as only the sheet gives them: ' || group_concat(fact || ' of ' || parts, ', ')
FROM (
  SELECT fact, plural(count(*), 'part', 'parts') AS parts FROM facts WHERE in_design IS NULL AND in_sheet IS NOT NULL
  GROUP BY fact)
HAVING count(*) > 0;

-- @title Differences
SELECT * FROM (
  SELECT design, board, refdes, fact AS difference, in_design, in_sheet, line FROM facts
  WHERE NOT CASE fact
    WHEN 'value' THEN same_value(in_design, in_sheet) OR upper(in_design) = upper(in_sheet)
      AND si_value(in_design) IS si_value(in_sheet)
    WHEN 'footprint' THEN instr(upper(in_design), upper(in_sheet)) OR instr(upper(in_sheet), upper(in_design))
    ELSE upper(in_design) = upper(in_sheet) END
  UNION ALL
  SELECT design, board, refdes, 'only in design', coalesce(mpn, value, part), NULL, NULL FROM unlisted
  UNION ALL
  SELECT coalesce(design, (SELECT min(design) FROM covered)),
    coalesce(board, (SELECT min(board) FROM covered HAVING count(DISTINCT board) = 1)), refdes, 'only in sheet', NULL,
    coalesce(mpn, value, part), line
  FROM unmatched
  UNION ALL
  SELECT d.design, d.board, min(d.refdes COLLATE natsort), 'quantity', listed, quantity, line
  FROM covered d CROSS JOIN sheet s ON s.rowid = d.entry WHERE quantity NOT IN (0, listed) GROUP BY line)
ORDER BY design COLLATE natsort, board, refdes COLLATE natsort, difference;
