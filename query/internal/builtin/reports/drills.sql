-- Holes and slots by size, plating and span.
-- @param panel = NULL  Count all the holes of this panel, in place of each board's own.
-- @param units = 'mm'  mm, mil or inch.

-- @error
SELECT 'there is no panel named ' || quote(:panel) || coalesce('; the panels are: ' || (SELECT group_concat(board, ', ') FROM boards WHERE kind = 'panel'), '')
WHERE :panel IS NOT NULL AND NOT EXISTS (SELECT 1 FROM boards WHERE kind = 'panel' AND board = :panel);

-- @note
SELECT design || ' has no holes: the file holds no drill data' FROM designs d
WHERE NOT EXISTS (SELECT 1 FROM holes WHERE design = d.design)
UNION ALL
SELECT design || ': ' || count(*) || ' duplicate hole(s) repeat an earlier place, size and span, and are counted once'
FROM holes WHERE duplicate GROUP BY design
UNION ALL
SELECT design || ': counts are for one of each board; --param panel=' || board || ' counts the whole panel'
FROM boards WHERE kind = 'panel' AND :panel IS NULL;

-- @title Drills
SELECT h.design, coalesce(:panel, h.board) AS board, kind,
  in_units(size, :units) AS diameter, in_units(length, :units) AS length, plated, via, h.from_layer, h.to_layer,
  sum(count) AS count, sum(duplicates) AS duplicates, round(max(coalesce(h.depth, s.depth)) / size, 2) AS aspect_ratio
FROM (
  -- Exporters that convert units leave a nanometre of noise, which is not another drill.
  SELECT design, board, kind, round(diameter, 5) AS size, round(length, 5) AS length, plated, via, from_layer, to_layer, depth,
    sum(NOT duplicate) AS count, sum(duplicate) AS duplicates
  FROM (SELECT design, board, kind, diameter, length, plated, via, from_layer, to_layer, depth, duplicate FROM holes WHERE :panel IS NULL
        UNION ALL
        SELECT design, board, kind, diameter, length, plated, via, from_layer, to_layer, depth, duplicate FROM panel_holes WHERE panel = :panel)
  GROUP BY diameter, length, plated, via, kind, from_layer, to_layer, depth, board, design) h
LEFT JOIN drill_spans s ON s.design = h.design AND s.board = h.board AND s.from_layer IS h.from_layer AND s.to_layer IS h.to_layer
GROUP BY 1, 2, 3, size, h.length, plated, via, h.from_layer, h.to_layer, h.depth
HAVING sum(count) > 0
ORDER BY h.design COLLATE natsort, 2, kind, plated DESC, size, length, via DESC, h.from_layer, h.to_layer;
