-- Copper of two nets that is too close, or touches. A pin without a net counts as a net of its own.
-- @param min_clearance = 0.1  Smallest gap between nets, in mm.

-- @not-run
SELECT design, board, 'it has no copper with nets' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board AND net IS NOT NULL);

-- @not-run
SELECT design, board, reason, layer FROM copper_gaps;

-- Nets that are tied on purpose may meet within this many millimetres of their tie.
CREATE TEMP VIEW ties AS
SELECT design, board, net, other_net, layer, x, y, 2 AS reach FROM net_ties
UNION ALL
SELECT design, board, other_net, net, layer, x, y, 2 FROM net_ties;

SELECT a.design, a.board, a.layer, n.near_x AS x, n.near_y AS y, a.label || ' and ' || b.label AS items,
  min(n.distance) AS measured, :min_clearance AS "limit"
FROM copper a
CROSS JOIN nearby('copper', a.geom, :min_clearance) n ON n.design = a.design AND n.board = a.board AND n.layer = a.layer
CROSS JOIN copper b ON b.rowid = n.id
WHERE (a.net IS NOT NULL OR a.pin IS NOT NULL) AND n.id > a.rowid AND n.distance < :min_clearance - 0.001
  AND (a.net IS NULL OR n.net IS NOT a.net)
  AND (b.net IS NOT NULL OR b.pin IS NOT NULL) AND (a.refdes = b.refdes AND a.pin = b.pin) IS NOT 1
  AND NOT EXISTS (
    SELECT 1 FROM ties t
    WHERE t.design = a.design AND t.board = a.board AND t.layer = a.layer AND t.net = a.net AND t.other_net = b.net
      AND (t.x IS NULL OR st_dwithin(st_point(t.x, t.y), st_point(n.near_x, n.near_y), t.reach)
        OR st_intersects(a.geom, st_point(t.x, t.y)) AND st_intersects(b.geom, st_point(t.x, t.y))))
-- The segments of two tracks that meet at one place make one finding.
GROUP BY a.design, a.board, a.layer, items, round(n.near_x, 1), round(n.near_y, 1);

-- Other copper without a net, such as lettering, matters where it touches two nets.
SELECT design, board, layer, x, y, label || ' joins ' || first || ' and ' || last AS items, 0 AS measured,
  :min_clearance AS "limit"
FROM (
  SELECT a.design, a.board, a.layer, a.label, st_x(st_centroid(a.geom)) AS x, st_y(st_centroid(a.geom)) AS y,
    min(n.net) AS first, max(n.net) AS last
  FROM copper a
  CROSS JOIN nearby('copper', a.geom, 0) n ON n.design = a.design AND n.board = a.board AND n.layer = a.layer
  WHERE a.net IS NULL AND a.pin IS NULL AND n.net IS NOT NULL AND :min_clearance > 0
  GROUP BY a.rowid HAVING first <> last) j
WHERE NOT EXISTS (
  SELECT 1 FROM ties t
  WHERE t.design = j.design AND t.board = j.board AND t.layer = j.layer AND t.net = first AND t.other_net = last);
