-- Fitted components that are not within the placement outlines of their side. Measures the area outside, in mm².
-- @heading Part outside the placement outline
-- @reason The mechanical design has no room for a part there.
-- @measure Area outside (mm²)
-- @show part_outside_zone
-- @param max_outside_outline = 0.01  Maximum area of a body outside the placement outlines, in mm².

CREATE TEMP TABLE outlines AS
SELECT design, board, face.column1 AS side, st_union(geom) AS geom
FROM zones JOIN (VALUES ('top'), ('bottom')) face ON coalesce(side, 'both') IN (face.column1, 'both', 'all')
WHERE kind = 'place_outline' AND geom IS NOT NULL GROUP BY 1, 2, 3;

CREATE INDEX temp.outlines_by_board ON outlines (design, board);

-- A copy inherits what of its panel's outlines lies on it, and keeps its own.
CREATE TEMP TABLE inherited AS
SELECT o.design, o.board, instance, o.side,
  iif(own.geom IS NULL, o.geom, st_union(o.geom, st_place(own.geom, origin_x, origin_y, rotation, mirror))) AS geom
FROM outlines o
CROSS JOIN panel_copies p ON p.design = o.design AND p.panel = o.board
CROSS JOIN boards b ON b.design = p.design AND b.board = p.board
LEFT JOIN outlines own ON own.design = p.design AND own.board = p.board AND (own.side <> o.side) = mirror
WHERE st_area(st_intersection(o.geom, st_place(b.geom, origin_x, origin_y, rotation, mirror))) > 1e-4;

CREATE TEMP TABLE bodies AS
SELECT design, board, NULL AS instance, refdes, package, side, x, y, c.geom, o.geom AS allowed
FROM outlines o JOIN components c USING (design, board, side) WHERE populate AND placed
UNION ALL
SELECT o.design, o.board, o.instance, refdes, package, o.side, x, y, c.geom, o.geom
FROM inherited o
JOIN panel_components c ON c.design = o.design AND c.panel = o.board AND c.instance = o.instance AND c.side = o.side
WHERE populate AND placed;

-- @not-run
SELECT design, board, iif((design, board) IN (SELECT design, board FROM outlines),
  'no component is on a side that has a placement outline', 'it has no placement outlines')
FROM boards WHERE (design, board) IN (SELECT design, board FROM bodies) IS NOT TRUE;

-- @not-run
SELECT design, board, plural(count(*), 'component is', 'components are')
  || ' checked by origin only, for lack of a body', 'some'
FROM bodies
WHERE geom IS NULL GROUP BY 1, 2;

SELECT design, board, side AS layer, x, y,
  coalesce(refdes, package) || coalesce(' of copy ' || instance, '') || ' outside the placement outline' AS items,
  st_area(st_difference(geom, allowed)) AS measured, :max_outside_outline AS "limit"
FROM bodies
WHERE iif(geom IS NULL, NOT st_intersects(allowed, st_point(x, y)), measured > :max_outside_outline);
