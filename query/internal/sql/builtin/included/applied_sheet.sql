-- include sheet.sql

-- @warning
SELECT 'table parts has designators that the design lacks, which are left out: '
  || group_concat(concat_ws(' ', design, board, refdes), ', ' ORDER BY design, refdes COLLATE natsort)
FROM unmatched HAVING count(*) > 0
UNION ALL
SELECT design || ': table parts lacks these fitted parts, which stay as in the design: '
  || group_concat(refdes, ', ' ORDER BY refdes COLLATE natsort)
FROM (SELECT DISTINCT design, refdes FROM unlisted) GROUP BY design;

-- Whether the sheet names another part than the design. A key with a space is a value with ratings.
CREATE TEMP TABLE judged AS
SELECT m.*, coalesce(upper(s.mpn) <> upper(m.mpn),
    iif(s.distributor = m.distributor, upper(s.distributor_part) <> upper(m.distributor_part), NULL),
    si_value(s.value) <> si_value(m.value)
      OR value_key(s.value) GLOB '* *' AND si_value(s.value) IS NOT NULL AND NOT same_value(s.value, m.value),
    0) AS is_other
FROM matched m LEFT JOIN sheet s ON s.rowid = m.entry;

-- @warning
SELECT d.design || ': table parts gives other values and no numbers, so these lose the numbers of the design: '
  || group_concat(d.refdes, ', ' ORDER BY d.refdes COLLATE natsort)
FROM judged d CROSS JOIN sheet s ON s.rowid = d.entry
WHERE is_other AND coalesce(s.mpn, s.distributor_part) IS NULL AND coalesce(d.mpn, d.distributor_part) IS NOT NULL
  AND coalesce(s.populate, d.populate)
GROUP BY d.design
UNION ALL
SELECT d.design || ': an MPN and a distributor''s number come one from the design and one from table parts; '
  || 'check that both are for the same part: ' || group_concat(d.refdes, ', ' ORDER BY d.refdes COLLATE natsort)
FROM judged d CROSS JOIN sheet s ON s.rowid = d.entry
WHERE NOT is_other AND coalesce(s.populate, d.populate) AND (
  s.mpn IS NOT NULL AND d.distributor_part IS NOT NULL AND coalesce(d.mpn, s.distributor_part) IS NULL
    AND upper(s.mpn) IS NOT upper(d.value)
  OR d.mpn IS NOT NULL AND s.distributor_part IS NOT NULL AND coalesce(s.mpn, d.distributor_part) IS NULL)
GROUP BY d.design;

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
FROM judged d
LEFT JOIN sheet s ON s.rowid = d.entry
UNION ALL
SELECT id, design, board, refdes, NULL, NULL, populate, role, value, manufacturer, mpn, distributor, distributor_part,
  part, description
FROM described WHERE NOT EXISTS (SELECT 1 FROM sheet);
