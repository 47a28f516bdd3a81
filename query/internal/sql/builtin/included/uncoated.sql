-- @not-run
SELECT design, board, 'it has no surface pads that are known to be pins of parts' FROM boards
WHERE (design, board) IN (SELECT design, board FROM wanted) IS NOT TRUE
UNION ALL
SELECT design, board, 'it has no such artwork on the sides of its pads'
FROM wanted LEFT JOIN coated_sides s USING (design, board, side) GROUP BY 1, 2 HAVING count(s.side) = 0;

-- @not-run
SELECT design, board, 'the ' || side || ' has ' || plural(count(*), 'such pad', 'such pads')
  || ' and no such artwork', 'some'
FROM wanted
WHERE (design, board, side) IN (SELECT design, board, side FROM coated_sides) IS NOT TRUE GROUP BY design, board, side
UNION ALL
SELECT design, board, reason, 'some' FROM coating_gaps;

-- A pin of several pads needs only one of them to be reached.
SELECT design, board, layer, min(x) AS x, y, label AS items, 0 AS measured, 1 AS "limit"
FROM wanted w
WHERE (design, board, side) IN (SELECT design, board, side FROM coated_sides)
GROUP BY design, board, refdes, pin
HAVING NOT total(EXISTS (
  SELECT 1 FROM nearby('coating', w.geom, 0) n WHERE n.design = w.design AND n.board = w.board AND n.layer = w.side));
