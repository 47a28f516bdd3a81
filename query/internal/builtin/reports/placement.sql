-- A pick-and-place list of the fitted, placed parts.
-- @param units = 'mm'  mm, mil or inch.

-- @note
SELECT design || ' has no component positions, so there is nothing to place' FROM designs d
WHERE NOT EXISTS (SELECT 1 FROM components WHERE design = d.design AND x IS NOT NULL)
UNION ALL
SELECT design || ': left out are ' || sum(NOT populate) || ' do-not-populate and ' || sum(populate AND NOT placed) || ' unplaced part(s)'
FROM components GROUP BY design HAVING sum(NOT populate OR NOT placed) > 0
UNION ALL
SELECT 'x and y are the footprint''s origin in ' || :units || ', seen from the top; rotation is in degrees counter-clockwise, applied before a bottom part is mirrored in X'
WHERE EXISTS (SELECT 1 FROM components WHERE x IS NOT NULL);

-- @title Placement
SELECT c.design, c.board, refdes, c.value, package, iif(c.item IS NULL, c.part, b.part) AS part,
  in_units(x, :units) AS x, in_units(y, :units) AS y, rotation, side
FROM components c LEFT JOIN bom b ON b.design = c.design AND b.item = c.item AND b.bom = c.bom
WHERE populate AND placed AND x IS NOT NULL
ORDER BY c.design COLLATE natsort, c.board, side DESC, refdes COLLATE natsort;
