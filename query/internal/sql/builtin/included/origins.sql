-- @param origin = NULL  datum, corner (the outline's lower left) or X,Y, instead of the file's own.

-- @error
SELECT 'point must be center, anchor or pickup' FROM wanted_point WHERE point NOT IN ('center', 'anchor', 'pickup')
UNION ALL
SELECT 'origin must be datum, corner or X,Y, such as 12.5,-3'
WHERE :origin NOT IN ('datum', 'corner')
  AND NOT :origin REGEXP '^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+) *, *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+) *$';

-- The origin of each board that the view placed_boards names. X,Y is in the units of the report.
CREATE TEMP TABLE origins AS
SELECT design, board, datum_x IS NULL AS lacks_datum,
  CASE coalesce(:origin, 'file') WHEN 'file' THEN 0 WHEN 'datum' THEN coalesce(datum_x, 0)
    WHEN 'corner' THEN st_minx(geom)
    ELSE CAST(:origin AS REAL) * 25.4 / in_units(25.4, :units) END AS origin_x,
  CASE coalesce(:origin, 'file') WHEN 'file' THEN 0 WHEN 'datum' THEN coalesce(datum_y, 0)
    WHEN 'corner' THEN st_miny(geom)
    ELSE CAST(substr(:origin, instr(:origin, ',') + 1) AS REAL) * 25.4 / in_units(25.4, :units) END AS origin_y
FROM placed_boards JOIN boards USING (design, board);

CREATE INDEX temp.origins_by_board ON origins (design, board);

-- @error
SELECT design || ': ' || board || ' has no outline, and so no corner; give --param origin=X,Y'
FROM origins WHERE origin_x IS NULL;

-- @warning
SELECT design || ': the file gives ' || board || ' no datum, so its own origin is kept'
FROM origins WHERE :origin = 'datum' AND lacks_datum;

-- @note
SELECT design || ': the datum of ' || board
  || ' is the file''s own origin; if the CAD tool has another, give origin=X,Y'
FROM origins WHERE :origin = 'datum' AND NOT lacks_datum AND (origin_x, origin_y) = (0, 0);

-- @note
SELECT design || ': positions on ' || board || ' are from (' || printf('%.10g, %.10g', origin_x, origin_y)
  || ') mm in the file; the artwork must have the same origin'
FROM origins WHERE (origin_x, origin_y) <> (0, 0);
