-- What a picture reads of the board :a2 of the design :a1. Each title names its use.

-- @title layers
SELECT layer, function, side, is_copper, polarity = 'negative' FROM layers WHERE design = :a1 ORDER BY position;

-- The board itself, and each copy on it if it is a panel.
-- @title copies
SELECT board, 0.0, 0.0, 0.0, 0, geom FROM boards WHERE design = :a1 AND board = :a2
UNION ALL
SELECT * FROM (SELECT board, origin_x, origin_y, rotation, mirror, geom FROM panel_copies JOIN boards USING (design, board)
               WHERE design = :a1 AND panel = :a2 ORDER BY kind <> 'panel', instance);

-- @title artwork
SELECT geom, negative, usage IS NOT 'via', draw_order FROM pads WHERE design = :a1 AND board = :a2 AND layer = :a3
UNION ALL
SELECT geom, 0, 0, draw_order FROM tracks WHERE design = :a1 AND board = :a2 AND layer = :a3
UNION ALL
SELECT geom, polarity = 'negative', 0, draw_order FROM shapes WHERE design = :a1 AND board = :a2 AND layer = :a3
ORDER BY 4;

-- A text without a height is drawn by its own strokes.
-- @title texts
SELECT text, x, y, height, coalesce(rotation, 0.0), mirror FROM texts
WHERE design = :a1 AND board = :a2 AND coalesce(layer, '') = :a3 AND height > 0 AND text IS NOT NULL;

-- @title holes
SELECT geom, plated FROM holes WHERE design = :a1 AND board = :a2;

-- @title components
SELECT geom, refdes FROM components WHERE design = :a1 AND board = :a2 AND side = :a3 AND geom IS NOT NULL ORDER BY height;

-- @title keepouts
SELECT geom FROM zones WHERE design = :a1 AND board = :a2 AND kind = 'place_keepout' AND side IN (:a3, 'both');
