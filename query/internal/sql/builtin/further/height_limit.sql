-- Fitted parts that stand taller than the limit of their side. Runs when a limit is given.
-- @heading Part too tall
-- @reason It may hit the enclosure or a neighbouring board.
-- @measure Height (mm)
-- @show part
-- @param max_height_top = NULL  Maximum height of a part on the top, in mm.
-- @param max_height_bottom = NULL  Maximum height of a part on the bottom, in mm.

-- @error
SELECT 'max_height_top and max_height_bottom must be numbers of zero or more, in mm'
FROM (SELECT :max_height_top AS given UNION ALL SELECT :max_height_bottom) WHERE typeof(given) = 'text' OR given < 0;

-- Exporters write a height of 0 where the library has none. A part on no known side may be on either.
CREATE TEMP TABLE limited AS
SELECT design, board, side, coalesce(refdes, footprint, '?') AS name, x, y, iif(height > 0, height, NULL) AS height,
  CASE side WHEN 'top' THEN :max_height_top WHEN 'bottom' THEN :max_height_bottom END AS max_height
FROM components
WHERE populate AND placed IS NOT 0 AND (role = 'part' OR height > 0) AND (refdes IS NOT NULL OR matdes IS NULL)
  AND (max_height IS NOT NULL OR side IS NULL);

-- @not-run
SELECT design, board, CASE
    WHEN coalesce(:max_height_top, :max_height_bottom) IS NULL THEN 'it needs max_height_top or max_height_bottom'
    WHEN (design, board) IN (SELECT design, board FROM limited) THEN 'no part has a known height'
    ELSE 'it has no parts on a side with a limit' END
FROM boards WHERE (design, board) IN (SELECT design, board FROM limited WHERE height + max_height > 0) IS NOT TRUE;

-- @not-run
SELECT design, board, 'the height or side is not known of ' || group_concat(name, ', ' ORDER BY name COLLATE natsort),
  'some'
FROM limited GROUP BY design, board, height + max_height IS NULL HAVING height + max_height IS NULL;

SELECT design, board, side AS layer, x, y, name AS items, height AS measured, max_height AS "limit"
FROM limited WHERE height > max_height + 0.001;
