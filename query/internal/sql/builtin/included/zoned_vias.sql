-- The vias of each board that has a zone in the view via_zones. A panel's zones hold for the boards on it too.
CREATE TEMP TABLE vias AS
SELECT design, board, NULL AS instance, x, y, via, geom FROM holes
WHERE (design, board) IN (SELECT design, board FROM via_zones) AND via IS NOT 0 AND NOT duplicate
UNION ALL
SELECT design, panel, instance, x, y, via, geom FROM panel_holes
WHERE instance IS NOT NULL AND (design, panel) IN (SELECT design, board FROM via_zones)
  AND via IS NOT 0 AND NOT duplicate;

-- @not-run
SELECT DISTINCT design, board, 'none of its holes is known to be a via' FROM via_zones
WHERE (design, board) IN (SELECT design, board FROM vias WHERE via) IS NOT TRUE;

-- @not-run
SELECT design, board, plural(count(*), 'hole', 'holes') || ' may or may not be vias', 'some'
FROM vias WHERE via IS NULL GROUP BY 1, 2;

SELECT z.design, z.board, v.x, v.y, 'via' || coalesce(' of copy ' || v.instance, '') || ' in ' || z.label AS items
FROM via_zones z
CROSS JOIN nearby('vias', z.geom, 0) n ON n.design = z.design AND n.board = z.board
CROSS JOIN vias v ON v.rowid = n.id
-- A hole that only touches the border is not inside.
WHERE v.via AND st_area(st_intersection(z.geom, v.geom)) > 1e-4
GROUP BY v.rowid;
