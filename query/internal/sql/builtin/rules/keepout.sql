-- Components inside a placement keep-out, or of a height that it or a placement outline does not allow.
-- @heading Part breaks a keep-out or a height limit
-- @reason The part may collide with the enclosure or with other hardware.
-- @measure Part height (mm)
-- @show part_in_zone

-- A keep-out of height 0 admits nothing; an outline of height 0 has no limit.
CREATE TEMP VIEW limits AS
SELECT design, board, side, coalesce(height, 0) AS highest, coalesce(min_height, 0) AS lowest, owner, geom
FROM zones WHERE kind = 'place_keepout' OR kind = 'place_outline' AND height > 0;

-- The limits of a panel hold for the boards on it too.
CREATE TEMP TABLE bodies AS
SELECT design, board, NULL AS instance, refdes, package, side, x, y, height, populate, placed, geom FROM components
WHERE (design, board) IN (SELECT design, board FROM limits)
UNION ALL
SELECT design, panel, instance, refdes, package, side, x, y, height, populate, placed, geom FROM panel_components
WHERE instance IS NOT NULL AND (design, panel) IN (SELECT design, board FROM limits);

-- @not-run
SELECT design, board, 'it has no placement keep-outs or height limits' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM limits WHERE design = b.design AND board = b.board)
UNION ALL
SELECT design, board, 'its components have no bodies' FROM boards
WHERE (design, board) IN (SELECT design, board FROM limits)
  AND (design, board) IN (SELECT design, board FROM bodies WHERE geom IS NOT NULL) IS NOT TRUE;

-- @not-run
SELECT design, board, plural(count(*), 'placed component has', 'placed components have')
  || ' no body or no height', 'some'
FROM bodies
WHERE placed AND (geom IS NULL
  OR height IS NULL AND (design, board) IN (SELECT design, board FROM limits WHERE highest > 0))
GROUP BY 1, 2;

SELECT z.design, z.board, c.side AS layer, c.x, c.y,
  coalesce(c.refdes, c.package) || coalesce(' of copy ' || c.instance, '')
  || CASE WHEN highest = 0 THEN ' in a keep-out'
    WHEN c.height < lowest THEN ' below a height limit' ELSE ' above a height limit' END AS items,
  c.height AS measured, min(iif(highest > 0 AND c.height < lowest, lowest, highest)) AS "limit",
  CASE WHEN highest = 0 THEN 'inside' WHEN c.height < lowest THEN 'low' ELSE 'high' END AS finding_kind
FROM limits z
CROSS JOIN nearby('bodies', z.geom, 0) n ON n.design = z.design AND n.board = z.board
CROSS JOIN bodies c ON c.rowid = n.id
WHERE coalesce(z.side, 'both') IN (c.side, 'both', 'all') AND c.populate
  -- A footprint's own keep-out is for the others.
  AND (z.owner = c.refdes) IS NOT TRUE
  AND (highest = 0 OR c.height > highest + 1e-5 OR c.height < lowest - 1e-5)
  -- A body that only touches the border is not inside.
  AND st_area(st_intersection(z.geom, c.geom)) > 1e-4
GROUP BY c.rowid;
