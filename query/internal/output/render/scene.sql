-- What a picture reads of the board ?2 of the design ?1. Each title is the table whose row type takes the result.

-- @title layers
SELECT layer, kind, side, is_copper FROM layers WHERE design = ?1 ORDER BY position;

-- @title boards
SELECT board, kind, geom FROM boards WHERE design = ?1;

-- Inner panels come first, so that their boards are drawn over them.
-- @title panel_copies
SELECT board, origin_x, origin_y, rotation, mirror FROM panel_copies JOIN boards USING (design, board)
WHERE design = ?1 AND panel = ?2 ORDER BY kind <> 'panel', instance;

-- The images are drawn from what this reads.
-- @title marks
SELECT 1 FROM boardql_marks;

-- A text without a height is drawn by its own strokes.
-- @title texts
SELECT text, x, y, height, rotation, mirror FROM texts
WHERE design = ?1 AND board = ?2 AND coalesce(layer, '') = ?3 AND height > 0 AND text IS NOT NULL
  AND has_artwork IS NULL;

-- @title holes
SELECT geom, plated FROM holes WHERE design = ?1 AND board = ?2 AND operation IN ('drill', 'rout');

-- @title components
SELECT geom, refdes FROM components
WHERE design = ?1 AND board = ?2 AND side = ?3 AND geom IS NOT NULL ORDER BY height;

-- @title zones
SELECT geom, flexible FROM zones
WHERE design = ?1 AND board = ?2 AND (kind = 'place_keepout' AND side IN (?3, 'both') OR flexible);
