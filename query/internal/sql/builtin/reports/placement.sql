-- A pick-and-place list of the fitted, placed parts.
-- @param units = 'mm'  mm, mil or inch.

CREATE TEMP VIEW parts AS
SELECT * FROM components WHERE (refdes IS NOT NULL OR matdes IS NULL) AND mount IS NOT 'formed';

-- @warning
SELECT design || ': left out, as parts without a position: '
  || group_concat(coalesce(refdes, part, footprint, '?'), ', ' ORDER BY refdes COLLATE natsort)
FROM parts WHERE populate AND NOT placed GROUP BY design;

-- @note
SELECT design || ' has no component positions, so there is nothing to place' FROM designs d
WHERE NOT EXISTS (SELECT 1 FROM parts WHERE design = d.design AND x IS NOT NULL)
UNION ALL
SELECT design || ': omitted ' || sum(NOT populate) || ' do-not-populate and '
  || plural(sum(populate AND NOT placed), 'unplaced part', 'unplaced parts')
FROM parts GROUP BY design HAVING sum(NOT populate OR NOT placed) > 0
UNION ALL
SELECT design || ': omitted ' || plural(count(*), 'location', 'locations') || ' at which a material is applied'
FROM components WHERE refdes IS NULL AND matdes IS NOT NULL GROUP BY design
UNION ALL
SELECT design || ': omitted ' || plural(count(*), 'part', 'parts') || ' formed in the board'
FROM components WHERE mount = 'formed' AND refdes IS NOT NULL GROUP BY design
UNION ALL
SELECT design || ': the parts are those of BOM ' || variant_of || ', and not of '
  || iif(count(DISTINCT bom) = 1, 'its variant ', 'its variants ')
  || group_concat(DISTINCT bom)
FROM bom WHERE variant_of IS NOT NULL GROUP BY design, variant_of
UNION ALL
SELECT 'x and y are the footprint''s origin in ' || :units || ', seen from the top; '
  || 'rotation is in degrees counter-clockwise, applied before a bottom part is mirrored in X'
WHERE EXISTS (SELECT 1 FROM parts WHERE x IS NOT NULL);

-- A package that is named after another footprint of the same shape gives way to the part's own footprint.
-- @title Placement
SELECT c.design, c.board, refdes, c.value, iif(instr(package, footprint) = 1, package, footprint) AS package,
  iif(c.item IS NULL, c.part, b.part) AS part,
  in_units(x, :units) AS x, in_units(y, :units) AS y, rotation, side
FROM parts c LEFT JOIN bom b ON b.design = c.design AND b.item = c.item AND b.bom = c.bom
WHERE populate AND placed AND x IS NOT NULL
ORDER BY c.design COLLATE natsort, c.board, side DESC, refdes COLLATE natsort;
