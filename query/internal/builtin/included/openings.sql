-- The openings of the solder mask. Their layer is their side, which nearby can narrow by.
CREATE TEMP TABLE openings AS
SELECT design, board, side AS layer, refdes, geom FROM pads JOIN layers USING (design, layer)
WHERE function = 'soldermask' AND NOT negative AND usage IS NOT 'via' AND geom IS NOT NULL
UNION ALL
SELECT design, board, side, refdes, geom FROM shapes s JOIN layers USING (design, layer)
WHERE function = 'soldermask' AND s.polarity IS NOT 'negative';

-- Each pad with what the mask leaves bare of it. An opening that only a via has does not count.
CREATE TEMP VIEW bare_lands AS
SELECT rowid AS land, *, coalesce((
  SELECT st_intersection(p.geom, st_collect(n.geom)) FROM nearby('openings', p.geom, 0) n
  WHERE n.design = p.design AND n.board = p.board AND n.layer = p.side), geom) AS bare
FROM lands p;
