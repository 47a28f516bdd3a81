-- Relations that boardql builds when a query first names them. They are not in a store.

-- One row per span that a board's holes have, with the depth that is drilled.
CREATE TEMP VIEW drill_spans (
  design, -- TEXT
  board, -- TEXT
  from_layer, -- TEXT As in holes.
  to_layer, -- TEXT As in holes.
  depth -- REAL [mm] The board's thickness if the span goes through, else from the stack-up.
) AS
SELECT s.design, s.board, s.from_layer, s.to_layer,
  CASE WHEN s.from_layer IS NULL OR upper.side = 'top' AND lower.side = 'bottom' THEN b.thickness
  ELSE (SELECT round(sum(inside.thickness), 6)
        FROM stackup first
        JOIN stackup last ON last.design = first.design AND last.stackup IS first.stackup AND last.layer = s.to_layer
        JOIN stackup inside ON inside.design = first.design AND inside.stackup IS first.stackup
          AND inside.position BETWEEN min(first.position, last.position) AND max(first.position, last.position)
        WHERE first.design = s.design AND first.layer = s.from_layer
        GROUP BY first.rowid ORDER BY first.rowid) END
FROM (SELECT DISTINCT design, board, from_layer, to_layer FROM holes) s
JOIN boards b USING (design, board)
LEFT JOIN layers upper ON upper.design = s.design AND upper.layer = s.from_layer
LEFT JOIN layers lower ON lower.design = s.design AND lower.layer = s.to_layer;

-- One row per pad, track or shape that leaves copper on a positive layer, less what later negative artwork erases.
CREATE TEMP TABLE copper (
  design TEXT,
  board TEXT,
  layer TEXT,
  net TEXT,
  refdes TEXT,
  pin TEXT,
  kind TEXT, -- pad, via, track or shape.
  label TEXT, -- Words for it in a finding.
  draw_order INTEGER,
  geom BLOB -- What is left of it.
);
CREATE TEMP TABLE copper_cuts AS
SELECT design, board, layer, draw_order, geom FROM shapes WHERE polarity = 'negative'
UNION ALL
SELECT design, board, layer, draw_order, geom FROM pads WHERE negative;
INSERT INTO copper
SELECT design, board, layer, net, refdes, pin, kind,
  kind || coalesce(' ' || refdes || '.' || pin, '') || coalesce(' (' || net || ')', ''), draw_order, geom
FROM (
  -- Exporters give an unplated hole a pad of its own size, which the drill takes away.
  SELECT design, board, layer, net, refdes, pin, iif(usage = 'via', 'via', 'pad') AS kind, draw_order, geom FROM pads p
  WHERE NOT negative AND (pin IS NOT NULL AND net IS NOT NULL OR usage = 'via' OR NOT EXISTS (
    SELECT 1 FROM nearby('holes', p.geom, 0) n CROSS JOIN holes h ON h.rowid = n.id
    WHERE n.design = p.design AND n.board = p.board AND NOT h.plated AND st_contains(h.geom, p.geom)))
  UNION ALL
  SELECT design, board, layer, net, NULL, NULL, 'track', draw_order, geom FROM tracks WHERE width > 0
  UNION ALL
  SELECT design, board, layer, net, refdes, NULL, 'shape', draw_order, geom FROM shapes WHERE polarity = 'positive')
WHERE geom IS NOT NULL AND (design, layer) IN (SELECT design, layer FROM layers WHERE is_copper AND polarity IS NOT 'negative');
UPDATE copper SET geom = coalesce(st_difference(geom, (
  SELECT st_collect(n.geom) FROM nearby('copper_cuts', copper.geom, 0) n CROSS JOIN copper_cuts cut ON cut.rowid = n.id
  WHERE n.design = copper.design AND n.board = copper.board AND n.layer = copper.layer AND cut.draw_order > copper.draw_order)), geom)
WHERE (design, board, layer) IN (SELECT design, board, layer FROM copper_cuts);
DROP TABLE copper_cuts;
