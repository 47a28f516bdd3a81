-- A pin with pads on several layers, and on the net of a plated hole without a position, is taken to have that hole.
CREATE TEMP TABLE slotted_pins AS
SELECT design, board, refdes, pin FROM pads
WHERE EXISTS (SELECT 1 FROM holes WHERE plated AND x IS NULL)
  AND (design, board, net) IN (SELECT design, board, net FROM holes WHERE plated AND x IS NULL) AND pin IS NOT NULL
  AND (design, layer) IN (SELECT design, layer FROM layers WHERE is_copper)
GROUP BY 1, 2, 3, 4 HAVING count(DISTINCT layer) > 1;

-- The pads of pins on the outer copper. One is drilled if it has a hole other than a via.
CREATE TEMP TABLE lands AS
WITH faces AS (SELECT design, layer, side FROM layers WHERE is_copper AND side IN ('top', 'bottom')),
at_holes AS (
  SELECT n.id FROM holes h CROSS JOIN faces l ON l.design = h.design
  CROSS JOIN nearby('copper', h.geom, 0) n ON n.design = h.design AND n.board = h.board AND n.layer = l.layer
  WHERE h.via IS NOT 1 AND h.operation IN ('drill', 'rout')),
pin_pads AS MATERIALIZED (
  SELECT c.rowid AS id, c.design, c.board, c.layer, l.side, c.net, c.refdes, c.pin, c.label, c.geom
  FROM faces l CROSS JOIN copper c ON c.design = l.design AND c.layer = l.layer
  WHERE c.kind = 'pad' AND c.pin IS NOT NULL)
SELECT design, board, layer, side, net, refdes, pin, label, geom,
  round((st_minx(geom) + st_maxx(geom)) / 2, 6) AS x, round((st_miny(geom) + st_maxy(geom)) / 2, 6) AS y,
  id IN at_holes OR (design, board, refdes, pin) IN slotted_pins IS TRUE AS drilled
FROM pin_pads;

-- @not-run
SELECT c.design, c.board, plural(count(*), 'part is', 'parts are')
  || ' on inner layers, whose mask and paste are not known', 'some'
FROM components c JOIN layers l ON l.design = c.design AND l.layer = c.mount_layer
WHERE l.side = 'internal' AND c.side <> 'inner' GROUP BY 1, 2;
