-- A pick-and-place list of the fitted, placed parts.
-- @param units = 'mm'  mm, mil or inch.
-- @param point = 'anchor'  center, anchor or pickup.

CREATE TEMP VIEW placed_boards AS SELECT DISTINCT design, board FROM components WHERE x IS NOT NULL;

CREATE TEMP TABLE wanted_point AS SELECT coalesce(:point, 'anchor') AS point;

-- include origins.sql
-- include described_components.sql
-- include applied_sheet.sql

-- A package that is named after another footprint of the same shape gives way to the part's own footprint.
CREATE TEMP TABLE listed AS
SELECT c.design, c.board, c.refdes, iif(a.sheet_line IS NULL, c.value, a.value) AS value, a.part, a.populate, footprint,
  iif(instr(package, footprint) = 1, package, footprint) AS package, placed, rotation, side,
  point = 'pickup' AND pickup_x IS NULL AS lacks_pickup,
  coalesce(iif(point = 'pickup', pickup_x, NULL), iif(point = 'anchor', NULL, center_x), x) AS x,
  coalesce(iif(point = 'pickup', pickup_y, NULL), iif(point = 'anchor', NULL, center_y), y) AS y
FROM applied a CROSS JOIN components c ON c.rowid = a.id CROSS JOIN wanted_point
WHERE (c.refdes IS NOT NULL OR matdes IS NULL) AND mount IS NOT 'formed';

-- @warning
SELECT design || ': left out, as parts without a position: '
  || group_concat(coalesce(refdes, part, footprint, '?'), ', ' ORDER BY refdes COLLATE natsort)
FROM listed WHERE populate AND NOT placed GROUP BY design;

-- @note
SELECT design || ' has no component positions, so there is nothing to place' FROM designs d
WHERE design NOT IN (SELECT design FROM listed WHERE x IS NOT NULL)
UNION ALL
SELECT design || ': omitted ' || sum(NOT populate) || ' do-not-populate and '
  || plural(sum(populate AND NOT placed), 'unplaced part', 'unplaced parts')
FROM listed GROUP BY design HAVING sum(NOT populate OR NOT placed) > 0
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
SELECT design || ': ' || plural(count(*), 'part has', 'parts have')
  || ' no pick-up point in the file; the centre is given instead'
FROM listed WHERE lacks_pickup AND populate AND placed GROUP BY design
UNION ALL
SELECT 'x and y are the '
  || CASE point WHEN 'anchor' THEN 'footprint''s origin' WHEN 'center' THEN 'part''s centre' ELSE 'pick-up point' END
  || ' in ' || :units || ', seen from the top; '
  || 'rotation is in degrees counter-clockwise, applied before a bottom part is mirrored in X'
FROM wanted_point WHERE EXISTS (SELECT 1 FROM listed WHERE x IS NOT NULL);

-- @title Placement
SELECT design, board, refdes, value, package, part,
  in_units(x - origin_x, :units) AS x, in_units(y - origin_y, :units) AS y, rotation, side
FROM listed CROSS JOIN origins USING (design, board)
WHERE populate AND placed AND x IS NOT NULL
ORDER BY design COLLATE natsort, board, side DESC, refdes COLLATE natsort;
