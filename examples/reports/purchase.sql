-- What to buy for a run of boards, with spares.
-- @param boards = 10  How many boards to build.
-- @param spare = 0.05  The share of extra parts to order.

CREATE TEMP VIEW needed AS
SELECT design, manufacturer, mpn, count(*) AS per_board
FROM components c LEFT JOIN bom USING (design, bom, item)
WHERE c.populate
GROUP BY design, manufacturer, mpn;

-- @note
SELECT design || ': ' || plural(per_board, 'fitted part has', 'fitted parts have') || ' no MPN'
FROM needed WHERE mpn IS NULL;

-- @title Parts
SELECT manufacturer, mpn, ceil(round(sum(per_board) * :boards * (1 + :spare), 6)) AS quantity
FROM needed WHERE mpn IS NOT NULL GROUP BY 1, 2 ORDER BY 1, 2;

-- @title Makers
SELECT manufacturer, count(DISTINCT mpn) AS lines FROM needed WHERE mpn IS NOT NULL GROUP BY 1;
