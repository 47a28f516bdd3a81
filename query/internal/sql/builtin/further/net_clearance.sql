-- Copper of two groups of nets that is too close on one layer. This is not creepage. Runs when the groups are given.
-- @heading Two groups of nets too close
-- @reason A narrow gap may not insulate the voltage between them.
-- @measure Gap (mm)
-- @show copper_gap
-- @param nets = NULL  The first group: patterns with * and ?, separated by commas, or a regular expression from ^.
-- @param other_nets = NULL  The second group, instead of all other nets and the pins without a net.
-- @param min_net_clearance = NULL  Minimum clearance between the groups, in mm.

-- @error
SELECT 'net_clearance needs both nets and min_net_clearance'
WHERE coalesce(:nets, :other_nets, :min_net_clearance) IS NOT NULL AND (:nets IS NULL OR :min_net_clearance IS NULL)
UNION ALL
SELECT 'min_net_clearance must be a number above zero, in mm'
WHERE typeof(:min_net_clearance) = 'text' OR :min_net_clearance <= 0;

-- A bracket is part of a name, as in D[0].
CREATE TEMP TABLE patterns AS
WITH given (is_first, text) AS (VALUES (1, CAST(:nets AS TEXT)), (0, CAST(:other_nets AS TEXT)))
SELECT is_first, text AS written, NULL AS pattern FROM given WHERE text LIKE '^%'
UNION ALL
SELECT is_first, trim(value), replace(lower(trim(value)), '[', '[[]')
FROM given, json_each('[' || replace(json_quote(text), ',', '","') || ']')
WHERE text NOT LIKE '^%' AND trim(value) <> '';

CREATE TEMP TABLE members AS
SELECT design, board, net, is_first, written FROM nets CROSS JOIN patterns
WHERE iif(pattern IS NULL, net REGEXP written, lower(net) GLOB pattern);

CREATE TEMP TABLE firsts AS SELECT DISTINCT design, board, net FROM members WHERE is_first;

CREATE TEMP TABLE seconds AS
SELECT design, board, net FROM members WHERE NOT is_first
UNION
SELECT * FROM (SELECT design, board, net FROM nets WHERE :other_nets IS NULL EXCEPT SELECT * FROM firsts);

-- include copper_with_nets.sql

-- @not-run
SELECT design, board, iif(:nets IS NULL, 'it needs nets and min_net_clearance', 'one of the groups has no net')
FROM boards
WHERE (design, board) IN (SELECT design, board FROM firsts INTERSECT SELECT design, board FROM seconds) IS NOT TRUE;

-- @not-run
SELECT design, board, 'no net matches ' || written, 'some' FROM boards CROSS JOIN patterns
WHERE (design, board, written) IN (SELECT design, board, written FROM members) IS NOT TRUE;

-- One finding for two nets on a layer, where they are closest.
SELECT design, board, layer, x, y, min(name, other) || ' and ' || max(name, other) AS items, min(distance) AS measured,
  :min_net_clearance AS "limit", json_array(min(name, other), max(name, other)) AS finding_objects
FROM (
  SELECT a.design, a.board, a.layer, near_x AS x, near_y AS y, distance, 'net ' || a.net AS name,
    coalesce('net ' || b.net, b.label) AS other
  FROM firsts f
  CROSS JOIN copper a ON a.design = f.design AND a.board = f.board AND a.net = f.net
  CROSS JOIN nearby('copper', a.geom, :min_net_clearance) n
    ON n.design = a.design AND n.board = a.board AND n.layer = a.layer
  CROSS JOIN copper b ON b.rowid = n.id
  WHERE distance < :min_net_clearance - 0.001 AND n.net IS NOT a.net AND iif(n.net IS NULL,
    :other_nets IS NULL AND b.pin IS NOT NULL, (a.design, a.board, n.net) IN (SELECT * FROM seconds)))
GROUP BY design, board, layer, items;
