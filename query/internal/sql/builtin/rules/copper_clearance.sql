-- Copper of two nets that is too close, or touches. A pin without a net counts as a net of its own.
-- @heading Copper of two nets too close
-- @reason Etching may leave a bridge in a narrow gap, which shorts the nets.
-- @measure Gap (mm)
-- @show copper_gap
-- @param min_clearance = 0.1  Minimum clearance between nets, in mm.

-- include copper_with_nets.sql

-- Nets that are tied on purpose may meet within this many millimetres of their tie.
CREATE TEMP VIEW ties AS
SELECT design, board, net, other_net, layer, x, y, 2 AS reach FROM net_ties
UNION ALL
SELECT design, board, other_net, net, layer, x, y, 2 FROM net_ties;

SELECT p.design, p.board, p.layer, p.x, p.y, a.label || ' and ' || b.label AS items,
  min(p.distance) AS measured, :min_clearance AS "limit",
  min(a.kind, b.kind) || ' and ' || max(a.kind, b.kind) AS finding_kind,
  json_array(a.label, b.label) AS finding_objects, group_concat(p.id || ' ' || p.other_id, char(10)) AS finding_set,
  round(sum(p.extent), 3) AS finding_extent
FROM copper_pair_places(max(0, :min_clearance - 0.001)) p
CROSS JOIN copper a ON a.rowid = p.id
CROSS JOIN copper b ON b.rowid = p.other_id
WHERE p.distance < :min_clearance - 0.001 AND NOT EXISTS (
  SELECT 1 FROM ties t
  WHERE t.design = p.design AND t.board = p.board AND t.layer = p.layer AND t.net = a.net AND t.other_net = b.net
    AND (t.x IS NULL OR st_dwithin(st_point(t.x, t.y), st_point(p.x, p.y), t.reach)
      OR st_intersects(a.geom, st_point(t.x, t.y)) AND st_intersects(b.geom, st_point(t.x, t.y))))
-- The segments of two tracks that meet at one place make one finding.
GROUP BY p.design, p.board, p.layer, items, round(p.x, 1), round(p.y, 1);

-- Other copper without a net, such as lettering, matters where it touches two nets.
SELECT design, board, layer, x, y, label || ' joins ' || first || ' and ' || last AS items, 0 AS measured,
  :min_clearance AS "limit", kind || ' joins' AS finding_kind, json_insert(nets, '$[#]', label) AS finding_objects
FROM (
  SELECT a.design, a.board, a.layer, a.kind, a.label, st_x(st_centroid(a.geom)) AS x, st_y(st_centroid(a.geom)) AS y,
    min(n.net) AS first, max(n.net) AS last, json_group_array(DISTINCT 'net ' || n.net) AS nets
  FROM copper a
  CROSS JOIN nearby('copper', a.geom, 0) n ON n.design = a.design AND n.board = a.board AND n.layer = a.layer
  WHERE a.net IS NULL AND a.pin IS NULL AND n.net IS NOT NULL AND :min_clearance > 0
  GROUP BY a.rowid HAVING first <> last) j
WHERE NOT EXISTS (
  SELECT 1 FROM ties t
  WHERE t.design = j.design AND t.board = j.board AND t.layer = j.layer AND t.net = first AND t.other_net = last);
