-- The artwork of the layers that the view coating_layers names. That of a mask shows its openings.
CREATE TEMP VIEW coating_artwork AS
SELECT design, board, layer, side, refdes, pin, net, iif(usage = 'via', 'via', 'pad') AS kind, negative, geom
FROM pads JOIN coating_layers USING (design, layer)
UNION ALL
SELECT design, board, layer, side, refdes, NULL, net, iif(kind = 'text_box', 'text', 'shape'), polarity = 'negative',
  geom
FROM shapes JOIN coating_layers USING (design, layer);

-- Its layer is its side, which nearby can narrow by.
CREATE TEMP TABLE coating AS
SELECT design, board, side AS layer, layer AS name, refdes, kind, geom,
  kind || coalesce(' ' || refdes || '.' || pin, '') || coalesce(' (' || net || ')', '') AS label
FROM coating_artwork WHERE NOT negative AND kind <> 'text' AND geom IS NOT NULL;

CREATE TEMP TABLE coated_sides AS SELECT DISTINCT design, board, layer AS side FROM coating;

CREATE TEMP VIEW coating_gaps AS
SELECT design, board, count(*) || ' piece(s) on ' || layer || ' erase others, are text or have no shape' AS reason
FROM coating_artwork WHERE negative OR kind = 'text' OR geom IS NULL GROUP BY design, board, layer;
