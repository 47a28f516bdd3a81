-- Fitted parts on one side whose bodies overlap. Measures the area, in mm².
-- @heading Parts overlap
-- @reason Two bodies in the same place cannot both be fitted.
-- @measure Overlap (mm²)
-- @show part_overlap
-- @param max_overlap = 0.01  Maximum area that two bodies may share, in mm².

-- Parts inside the board may be on different layers, which the side does not tell.
CREATE TEMP TABLE bodies AS
SELECT design, board, nullif(side, 'inner') AS layer, coalesce(refdes, package) AS name, height, standoff, geom
FROM components WHERE role = 'part' AND populate AND placed AND (refdes IS NOT NULL OR matdes IS NULL);

-- @not-run
SELECT design, board, 'it has no fitted parts with bodies' FROM boards
WHERE (design, board) IN (SELECT design, board FROM bodies WHERE geom IS NOT NULL AND layer IS NOT NULL) IS NOT TRUE;

-- @not-run
SELECT design, board, plural(count(*), 'fitted part has', 'fitted parts have') || ' no body or no side', 'some'
FROM bodies
WHERE geom IS NULL OR layer IS NULL GROUP BY 1, 2;

-- A low part that is mostly within a tall one has its own message, since a shield or a light pipe is meant to cover it.
SELECT design, board, layer, st_x(st_centroid(shared)) AS x, st_y(st_centroid(shared)) AS y,
  CASE WHEN height > 2 * other_height AND 2 * st_area(shared) > other_area THEN other || ' is under ' || name
    WHEN other_height > 2 * height AND 2 * st_area(shared) > area THEN name || ' is under ' || other
    ELSE name || ' and ' || other END AS items,
  st_area(shared) AS measured, :max_overlap AS "limit", json_array(name, other) AS finding_objects,
  iif(height > 2 * other_height AND 2 * st_area(shared) > other_area
    OR other_height > 2 * height AND 2 * st_area(shared) > area, 'under', 'beside') AS finding_kind
FROM (
  SELECT a.design, a.board, a.layer, a.name, a.height, st_area(a.geom) AS area, b.name AS other,
    b.height AS other_height, st_area(b.geom) AS other_area, st_intersection(a.geom, b.geom) AS shared
  FROM bodies a
  CROSS JOIN nearby('bodies', a.geom, 0) n ON n.design = a.design AND n.board = a.board AND n.layer = a.layer
  CROSS JOIN bodies b ON b.rowid = n.id
  -- A part may stand clear above another.
  WHERE n.id > a.rowid
    AND (a.standoff > 0 AND a.standoff >= b.height OR b.standoff > 0 AND b.standoff >= a.height) IS NOT 1)
WHERE measured > :max_overlap;
