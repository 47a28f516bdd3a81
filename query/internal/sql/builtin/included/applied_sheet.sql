-- include sheet.sql

-- @warning
SELECT 'table parts has designators that the design lacks, which are left out: '
  || group_concat(concat_ws(' ', design, board, refdes), ', ' ORDER BY design, refdes COLLATE natsort)
FROM unmatched HAVING count(*) > 0
UNION ALL
SELECT design || ': table parts lacks these fitted parts, which stay as in the design: '
  || group_concat(refdes, ', ' ORDER BY refdes COLLATE natsort)
FROM (SELECT DISTINCT design, refdes FROM unlisted) GROUP BY design;

-- The parts, with the sheet's cells over the design's facts. Where the sheet names another part than the design,
-- none of the design's facts are kept, since its numbers would order the old part.
CREATE TEMP VIEW applied AS
SELECT id, d.design, d.board, d.refdes, line AS sheet_line, alternates, coalesce(s.populate, d.populate) AS populate,
  iif(role <> 'formed' AND coalesce(s.mpn, s.distributor_part) IS NOT NULL, 'part', role) AS role,
  coalesce(s.value, iif(is_other, NULL, d.value)) AS value,
  coalesce(s.manufacturer, iif(is_other, NULL, d.manufacturer)) AS manufacturer,
  coalesce(s.mpn, iif(is_other, NULL, d.mpn)) AS mpn,
  iif(s.distributor_part IS NOT NULL OR is_other, s.distributor, d.distributor) AS distributor,
  coalesce(s.distributor_part, iif(is_other, NULL, d.distributor_part)) AS distributor_part,
  coalesce(s.part, iif(is_other, NULL, d.part)) AS part,
  coalesce(s.description, iif(is_other, NULL, d.description)) AS description
FROM (
  SELECT m.*, coalesce(upper(s.mpn) <> upper(m.mpn),
      iif(s.distributor = m.distributor, upper(s.distributor_part) <> upper(m.distributor_part), NULL),
      si_value(s.value) <> si_value(m.value), 0) AS is_other
  FROM matched m LEFT JOIN sheet s ON s.rowid = m.entry) d
LEFT JOIN sheet s ON s.rowid = d.entry
UNION ALL
SELECT id, design, board, refdes, NULL, NULL, populate, role, value, manufacturer, mpn, distributor, distributor_part,
  part, description
FROM described WHERE NOT EXISTS (SELECT 1 FROM sheet);
