-- include beyond_bom.sql

-- Mechanical items, and those without designators, are not expected on the board: screws, say, or the bare board.
CREATE TEMP TABLE absent AS
SELECT is_doubtful, 'left out, as in the BOM and not on the board: '
  || group_concat(name, ', ' ORDER BY name COLLATE natsort) AS message
FROM (
  SELECT DISTINCT coalesce(r.refdes, b.part, 'item ' || item) AS name,
    r.refdes IS NOT NULL AND coalesce(category, '') NOT IN ('mechanical', 'material', 'document') AS is_doubtful
  FROM bom b JOIN chosen_boms USING (design, bom) LEFT JOIN bom_refs r USING (design, bom, item)
  WHERE coalesce(bom = :variant, b.variant_of IS NULL) AND coalesce(r.populate, 1) AND iif(r.refdes IS NULL,
    (bom, item) IN (SELECT bom, item FROM chosen WHERE item IS NOT NULL) IS NOT TRUE,
    r.refdes NOT IN (SELECT own_refdes FROM chosen WHERE own_refdes IS NOT NULL)))
GROUP BY is_doubtful;

-- @warning
SELECT message FROM absent WHERE is_doubtful
UNION ALL
SELECT 'an assembler cannot tell apart the parts that share these designators: ' || group_concat(refdes, ', ')
FROM (SELECT refdes FROM fitted GROUP BY refdes HAVING count(*) > 1) HAVING count(*) > 0;

-- @note
SELECT message FROM absent WHERE NOT is_doubtful
UNION ALL
SELECT 'this is variant ' || family || '; --param variant=NAME chooses another: ' || group_concat(bom, ', ')
FROM chosen_boms WHERE variant_of IS NOT NULL AND :variant IS NULL GROUP BY family;
