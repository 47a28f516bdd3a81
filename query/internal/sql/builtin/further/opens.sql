-- Pins of one net that no copper joins. Measures the nearest gap.
-- @heading Net not connected
-- @reason The netlist joins these pins and the copper does not, so the circuit is broken.
-- @measure Gap (mm)
-- @show net_gap
-- include connections.sql

CREATE TEMP TABLE pin_counts AS
SELECT p.design, p.board, count(*) AS pins, count(c.pin) AS on_copper
FROM pins p
LEFT JOIN (SELECT DISTINCT design, board, refdes, pin FROM copper WHERE pin IS NOT NULL AND net IS NOT NULL) c
  USING (design, board, refdes, pin)
JOIN nets USING (design, board, net)
WHERE pin_count > 1 GROUP BY 1, 2;

-- @not-run
SELECT design, board, 'it has no net with two pins on copper'
FROM (SELECT design, board FROM boards EXCEPT SELECT design, board FROM unjudged
  EXCEPT SELECT design, board FROM compared EXCEPT SELECT design, board FROM pin_counts WHERE on_copper > 1) b
WHERE EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board AND net IS NOT NULL);

-- @not-run
SELECT design, board, plural(pins - on_copper, 'connected pin has', 'connected pins have')
  || ' no pad on copper', 'some'
FROM pin_counts
WHERE on_copper < pins;

SELECT design, board, layer, x, y, fault || coalesce(', against ' || netlist, '') AS items, gap AS measured,
  0 AS "limit", iif(gap IS NULL, 'no gap', 'gap') AS finding_kind, objects AS finding_objects, others AS finding_count
FROM copper_opens(:netlist) o
-- A plated hole without a position may be what joins two pieces that lie over each other.
WHERE gap IS NOT 0 OR NOT EXISTS (
  SELECT 1 FROM holes WHERE design = o.design AND board = o.board AND net = o.net AND plated AND x IS NULL);
