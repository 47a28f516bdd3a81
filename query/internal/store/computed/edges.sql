-- What marks the edges of the board ?2 of the design ?1. It reads only tables that read.sql does.

-- A D-356 netlist has its scores on no layer.
-- @title scores
SELECT layer, geom FROM main.shapes
WHERE design = ?1 AND board = ?2 AND geom IS NOT NULL AND kind <> 'text' AND (kind = 'score_line'
  OR layer IN (SELECT layer FROM main.layers WHERE design = ?1 AND kind = 'score'));

-- @title platings
SELECT geom FROM main.shapes
WHERE design = ?1 AND board = ?2 AND geom IS NOT NULL AND kind <> 'text'
  AND layer IN (SELECT layer FROM main.layers WHERE design = ?1 AND function = 'edge_plating');
