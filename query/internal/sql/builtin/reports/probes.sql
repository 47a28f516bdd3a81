-- The best bare point at which to probe each net on each side, and the nets that have none.
-- @param min_size = 0.6  The minimum diameter of bare copper around a point, in mm.
-- @param min_spacing = 1.27  The minimum distance between the centres of two probes on one side, in mm.
-- @param assembled = 0  1 leaves out what the fitted parts cover, and their surface pads.
-- @param units = 'mm'  mm, mil or inch, for the results.

-- @error
SELECT 'min_size and min_spacing must be zero or more' WHERE :min_size < 0 OR :min_spacing < 0
UNION ALL
SELECT 'assembled must be 0 or 1' WHERE :assembled NOT IN (0, 1);

CREATE TEMP VIEW open_nets AS SELECT * FROM nets WHERE unused OR pin_count = 1 AND boardql_is_unconnected(net);

CREATE TEMP TABLE outer_pads AS
SELECT p.design, p.board, l.side, net, refdes, pin, usage, mark, exposed, p.geom
FROM pads p JOIN layers l USING (design, layer)
WHERE l.kind = 'copper' AND l.side IN ('top', 'bottom') AND net IS NOT NULL AND NOT p.negative
  AND (design, p.board, net) IN (SELECT design, board, net FROM open_nets) IS NOT TRUE;

-- The layer of these two is their side, which nearby can narrow by.
CREATE TEMP TABLE openings AS
SELECT i.design, i.board, l.side AS layer, i.geom
FROM layers l CROSS JOIN boardql_image i ON i.design = l.design AND i.layer = l.layer WHERE l.kind = 'mask';

CREATE TEMP TABLE bodies AS
SELECT design, board, side AS layer, refdes, geom FROM components WHERE role = 'part' AND populate AND placed;

CREATE TEMP TABLE bare_pads AS
SELECT *, st_centroid(bare) AS middle
FROM (
  SELECT design, board, side, net, refdes, pin, usage, mark, (
    SELECT st_intersection(p.geom, st_collect(n.geom)) FROM nearby('openings', p.geom, 0) n
    WHERE n.design = p.design AND n.board = p.board AND n.layer = p.side) AS bare
  FROM outer_pads p WHERE exposed AND geom IS NOT NULL
  -- This has SQLite work out each overlay once.
  LIMIT -1);

-- size is the diameter of the largest circle about the point that is bare.
CREATE TEMP TABLE points AS
SELECT design, board, side, net, refdes, pin, st_x(middle) AS x, st_y(middle) AS y,
  CASE
    WHEN NOT st_intersects(bare, middle) THEN 0
    -- An opening no larger than the hole leaves no copper bare.
    WHEN st_contains(h.geom, bare) THEN 0
    ELSE round(2 * st_distance(st_boundary(bare), middle), 3)
  END AS size,
  CASE
    WHEN 'test_point' IN (usage, mark) OR (design, board, refdes) IN (
      SELECT design, board, refdes FROM components WHERE role = 'test_point') THEN 'test_point'
    WHEN usage = 'via' OR h.via AND pin IS NULL THEN 'via'
    WHEN h.geom IS NOT NULL AND h.via IS NOT 1 THEN 'through_hole'
    ELSE 'surface'
  END AS kind,
  (SELECT coalesce(n.refdes, '?') FROM nearby('bodies', middle, 0) n
   WHERE n.design = p.design AND n.board = p.board AND n.layer = p.side) AS under
FROM (
  SELECT *, (SELECT n.id FROM nearby('holes', middle, 0) n WHERE n.design = b.design AND n.board = b.board) AS hole
  FROM bare_pads b) p
LEFT JOIN (SELECT rowid AS hole, via, geom FROM holes) h USING (hole);

CREATE TEMP TABLE large_points AS SELECT rowid AS id, * FROM points WHERE size >= :min_size AND size > 0;

CREATE TEMP TABLE targets AS
SELECT *, CASE kind WHEN 'test_point' THEN 1 WHEN 'through_hole' THEN 2 WHEN 'via' THEN 3 ELSE 4 END AS preference
FROM large_points
WHERE NOT :assembled OR under IS NULL AND (
  kind <> 'surface' OR (design, board, refdes) IN (SELECT design, board, refdes FROM bodies) IS NOT TRUE);

CREATE TEMP TABLE chosen AS
SELECT p.* FROM (
  SELECT boardql_spread(json_group_array(json_object('id', id, 'net', net, 'x', x, 'y', y)
    ORDER BY under IS NOT NULL, preference, size DESC, x, y), :min_spacing) AS ids
  FROM targets GROUP BY design, board, side) s
CROSS JOIN json_each(s.ids) j CROSS JOIN points p ON p.rowid = j.value;

-- The nets without a probe on either side.
CREATE TEMP TABLE missed AS
SELECT design, board, net, CASE
    WHEN (design, board, net) IN (SELECT design, board, net FROM targets) THEN 'too close to other probes'
    WHEN (design, board, net) IN (SELECT design, board, net FROM large_points) THEN 'covered by parts'
    WHEN (design, board, net) IN (SELECT design, board, net FROM points) THEN 'too small'
    WHEN (design, board, net) IN (SELECT design, board, net FROM outer_pads WHERE exposed IS NULL)
      THEN 'no mask artwork'
    WHEN (design, board, net) IN (SELECT design, board, net FROM outer_pads WHERE exposed) THEN 'size not known'
    ELSE 'no bare pad'
  END AS reason
FROM nets
WHERE (design, board, net) IN (
    SELECT design, board, net FROM chosen UNION ALL SELECT design, board, net FROM open_nets) IS NOT TRUE;

-- @warning
SELECT design || ': the ' || side || ' of ' || board || ' has ' || plural(count(*), 'pad', 'pads')
  || ' without mask artwork, which may be bare; export the solder mask too'
FROM outer_pads WHERE exposed IS NULL GROUP BY design, board, side;

-- @note
SELECT design || ' has no nets' FROM designs WHERE design NOT IN (SELECT design FROM nets)
UNION ALL
SELECT design || ': ' || plural(count(*), 'net has', 'nets have') || ' no probe point' FROM missed GROUP BY design
UNION ALL
SELECT design || ': ' || plural(count(*), 'point is', 'points are')
  || ' under a part; for an assembled board, give --param assembled=1'
FROM chosen WHERE under IS NOT NULL GROUP BY design;

-- @title Probe points
SELECT * FROM (
  SELECT design, board, net, side, in_units(x, :units) AS x, in_units(y, :units) AS y, in_units(size, :units) AS size,
    kind, refdes, pin, under, NULL AS reason
  FROM chosen
  UNION ALL
  SELECT design, board, net, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, reason FROM missed)
ORDER BY design COLLATE natsort, board, side IS NULL, net COLLATE natsort, side DESC;
