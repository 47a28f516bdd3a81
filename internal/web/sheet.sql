-- The marks of :layer in the order of drawing, or without a layer the holes.
-- Each has a letter for its kind, which is a capital if it erases.
-- A mask comes as its area, since the viewer tints the copper under it and cannot take a tint back.
-- A plane that is drawn in negative comes as its copper, since only that has nets.
WITH mask AS (SELECT 1 FROM layers WHERE design = :design AND layer = :layer AND kind = 'mask'),
plane AS (
  SELECT layer FROM layers WHERE design = :design AND layer = :layer AND kind = 'copper' AND polarity = 'negative'),
marks AS (
  SELECT kind, erases, net, refdes, pin, geom, position FROM boardql_marks
  WHERE design = :design AND board = :board AND layer = :layer AND NOT EXISTS (SELECT 1 FROM mask)
    AND NOT EXISTS (SELECT 1 FROM plane)
  UNION ALL
  SELECT kind, 0, net, refdes, pin, geom, 0
  FROM plane CROSS JOIN copper c ON c.design = :design AND c.board = :board AND c.layer = plane.layer
  UNION ALL
  SELECT kind, erases, net, refdes, pin, geom, position FROM boardql_image
  WHERE design = :design AND board = :board AND layer = :layer AND EXISTS (SELECT 1 FROM mask))
SELECT iif(erases, upper(letter), letter), net, refdes, pin, geom FROM (
  SELECT iif(kind IN ('pad', 'via', 'track'), substr(kind, 1, 1), 's') AS letter, erases, net, refdes, pin, geom,
    position
  FROM marks
  UNION ALL
  SELECT iif(plated, 'h', 'u'), 0, net, refdes, NULL, geom, 0 FROM holes
  WHERE design = :design AND board = :board AND :layer IS NULL AND operation IN ('drill', 'rout'))
WHERE geom IS NOT NULL ORDER BY position;
