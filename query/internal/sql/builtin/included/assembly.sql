-- @param layout = 'jlcpcb'  jlcpcb, kicad or generic.

-- @error
SELECT 'layout must be jlcpcb, kicad or generic' WHERE coalesce(:layout, '') NOT IN ('jlcpcb', 'kicad', 'generic');

-- include assembly_parts.sql

CREATE TEMP VIEW omissions AS
SELECT left_out IN doubtful_reasons AS is_doubtful, 'left out, as ' || left_out || ': '
  || iif(left_out = 'on the other side', plural(count(*), 'part', 'parts'),
    group_concat(coalesce(refdes, part, footprint, '?'), ', ' ORDER BY refdes COLLATE natsort)) AS message
FROM sorted WHERE left_out IS NOT NULL GROUP BY left_out;

-- @warning
SELECT message FROM omissions WHERE is_doubtful;

-- @note
SELECT message FROM omissions WHERE NOT is_doubtful
UNION ALL
SELECT 'JLCPCB rejects designators that have more than capital letters, digits, - and _; rename them in the design: '
  || group_concat(refdes, ', ' ORDER BY refdes COLLATE natsort)
FROM fitted WHERE :layout = 'jlcpcb' AND refdes GLOB '*[^A-Z0-9_-]*' HAVING count(*) > 0;

-- include assembly_notes.sql
