-- Holes whose walls are too close together.
-- @param min_hole_to_hole = 0.25  Smallest gap from wall to wall, in mm.

-- @not-run
SELECT design, board, 'it has no holes' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = b.design AND board = b.board AND geom IS NOT NULL);

SELECT a.design, a.board, a.from_layer AS layer, n.near_x AS x, n.near_y AS y,
  iif(a.via, 'via', 'hole') || coalesce(' of ' || a.refdes, '') || coalesce(' (' || a.net || ')', '') || ' and ' ||
  iif(b.via, 'via', 'hole') || coalesce(' of ' || b.refdes, '') || coalesce(' (' || b.net || ')', '') AS items,
  n.distance AS measured, :min_hole_to_hole AS "limit"
FROM holes a
CROSS JOIN nearby('holes', a.geom, :min_hole_to_hole) n ON n.design = a.design AND n.board = a.board
CROSS JOIN holes b ON b.rowid = n.id
WHERE n.id > a.rowid AND NOT a.duplicate AND NOT b.duplicate AND n.distance < :min_hole_to_hole - 0.001
  -- Blind and buried holes matter to each other only if they pass through the same dielectric.
  AND NOT EXISTS (
    SELECT 1 FROM layers ends JOIN layers starts USING (design)
    WHERE design = a.design AND ends.position <= starts.position AND ends.side IS NOT 'bottom' AND starts.side IS NOT 'top'
      AND (ends.layer = a.to_layer AND starts.layer = b.from_layer OR ends.layer = b.to_layer AND starts.layer = a.from_layer));
