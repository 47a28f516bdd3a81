-- The area of each layer's copper, and its share of the board's area.
-- @param units = 'mm'  mm, mil or inch.

-- @note
SELECT design || ' has no copper' FROM designs d WHERE NOT EXISTS (SELECT 1 FROM copper WHERE design = d.design)
UNION ALL
SELECT design || ': some copper is missing from these areas, since ' || reason FROM copper_gaps
UNION ALL
SELECT design || ': ' || plural(solid_reliefs, 'thermal relief counts', 'thermal reliefs count')
  || ' as solid copper on ' || layer || ', since the file gives no spokes'
FROM copper_areas WHERE solid_reliefs > 0;

-- @title Copper
SELECT design, board, layer,
  iif(known, round(area / (25.4 / in_units(25.4, :units)) / (25.4 / in_units(25.4, :units)), 3), NULL) AS area,
  iif(known, round(100 * area / board_area, 1), NULL) AS fill_percent
FROM (
  SELECT b.rowid AS rank, a.*, b.area AS board_area,
    -- A layer with nothing on it is bare only if the file is known to be whole.
    a.area > 0 OR NOT EXISTS (SELECT 1 FROM copper_doubts WHERE design = b.design AND board = b.board AND grave)
      AS known
  FROM boards b CROSS JOIN copper_areas a ON a.design = b.design AND a.board = b.board
  WHERE EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board))
JOIN layers USING (design, layer)
ORDER BY design COLLATE natsort, rank, position;
