-- Tracks that are narrower than the fab can etch.
-- @param min_track_width = 0.1  Narrowest track, in mm.

-- @not-run
SELECT design, board, 'it has no tracks' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM tracks WHERE design = b.design AND board = b.board AND width > 0);

-- @not-run
SELECT design, board, count(*) || ' track(s) on ' || layer || ' have no width', layer FROM tracks
WHERE width IS NULL OR width = 0 AND net IS NOT NULL GROUP BY design, board, layer
UNION ALL
SELECT design, board, 'the file leaves out the inner layers', 'all' FROM boards WHERE inner_layers_omitted;

SELECT design, board, layer, round((x1 + x2) / 2, 6) AS x, round((y1 + y2) / 2, 6) AS y,
  'track' || coalesce(' (' || net || ')', '') AS items, width AS measured, :min_track_width AS "limit"
FROM tracks
-- A stroke of no width is a drawing, or the outline of a pour.
WHERE width > 0 AND width < :min_track_width - 0.001;
