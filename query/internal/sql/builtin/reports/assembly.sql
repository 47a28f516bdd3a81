-- One row per part, ordered by BOM line. As HTML, a clickable BOM for the bench.
-- include assembly_parts.sql

CREATE TEMP TABLE listed AS
SELECT *, left_out IS NOT 'not populated' AS populate FROM sorted
WHERE left_out IS NULL
  OR left_out NOT IN ('materials', 'fiducials', 'test points', 'mounting holes', 'graphics', 'formed in the board')
  AND coalesce(side = :side, 1);

CREATE TEMP TABLE first_pins AS
SELECT design, board, refdes, min(pin) AS pin, st_point(x, y) AS place FROM pins
WHERE upper(pin) IN ('1', 'A1') AND x IS NOT NULL AND (design, board) IN (SELECT design, board FROM chosen)
GROUP BY 1, 2, 3;

CREATE INDEX temp.first_pins_by_part ON first_pins (design, board, refdes);

CREATE TEMP TABLE copies AS SELECT * FROM panel_copies WHERE panel = :panel;

CREATE INDEX temp.copies_by_number ON copies (design, instance);

-- @note
SELECT 'left out, as ' || left_out || ': ' || count(*) FROM sorted
WHERE component NOT IN (SELECT component FROM listed) GROUP BY left_out
UNION ALL
SELECT 'not shown on the board, as ' || left_out || ': '
  || group_concat(coalesce(refdes, part, footprint, '?'), ', ' ORDER BY refdes COLLATE natsort)
FROM listed WHERE left_out IN ('parts without a position', 'parts inside the board') GROUP BY left_out
UNION ALL
SELECT 'the file does not say where pin 1 of any part is' WHERE NOT EXISTS (SELECT 1 FROM first_pins);

-- include assembly_notes.sql

-- @title Assembly
SELECT design, holder AS board, dense_rank() OVER (ORDER BY NOT populate, leader COLLATE natsort, kind) AS line, refdes,
  side, populate, value, footprint, part, manufacturer, mpn, description, x, y, rotation,
  round(st_x(pin), 6) AS pin1_x, round(st_y(pin), 6) AS pin1_y, geom, distributor, distributor_part, alternates
FROM (
  SELECT c.design, c.holder, l.refdes, l.side, l.populate, l.value, l.footprint, l.part, manufacturer, mpn, description,
    distributor, distributor_part, alternates,
    iif(c.placed, l.x, NULL) AS x, iif(c.placed, l.y, NULL) AS y, l.rotation, iif(c.placed, c.geom, NULL) AS geom,
    -- Where two parts share a designator, the pin may be that of the other.
    iif(count(*) OVER (PARTITION BY l.refdes) > 1, NULL,
      coalesce(st_place(f.place, p.origin_x, p.origin_y, p.rotation, p.mirror), f.place)) AS pin,
    first_value(l.refdes) OVER line AS leader, first_value(component) OVER line AS kind
  FROM listed l
  JOIN chosen c ON c.rowid = l.component
  LEFT JOIN first_pins f ON f.design = c.design AND f.board = c.board AND f.refdes = c.own_refdes
  LEFT JOIN copies p ON p.design = c.design AND p.instance = c.instance
  -- Parts of which nothing is known do not share a line.
  WINDOW line AS (
    PARTITION BY l.populate, value_key(l.value), l.footprint, l.part, manufacturer, mpn, distributor_part,
      iif(coalesce(l.value, l.footprint, l.part, mpn) IS NULL, component, NULL)
    ORDER BY l.refdes COLLATE natsort))
ORDER BY line, refdes COLLATE natsort;
