-- The length and the skew of each differential pair.
-- @param units = 'mm'  mm, mil or inch.

-- Names with the usual endings, in either case. A net of many pins is a supply, such as V+.
CREATE TEMP TABLE named_pairs AS
WITH endings(plus, minus) AS (VALUES ('P', 'N'), ('p', 'n'), ('+', '-'), ('DP', 'DM'), ('dp', 'dm'), ('_T', '_C'),
  ('_t', '_c'), ('_H', '_L'), ('CANH', 'CANL'), ('_POS', '_NEG'))
SELECT DISTINCT a.design, a.board, a.net, b.net AS other_net
FROM nets a
CROSS JOIN endings ON substr(a.net, -length(plus)) = plus
CROSS JOIN nets b ON b.design = a.design AND b.board = a.board
  AND b.net = substr(a.net, 1, length(a.net) - length(plus)) || minus
WHERE a.pin_count BETWEEN 2 AND 32 AND b.pin_count BETWEEN 2 AND 32
  AND coalesce(a.class, '') NOT IN ('power', 'ground');

CREATE TEMP TABLE declared_pairs AS
SELECT DISTINCT a.design, a.board, max(a.net, a.pair) AS net, min(a.net, a.pair) AS other_net
FROM nets a JOIN nets b ON b.design = a.design AND b.board = a.board AND b.net = a.pair
WHERE a.net <> a.pair;

-- The names are used only for nets that the file puts in no pair. They also say which net comes first.
CREATE TEMP TABLE pairs AS
SELECT d.design, d.board, coalesce(n.net, d.net) AS net, coalesce(n.other_net, d.other_net) AS other_net,
  'file' AS source
FROM declared_pairs d
LEFT JOIN named_pairs n ON n.design = d.design AND n.board = d.board AND n.net = d.other_net AND n.other_net = d.net
UNION ALL
SELECT *, 'name' FROM named_pairs
WHERE (design, board, net) IN (
    SELECT design, board, net FROM declared_pairs UNION SELECT design, board, other_net FROM declared_pairs
  ) IS NOT TRUE
  AND (design, board, other_net) IN (
    SELECT design, board, net FROM declared_pairs UNION SELECT design, board, other_net FROM declared_pairs
  ) IS NOT TRUE;

-- boardql_routes is what the view routes reads. A user's table may have taken the name of that.
CREATE TEMP TABLE legs AS
SELECT p.rowid AS pair, is_first, from_refdes, to_refdes, length, vias, delay, pour_length
FROM pairs p
CROSS JOIN (SELECT 1 AS is_first UNION ALL SELECT 0)
CROSS JOIN boardql_routes r
  ON r.design = p.design AND r.board = p.board AND r.net = iif(is_first, p.net, p.other_net)
WHERE from_refdes <= to_refdes;

-- Each net is measured between the two parts that both nets reach and that are furthest apart.
-- Where there are none, as with a series part in each net, it is measured along its longest route.
CREATE TEMP TABLE runs AS
WITH shortest AS (
  SELECT pair, is_first, from_refdes, to_refdes, min(length) AS length, vias, delay, pour_length FROM legs
  GROUP BY 1, 2, 3, 4),
ranked AS (
  SELECT *, row_number() OVER (
    PARTITION BY pair, is_first
    ORDER BY nets = 2 AND from_refdes <> to_refdes DESC, mean DESC, from_refdes, to_refdes) AS rank
  FROM (SELECT *, count(*) OVER ends AS nets, avg(length) OVER ends AS mean FROM shortest
    WINDOW ends AS (PARTITION BY pair, from_refdes, to_refdes)))
SELECT * FROM ranked WHERE rank = 1;

CREATE INDEX temp.runs_by_pair ON runs (pair);

-- @note
SELECT design || ' has no differential pairs, in the file or by the endings of its net names' FROM designs
WHERE design NOT IN (SELECT design FROM pairs)
UNION ALL
SELECT design || ': ' || plural(count(*), 'pair has', 'pairs have') || ' a net with no route between its pins'
FROM pairs p
WHERE (SELECT count(*) FROM runs WHERE pair = p.rowid) < 2 GROUP BY design
UNION ALL
SELECT design || ': the lengths of ' || net || ' and ' || other_net || ' leave out a stretch across a pour' FROM pairs
WHERE rowid IN (SELECT pair FROM runs WHERE pour_length > 0);

-- @title Differential pairs
SELECT design, board, net, other_net, in_units(a.length, :units) AS length, in_units(b.length, :units) AS other_length,
  in_units(abs(a.length - b.length), :units) AS skew, round(abs(a.delay - b.delay), 2) AS skew_ps,
  a.vias, b.vias AS other_vias, a.from_refdes || ' to ' || a.to_refdes AS ends,
  b.from_refdes || ' to ' || b.to_refdes AS other_ends, source
FROM pairs p
LEFT JOIN runs a ON a.pair = p.rowid AND a.is_first
LEFT JOIN runs b ON b.pair = p.rowid AND NOT b.is_first
ORDER BY design COLLATE natsort, board, net COLLATE natsort;
