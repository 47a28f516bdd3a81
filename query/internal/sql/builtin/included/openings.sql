-- The openings of the solder mask. Their layer is their side, which nearby can narrow by.
CREATE TEMP TABLE openings AS
SELECT i.design, i.board, l.side AS layer, i.refdes, i.geom
FROM layers l CROSS JOIN boardql_image i ON i.design = l.design AND i.layer = l.layer
WHERE l.kind = 'mask' AND i.kind <> 'via' AND i.geom IS NOT NULL;

-- Where the file puts the mask back.
CREATE TEMP TABLE closings AS
SELECT m.design, m.board, l.side AS layer, m.geom
FROM layers l CROSS JOIN boardql_marks m ON m.design = l.design AND m.layer = l.layer
WHERE l.kind = 'mask' AND m.erases;

-- Each pad with what the mask leaves bare of it. An opening that only a via has does not count.
-- A pad that the mask's artwork says nothing of is taken to be bare.
CREATE TEMP VIEW bare_lands AS
SELECT rowid AS land, *, coalesce((
  SELECT st_intersection(p.geom, st_collect(n.geom)) FROM nearby('openings', p.geom, 0) n
  WHERE n.design = p.design AND n.board = p.board AND n.layer = p.side), iif(EXISTS (
  SELECT 1 FROM nearby('closings', p.geom, 0) n
  WHERE n.design = p.design AND n.board = p.board AND n.layer = p.side), NULL, geom)) AS bare
FROM lands p;
