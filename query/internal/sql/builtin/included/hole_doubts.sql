-- @warning
SELECT design || ': check ' || plural(count(*), noun, noun || 's') || ' before ordering: ' || doubt
FROM (SELECT design, kind, operation, doubt,
    iif(kind = 'slot', 'slot', iif(operation = 'drill', 'hole', operation)) AS noun
  FROM holes WHERE doubt IS NOT NULL AND NOT duplicate)
GROUP BY design, kind, operation, doubt;

-- A plated slot has an oblong pad, but so have many round holes.
-- @note
SELECT design || ': a netlist gives a plated slot as a round hole of its width, so check the '
  || plural(count(*), 'hole in an oblong pad', 'holes in oblong pads') || ' against the drill file'
FROM designs CROSS JOIN holes h USING (design)
WHERE is_netlist AND plated AND NOT duplicate AND (design, board, x, y) IN (
  SELECT design, board, x, y FROM designs CROSS JOIN pads USING (design) WHERE is_netlist AND width <> height)
GROUP BY design;
