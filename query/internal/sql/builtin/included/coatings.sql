-- The image of the layers that the view coating_layers names. That of a mask is its openings.
CREATE TEMP VIEW coating_artwork AS
SELECT i.design, i.board, i.layer, l.side, refdes, pin, net, iif(i.kind = 'text', 'shape', i.kind) AS kind, geom
FROM coating_layers l CROSS JOIN boardql_image i ON i.design = l.design AND i.layer = l.layer;

-- Its layer is its side, which nearby can narrow by.
CREATE TEMP TABLE coating AS
SELECT design, board, side AS layer, layer AS name, refdes, kind, geom,
  kind || coalesce(' ' || refdes || '.' || pin, '') || coalesce(' (' || net || ')', '') AS label
FROM coating_artwork WHERE geom IS NOT NULL
-- Pads come first, so that a finding names a pad before the shape that is near it.
ORDER BY kind NOT IN ('pad', 'via');

-- A side whose artwork is all erased has artwork too.
CREATE TEMP TABLE coated_sides AS
SELECT DISTINCT m.design, m.board, l.side
FROM coating_layers l CROSS JOIN boardql_marks m ON m.design = l.design AND m.layer = l.layer
WHERE NOT m.erases;

CREATE TEMP VIEW coating_gaps AS
SELECT design, board, plural(count(*), 'piece', 'pieces') || ' of text or without a shape on ' || layer AS reason
FROM coating_artwork WHERE geom IS NULL GROUP BY design, board, layer;
