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

CREATE TEMP VIEW paired_nets AS
SELECT rowid AS pair, 1 AS is_first, design, board, net FROM pairs
UNION ALL
SELECT rowid, 0, design, board, other_net FROM pairs;

-- These functions are what the views signals and routes read. A user's table may have taken the name of either.
CREATE TEMP TABLE legs AS
SELECT pair, is_first, from_refdes, from_pin, to_refdes, to_pin, length, vias, delay, pour_length, through
FROM paired_nets p CROSS JOIN boardql_signals(p.net) s ON s.design = p.design AND s.board = p.board
WHERE from_refdes <= to_refdes;

-- A net that passes for a supply, or whose series parts lead nowhere, has only its routes.
INSERT INTO legs
SELECT pair, is_first, from_refdes, from_pin, to_refdes, to_pin, length, vias, delay, pour_length, NULL
FROM paired_nets p CROSS JOIN boardql_routes r ON r.design = p.design AND r.board = p.board AND r.net = p.net
WHERE from_refdes <= to_refdes
  AND (pair, is_first) IN (SELECT pair, is_first FROM legs WHERE from_refdes <> to_refdes) IS NOT TRUE;

-- A reversible connector such as USB-C has each line in two rows, and a plug uses the pins of one: A6 with A7.
CREATE TEMP VIEW shortest AS
WITH lettered AS (
  SELECT *, rtrim(from_pin, '0123456789') AS from_letters, rtrim(to_pin, '0123456789') AS to_letters FROM legs),
in_rows AS (
  SELECT *, iif(min(from_letters) OVER ends = max(from_letters) OVER ends, '', from_letters) || ' '
    || iif(min(to_letters) OVER ends = max(to_letters) OVER ends, '', to_letters) AS pin_rows
  FROM lettered WINDOW ends AS (PARTITION BY pair, is_first, from_refdes, to_refdes))
SELECT pair, is_first, from_refdes, to_refdes, pin_rows, min(length) AS length, vias, delay, pour_length, through
FROM in_rows GROUP BY 1, 2, 3, 4, 5;

-- Some designers give integrated circuits the letter D too.
CREATE TEMP TABLE diodes AS
SELECT DISTINCT pair, refdes FROM paired_nets JOIN pins p USING (design, board, net)
WHERE refdes REGEXP '(?i)^(D|ESD|TVS)[0-9]'
  AND (SELECT count(*) FROM pins WHERE design = p.design AND board = p.board AND refdes = p.refdes) <= 10;

-- Each line is measured between the two parts that both lines reach and that are furthest apart, in the row of pins
-- with the most skew. Where there are none, or they span a stub that is under half of each line, it is measured along
-- its longest signal. A protection diode is an end only where there is no other.
CREATE TEMP TABLE runs AS
WITH compared AS (
  SELECT *, sum(is_first) OVER ends BETWEEN 1 AND count(*) OVER ends - 1 AS is_common, avg(length) OVER ends AS mean,
    max(share) OVER ends AS max_share, count(*) OVER pins AS nets,
    max(length) OVER pins - min(length) OVER pins AS skew
  FROM (SELECT *, coalesce(length / max(length) OVER (PARTITION BY pair, is_first), 1) AS share FROM shortest)
  WINDOW ends AS (PARTITION BY pair, from_refdes, to_refdes),
    pins AS (PARTITION BY pair, from_refdes, to_refdes, pin_rows)),
ranked AS (
  SELECT *, row_number() OVER (
    PARTITION BY pair, is_first
    ORDER BY spans DESC, spans AND ((pair, from_refdes) IN diodes OR (pair, to_refdes) IN diodes), mean DESC,
      from_refdes, to_refdes, nets DESC, skew DESC, iif(nets = 2, pin_rows, length)) AS rank
  FROM (SELECT *, is_common AND from_refdes <> to_refdes AND max_share >= 0.5 AS spans FROM compared))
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
  b.from_refdes || ' to ' || b.to_refdes AS other_ends, source, a.through, b.through AS other_through
FROM pairs p
LEFT JOIN runs a ON a.pair = p.rowid AND a.is_first
LEFT JOIN runs b ON b.pair = p.rowid AND NOT b.is_first
ORDER BY design COLLATE natsort, board, net COLLATE natsort;
