-- Components that lie wholly off the board, or in a cutout. A connector may overhang the edge.
-- @heading Part off the board
-- @reason A part that is not over the board cannot be assembled.
-- @measure Distance from the board (mm)
-- @show part_to_edge
-- @param max_off_board = 0  Maximum distance from a component's body to the board, in mm.

-- @not-run
SELECT design, board, 'it has no outline' FROM boards WHERE geom IS NULL
UNION ALL
SELECT design, board, 'it has no component positions' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM components WHERE design = b.design AND board = b.board AND x IS NOT NULL);

-- @not-run
SELECT design, board, plural(count(*), 'placed component has', 'placed components have') || ' no position', 'some'
FROM components
WHERE placed AND x IS NULL GROUP BY 1, 2;

SELECT design, board, side AS layer, x, y, coalesce(refdes, package) AS items,
  st_distance(b.geom, coalesce(c.geom, st_point(x, y))) AS measured, :max_off_board AS "limit"
FROM boards b JOIN components c USING (design, board)
WHERE x IS NOT NULL AND measured > :max_off_board;
