-- A package's placement file and its BOM are made apart, and may not agree.
-- @warning
SELECT design || ': these parts are in the placement file and not in the BOM, and are listed all the same: '
  || group_concat(refdes, ', ' ORDER BY refdes COLLATE natsort)
FROM components
WHERE design IN (SELECT design FROM designs JOIN bom USING (design) WHERE format = 'gerber')
  AND bom IS NULL AND role = 'part' AND populate IS NOT 0 AND x IS NOT NULL
GROUP BY design;
