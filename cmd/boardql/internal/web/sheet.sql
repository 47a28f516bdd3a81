-- The pieces of :layer in the order of drawing, or without a layer the holes.
-- Each has a letter for its kind, which is a capital if it erases.
SELECT kind, net, refdes, pin, geom FROM (
  SELECT iif(usage = 'via', iif(negative, 'V', 'v'), iif(negative, 'P', 'p')) AS kind, net, refdes, pin, geom,
    draw_order
  FROM pads WHERE design = :design AND board = :board AND layer = :layer
  UNION ALL
  SELECT 't', net, NULL, NULL, geom, draw_order FROM tracks WHERE design = :design AND board = :board AND layer = :layer
  UNION ALL
  SELECT iif(polarity = 'negative', 'S', 's'), net, refdes, NULL, geom, draw_order FROM shapes
  WHERE design = :design AND board = :board AND layer = :layer AND kind IS NOT 'text_box'
  UNION ALL
  SELECT iif(plated, 'h', 'u'), net, refdes, NULL, geom, 0 FROM holes
  WHERE design = :design AND board = :board AND :layer IS NULL AND operation IN ('drill', 'rout'))
WHERE geom IS NOT NULL ORDER BY draw_order;
