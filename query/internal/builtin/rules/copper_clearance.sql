-- Copper of two nets that is too close, or touches. A pin without a net counts as a net of its own.
-- @param min_clearance = 0.1  Smallest gap between nets, in mm.

-- @not-run
SELECT design, board, 'it has no copper with nets' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board AND net IS NOT NULL);

-- @not-run
SELECT design, board, 'layer ' || layer || ' is drawn in negative, which gives its copper no nets or edges', layer
FROM boards b JOIN layers USING (design) WHERE is_copper AND polarity = 'negative' AND b.kind <> 'panel'
UNION
SELECT design, board, 'some pads on ' || layer || ' have no shape', layer FROM pads JOIN layers USING (design, layer) WHERE geom IS NULL AND is_copper;

SELECT a.design, a.board, a.layer, n.near_x AS x, n.near_y AS y, a.label || ' and ' || b.label AS items,
  min(n.distance) AS measured, :min_clearance AS "limit"
FROM copper a
CROSS JOIN nearby('copper', a.geom, :min_clearance) n ON n.design = a.design AND n.board = a.board AND n.layer = a.layer
CROSS JOIN copper b ON b.rowid = n.id
WHERE (a.net IS NOT NULL OR a.pin IS NOT NULL) AND n.id > a.rowid AND n.distance < :min_clearance - 0.001
  AND (a.net IS NULL OR n.net IS NOT a.net)
  AND (b.net IS NOT NULL OR b.pin IS NOT NULL) AND (a.refdes = b.refdes AND a.pin = b.pin) IS NOT 1
-- The segments of two tracks that meet at one place make one finding.
GROUP BY a.design, a.board, a.layer, items, round(n.near_x, 1), round(n.near_y, 1);
