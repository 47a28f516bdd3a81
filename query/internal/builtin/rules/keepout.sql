-- Components inside a placement keep-out, or taller than it or a placement outline allows.

-- @not-run
SELECT design, board, 'it has no placement keep-outs or height limits' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM zones WHERE design = b.design AND board = b.board AND (kind = 'place_keepout' OR kind = 'place_outline' AND height > 0))
UNION ALL
SELECT design, board, 'its components have no bodies' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM components WHERE design = b.design AND board = b.board AND geom IS NOT NULL);

-- @not-run
SELECT design, board, count(*) || ' placed component(s) have no body or no height', 'some' FROM components
WHERE placed AND (geom IS NULL OR height IS NULL) GROUP BY 1, 2;

SELECT z.design, z.board, c.side AS layer, c.x, c.y,
  coalesce(c.refdes, c.package) || iif(coalesce(z.height, 0) = 0, ' in a keep-out', ' above a height limit') AS items,
  c.height AS measured, min(coalesce(z.height, 0)) AS "limit"
FROM zones z
CROSS JOIN nearby('components', z.geom, 0) n ON n.design = z.design AND n.board = z.board
CROSS JOIN components c ON c.rowid = n.id
-- A keep-out of height 0 admits nothing; an outline of height 0 has no limit.
WHERE (z.kind = 'place_keepout' OR z.kind = 'place_outline' AND z.height > 0)
  AND coalesce(z.side, 'both') IN (c.side, 'both', 'all') AND c.populate
  AND (coalesce(z.height, 0) = 0 OR c.height > z.height + 1e-5)
  -- A body that only touches the border is not inside.
  AND st_area(st_intersection(z.geom, c.geom)) > 1e-4
GROUP BY c.rowid;
