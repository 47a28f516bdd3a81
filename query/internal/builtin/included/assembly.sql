-- @param layout = 'jlcpcb'  jlcpcb, kicad or generic.

-- @error
SELECT 'layout must be jlcpcb, kicad or generic' WHERE coalesce(:layout, '') NOT IN ('jlcpcb', 'kicad', 'generic');

-- include assembly_parts.sql

-- @note
SELECT 'left out, as ' || left_out || ': '
  || iif(left_out = 'on the other side', count(*) || ' part(s)',
    group_concat(coalesce(refdes, part, footprint, '?'), ', ' ORDER BY refdes COLLATE natsort))
FROM sorted WHERE left_out IS NOT NULL GROUP BY left_out;

-- include assembly_notes.sql
