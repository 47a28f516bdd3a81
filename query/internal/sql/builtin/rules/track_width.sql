-- Tracks that are narrower than the fab can etch.
-- @heading Track too narrow
-- @reason Etching may thin or break a narrow track.
-- @measure Width (mm)
-- @show copper
-- @param min_track_width = 0.1  Minimum track width, in mm.

CREATE TEMP TABLE erasers AS
SELECT m.design, m.board, m.layer, m.position, m.geom
FROM (SELECT DISTINCT design, board, layer FROM tracks) t
CROSS JOIN boardql_marks m ON m.design = t.design AND m.board = t.board AND m.layer = t.layer
WHERE m.erases;

-- The tracks that later artwork reaches, with the area that it leaves of each.
CREATE TEMP TABLE cut_tracks AS
SELECT m.design, m.board, m.layer, m.geom, st_area(m.geom) AS drawn,
  coalesce(st_area(st_difference(m.geom, st_union(n.geom))), 0) AS remaining
FROM (SELECT DISTINCT design, board, layer FROM erasers) t
CROSS JOIN boardql_marks m ON m.design = t.design AND m.board = t.board AND m.layer = t.layer AND m.kind = 'track'
CROSS JOIN nearby('erasers', m.geom, 0) n ON n.design = m.design AND n.board = m.board AND n.layer = m.layer
CROSS JOIN erasers e ON e.rowid = n.id
WHERE NOT m.erases AND e.position > m.position
GROUP BY m.design, m.board, m.layer, m.position;

-- @not-run
SELECT design, board, 'it has no tracks' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM tracks WHERE design = b.design AND board = b.board AND width > 0);

-- @not-run
SELECT design, board, plural(count(*), 'track has', 'tracks have') || ' no width on ' || layer, layer FROM tracks
WHERE width IS NULL OR width = 0 AND net IS NOT NULL GROUP BY design, board, layer
UNION ALL
SELECT design, board, plural(count(*), 'track', 'tracks') || ' on ' || layer
  || ' may be narrowed by negative artwork', layer
FROM cut_tracks WHERE remaining > 0 AND remaining < drawn - 0.0001 GROUP BY design, board, layer
UNION ALL
SELECT design, board, 'the file leaves out the inner layers', 'all' FROM boards WHERE inner_layers_omitted;

SELECT design, board, layer, round((x1 + x2) / 2, 6) AS x, round((y1 + y2) / 2, 6) AS y,
  'track' || coalesce(' (' || net || ')', '') AS items, width AS measured, :min_track_width AS "limit"
FROM tracks
-- A stroke of no width is a drawing, or the outline of a pour.
WHERE width > 0 AND width < :min_track_width - 0.001
  AND (design, board, layer, geom) IN (
    SELECT design, board, layer, geom FROM cut_tracks WHERE remaining = 0) IS NOT TRUE;
