-- What a finding is about. A rule's @show names one of these titles. Each row is a role, a name and a shape:
--   object  something that the finding names
--   zone    a keep-out or an outline that it breaks
--   edge    the board's edge, or a V-cut
--   rim     the boundary of an object, which is measured to and not drawn
--   fault   the offending area
-- A rule rounds its places, so each search reaches 0.005 mm further than it should need to.

-- @title copper_gap
SELECT 'object', coalesce(c.refdes || '.' || c.pin, c.net, c.kind), c.geom
FROM nearby('copper', st_point(:x, :y), coalesce(:measured, 0) / 2 + 0.005) n CROSS JOIN copper c ON c.rowid = n.id
WHERE n.design = :design AND n.board = :board AND n.layer = :layer AND instr(:items, c.label);

-- The two sides of an open may be on different layers.
-- @title net_gap
SELECT 'object', coalesce(c.refdes || '.' || c.pin, c.net), c.geom
FROM nearby('copper', st_point(:x, :y), coalesce(:measured, 0) / 2 + 0.005) n CROSS JOIN copper c ON c.rowid = n.id
WHERE n.design = :design AND n.board = :board AND instr(:items, c.net) ORDER BY n.layer IS NOT :layer;

-- @title mask_gap
SELECT 'object', coalesce(refdes || '.' || pin, 'opening'), geom FROM boardql_image
WHERE design = :design AND board = :board AND layer = :layer
  AND st_dwithin(geom, st_point(:x, :y), :measured / 2 + 0.005);

-- @title edge_gap
WITH piece AS (
  SELECT coalesce(c.refdes || '.' || c.pin, c.net, c.kind) AS name, c.geom
  FROM nearby('copper', st_point(:x, :y), :measured / 2 + 0.005) n CROSS JOIN copper c ON c.rowid = n.id
  WHERE n.design = :design AND n.board = :board AND n.layer = :layer AND instr(:items, c.label)),
outline AS (SELECT geom FROM boards WHERE design = :design AND board = :board)
SELECT 'object', name, geom FROM piece
UNION ALL
SELECT 'edge', NULL, st_boundary(geom) FROM outline
UNION ALL
SELECT 'edge', NULL, geom FROM score_lines() WHERE design = :design AND board = :board
UNION ALL
SELECT 'fault', NULL, st_intersection(st_difference(piece.geom, outline.geom), st_buffer(st_point(:x, :y), 3))
FROM piece, outline WHERE :measured = 0;

-- @title hole_gap
SELECT 'object', iif(via, 'via', 'hole'), geom FROM holes
WHERE design = :design AND board = :board AND st_dwithin(geom, st_point(:x, :y), :measured / 2 + 0.005);

-- @title hole_to_copper
SELECT 'object', iif(via, 'via', 'hole'), geom FROM holes
WHERE design = :design AND board = :board AND st_dwithin(geom, st_point(:x, :y), :measured + 0.005)
UNION ALL
SELECT 'object', coalesce(c.refdes || '.' || c.pin, c.net, c.kind), c.geom
FROM nearby('copper', st_point(:x, :y), :measured + 0.005) n CROSS JOIN copper c ON c.rowid = n.id
WHERE n.design = :design AND n.board = :board AND n.layer = :layer
  AND substr(:items, -length(c.label)) = c.label;

-- @title ring
WITH hole AS (
  SELECT geom FROM holes WHERE design = :design AND board = :board AND st_dwithin(geom, st_point(:x, :y), 0.005)),
pad AS (
  SELECT st_union(c.geom) AS geom
  FROM hole CROSS JOIN nearby('copper', hole.geom, 0) n CROSS JOIN copper c ON c.rowid = n.id
  WHERE n.design = :design AND n.board = :board AND n.layer = :layer AND c.label = :items)
SELECT 'object', 'hole', geom FROM hole
UNION ALL
SELECT 'object', NULL, geom FROM pad
UNION ALL
SELECT 'rim', NULL, st_boundary(geom) FROM pad
UNION ALL
SELECT 'fault', NULL, st_difference(st_buffer(hole.geom, :limit), pad.geom) FROM hole, pad;

-- @title hole
SELECT 'object', NULL, geom FROM holes
WHERE design = :design AND board = :board AND abs(x - :x) + abs(y - :y) < 0.005;

-- @title copper
SELECT 'object', coalesce(c.refdes || '.' || c.pin, c.net), c.geom
FROM nearby('copper', st_point(:x, :y), 0.005) n CROSS JOIN copper c ON c.rowid = n.id
WHERE n.design = :design AND n.board = :board AND n.layer = :layer
  AND (instr(:items, c.label) OR instr(:items, c.net) AND NOT instr(:items, 'track') AND NOT instr(:items, 'pad '));

-- @title legend_on_pad
WITH sheets AS (
  SELECT layer, kind FROM layers
  WHERE design = :design AND side = (SELECT side FROM layers WHERE design = :design AND layer = :layer)),
pad AS MATERIALIZED (
  SELECT c.refdes || '.' || c.pin AS name, c.geom
  FROM sheets CROSS JOIN copper c ON c.design = :design AND c.board = :board AND c.layer = sheets.layer
  WHERE c.label = :items AND st_intersects(st_envelope(c.geom), st_point(:x, :y))),
covers AS MATERIALIZED (
  SELECT sheets.kind, i.geom
  FROM pad, sheets CROSS JOIN boardql_image i ON i.design = :design AND i.board = :board AND i.layer = sheets.layer
  WHERE sheets.kind IN ('mask', 'legend') AND i.kind <> 'via' AND st_intersects(i.geom, pad.geom))
SELECT 'object', name, geom FROM pad
UNION ALL
SELECT 'fault', NULL, st_intersection(
  coalesce(st_intersection(geom, (SELECT st_collect(geom) FROM covers WHERE kind = 'mask')), geom),
  (SELECT st_collect(geom) FROM covers WHERE kind = 'legend'))
FROM pad;

-- @title via_in_pad
WITH pad AS MATERIALIZED (
  SELECT refdes || '.' || pin AS name, geom FROM copper
  WHERE design = :design AND board = :board AND layer = :layer AND label = :items
    AND st_intersects(st_envelope(geom), st_point(:x, :y)))
SELECT 'object', name, geom FROM pad
UNION ALL
SELECT 'fault', NULL, st_intersection(pad.geom, h.geom) FROM pad, holes h
WHERE h.design = :design AND h.board = :board AND h.via AND st_intersects(pad.geom, h.geom);

-- @title part
SELECT 'object', refdes, coalesce(geom, st_point(x, y)) FROM components
WHERE design = :design AND board = :board AND (refdes = :items OR x = :x AND y = :y AND instr(:items, refdes));

-- @title part_to_edge
SELECT 'object', refdes, coalesce(geom, st_point(x, y)) FROM components
WHERE design = :design AND board = :board AND x = :x AND y = :y AND coalesce(refdes, package) = :items
UNION ALL
SELECT 'edge', NULL, st_boundary(geom) FROM boards WHERE design = :design AND board = :board;

-- @title part_overlap
WITH named AS MATERIALIZED (
  SELECT rowid AS id, coalesce(refdes, package) AS name, geom FROM components
  WHERE design = :design AND board = :board AND side = :layer
    AND instr(' ' || :items || ' ', ' ' || coalesce(refdes, package) || ' ')
    AND st_dwithin(st_envelope(geom), st_point(:x, :y), 0.005))
SELECT 'object', name, geom FROM named
UNION ALL
SELECT 'fault', NULL, st_intersection(a.geom, b.geom) FROM named a JOIN named b ON a.id < b.id;

-- @title part_in_zone
WITH part AS MATERIALIZED (
  SELECT refdes, geom FROM components WHERE design = :design AND board = :board AND side = :layer AND x = :x AND y = :y
  UNION ALL
  SELECT refdes, geom FROM panel_components
  WHERE design = :design AND panel = :board AND instance IS NOT NULL AND side = :layer AND x = :x AND y = :y),
zone AS (
  SELECT z.geom, part.geom AS body FROM part, zones z
  WHERE z.design = :design AND z.board = :board AND z.kind IN ('place_keepout', 'place_outline')
    AND coalesce(z.side, 'both') IN (:layer, 'both', 'all') AND st_intersects(z.geom, part.geom)
    AND (abs(coalesce(z.height, 0) - :limit) < 1e-6 AND (z.kind = 'place_keepout' OR z.height > 0)
      OR z.min_height = :limit))
SELECT 'object', refdes, geom FROM part
UNION ALL
SELECT 'zone', NULL, geom FROM zone
UNION ALL
SELECT 'fault', NULL, st_intersection(geom, body) FROM zone;

-- @title part_outside_zone
WITH part AS MATERIALIZED (
  SELECT refdes, coalesce(geom, st_point(x, y)) AS geom FROM components
  WHERE design = :design AND board = :board AND side = :layer AND x = :x AND y = :y
  UNION ALL
  SELECT refdes, geom FROM panel_components
  WHERE design = :design AND panel = :board AND instance IS NOT NULL AND side = :layer AND x = :x AND y = :y),
zone AS (
  SELECT st_union(geom) AS geom FROM zones
  WHERE design = :design AND board = :board AND kind = 'place_outline'
    AND coalesce(side, 'both') IN (:layer, 'both', 'all'))
SELECT 'object', refdes, geom FROM part
UNION ALL
SELECT 'edge', NULL, st_boundary(geom) FROM zone
UNION ALL
SELECT 'fault', NULL, st_difference(part.geom, zone.geom) FROM part, zone;

-- @title via_in_zone
SELECT 'object', 'via', geom FROM holes WHERE design = :design AND board = :board AND x = :x AND y = :y
UNION ALL
SELECT 'object', 'via', geom FROM panel_holes
WHERE design = :design AND panel = :board AND instance IS NOT NULL AND x = :x AND y = :y
UNION ALL
SELECT 'zone', NULL, geom FROM zones
WHERE design = :design AND board = :board AND kind = iif(instr(:items, 'routing'), 'route_keepout', 'via_keepout')
  AND st_dwithin(geom, st_point(:x, :y), 1);
