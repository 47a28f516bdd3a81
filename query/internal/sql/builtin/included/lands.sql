-- A pin with pads on several layers, and on the net of a plated hole without a position, is taken to have that hole.
CREATE TEMP TABLE slotted_pins AS
SELECT design, board, refdes, pin FROM pads
WHERE (design, board, net) IN (SELECT design, board, net FROM holes WHERE plated AND x IS NULL) AND pin IS NOT NULL
  AND (design, layer) IN (SELECT design, layer FROM layers WHERE is_copper)
GROUP BY 1, 2, 3, 4 HAVING count(DISTINCT layer) > 1;

-- The pads of pins on the outer copper. One is drilled if it has a hole other than a via.
CREATE TEMP TABLE lands AS
SELECT c.design, c.board, c.layer, l.side, c.net, c.refdes, c.pin, c.label, c.geom,
  round((st_minx(c.geom) + st_maxx(c.geom)) / 2, 6) AS x, round((st_miny(c.geom) + st_maxy(c.geom)) / 2, 6) AS y,
  EXISTS (
    SELECT 1 FROM nearby('holes', c.geom, 0) n CROSS JOIN holes h ON h.rowid = n.id
    WHERE n.design = c.design AND n.board = c.board AND h.via IS NOT 1 AND h.operation IN ('drill', 'rout'))
  OR (c.design, c.board, c.refdes, c.pin) IN slotted_pins IS TRUE AS drilled
FROM layers l CROSS JOIN copper c ON c.design = l.design AND c.layer = l.layer
WHERE l.is_copper AND l.side IN ('top', 'bottom') AND c.kind = 'pad' AND c.pin IS NOT NULL;

-- @not-run
SELECT c.design, c.board, plural(count(*), 'part is', 'parts are')
  || ' on inner layers, whose mask and paste are not known', 'some'
FROM components c JOIN layers l ON l.design = c.design AND l.layer = c.mount_layer
WHERE l.side = 'internal' AND c.side <> 'inner' GROUP BY 1, 2;
