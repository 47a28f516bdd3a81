-- What the viewer draws of :board, besides its artwork. A panel brings each board that is copied onto it.

SELECT layer, coalesce(function, ''), coalesce(side, ''), coalesce(is_copper, 0), kind
FROM layers
WHERE design = :design AND layer IN (
  SELECT layer FROM pads WHERE design = :design UNION SELECT layer FROM shapes WHERE design = :design
  UNION SELECT layer FROM tracks WHERE design = :design UNION SELECT layer FROM texts WHERE design = :design
  UNION SELECT layer FROM layers WHERE design = :design AND kind = 'copper' AND polarity = 'negative')
ORDER BY position;

-- Inner panels come first, so that their boards are drawn over them.
SELECT board, x, y, rotation, mirror, geom FROM (
  SELECT board, 0 AS x, 0 AS y, 0 AS rotation, 0 AS mirror, geom, 0 AS rank, 0 AS instance FROM boards
  WHERE design = :design AND board = :board
  UNION ALL
  SELECT board, origin_x, origin_y, rotation, mirror, geom, 1 + (kind <> 'panel'), instance
  FROM panel_copies JOIN boards USING (design, board) WHERE design = :design AND panel = :board)
ORDER BY rank, instance;

SELECT board, coalesce(refdes, ''), coalesce(side, ''), coalesce(value, part, ''), coalesce(footprint, ''),
  populate IS NOT 0, coalesce(geom, st_point(coalesce(center_x, x), coalesce(center_y, y)))
FROM components
WHERE design = :design AND placed AND x IS NOT NULL
  AND (board = :board OR board IN (SELECT board FROM panel_copies WHERE design = :design AND panel = :board))
ORDER BY height, rowid;

SELECT board, layer, text, x, y, height, coalesce(rotation, 0), coalesce(mirror, 0) FROM texts
WHERE design = :design AND height > 0 AND text IS NOT NULL AND layer IS NOT NULL AND x IS NOT NULL
  AND has_artwork IS NULL
  AND (board = :board OR board IN (SELECT board FROM panel_copies WHERE design = :design AND panel = :board));

SELECT board, coalesce(side, ''), geom FROM zones
WHERE design = :design AND kind GLOB '*_keepout' AND geom IS NOT NULL
  AND (board = :board OR board IN (SELECT board FROM panel_copies WHERE design = :design AND panel = :board));
