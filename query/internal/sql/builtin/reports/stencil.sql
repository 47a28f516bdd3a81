-- Each size of stencil aperture, with its area ratio, its aspect ratio and the share of its pad that it covers.
-- @param thickness = 0.12  The thickness of the foil, in mm.
-- @param min_area_ratio = 0.66  The area ratio below which paste releases badly.
-- @param min_aspect_ratio = 1.5  The aspect ratio below which it does.
-- @param units = 'mm'  mm, mil or inch, for the sizes.

-- @error
SELECT 'thickness is in mm, above 0 and at most 1, such as 0.12' WHERE :thickness <= 0 OR :thickness > 1;

-- The pads that paste can reach. Their layer is their side, which nearby can narrow by.
CREATE TEMP TABLE bare_pads AS
SELECT p.design, p.board, l.side AS layer, p.refdes, p.geom
FROM pads p JOIN layers l USING (design, layer)
WHERE l.kind = 'copper' AND l.side IN ('top', 'bottom') AND p.exposed IS NOT 0 AND NOT p.negative;

-- Each aperture with the pad that it overlaps most; of equals, the largest, since a thermal pad has vias in it.
CREATE TEMP TABLE apertures AS
SELECT design, board, side, width, length, area, area / perimeter / :thickness AS area_ratio, geom, (
  SELECT id FROM (
    SELECT n.id, round(st_area(st_intersection(a.geom, n.geom)), 4) AS overlap, st_area(n.geom) AS size
    FROM nearby('bare_pads', a.geom, 0) n WHERE n.design = a.design AND n.board = a.board AND n.layer = a.side)
  WHERE overlap > 0 ORDER BY overlap DESC, size DESC) AS pad
FROM stencil_apertures a;

-- The windows of one pad cover it together.
CREATE TEMP TABLE shares AS
SELECT a.*, p.refdes,
  sum(st_area(st_intersection(a.geom, p.geom))) OVER (PARTITION BY pad) / st_area(p.geom) AS coverage
FROM apertures a LEFT JOIN bare_pads p ON p.rowid = a.pad;

-- @warning
SELECT i.design || ': ' || plural(count(*), 'piece', 'pieces') || ' of text or without a shape on ' || i.layer
  || ' cannot be measured'
FROM layers l CROSS JOIN boardql_image i ON i.design = l.design AND i.layer = l.layer
WHERE l.kind = 'paste' AND i.geom IS NULL GROUP BY i.design, i.layer
UNION ALL
SELECT design || ': the paste layer ' || layer || ' is on neither side, and is left out' FROM layers
WHERE kind = 'paste' AND coalesce(side, '') NOT IN ('top', 'bottom');

-- @note
SELECT design || ' has no paste artwork' FROM designs WHERE design NOT IN (SELECT design FROM apertures)
UNION ALL
SELECT design || ': ' || plural(count(*), 'aperture is', 'apertures are') || ' on no bare pad'
FROM apertures WHERE pad IS NULL GROUP BY design
UNION ALL
SELECT design || ': ' || plural(count(*), 'aperture', 'apertures') || ' in a foil of ' || printf('%g', :thickness)
  || ' mm, ' || sum(round(area_ratio, 3) < :min_area_ratio OR round(width / :thickness, 3) < :min_aspect_ratio)
  || ' of them too small'
FROM apertures GROUP BY design;

-- @title Stencil
SELECT design, board, side, in_units(round(width, 3), :units) AS width, in_units(round(length, 3), :units) AS length,
  count(*) AS count, round(min(area_ratio), 3) AS area_ratio, round(min(width) / :thickness, 3) AS aspect_ratio,
  round(min(coverage), 3) AS coverage, round(max(coverage), 3) AS max_coverage,
  round(min(area_ratio), 3) < :min_area_ratio OR round(min(width) / :thickness, 3) < :min_aspect_ratio AS too_small,
  replace(group_concat(DISTINCT refdes ORDER BY refdes COLLATE natsort), ',', ', ') AS refdes
FROM shares
-- The last tells a disc from a square.
GROUP BY design, board, side, round(width, 3), round(length, 3), round(area / width / length, 2)
ORDER BY design COLLATE natsort, board, side DESC, area_ratio, width, length;
