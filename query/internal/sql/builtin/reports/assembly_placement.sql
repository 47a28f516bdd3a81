-- Pick-and-place file for upload to an assembler: the fitted parts, at their centres or anchors.
-- @param units = 'mm'  mm, mil or inch. JLCPCB takes only mm.
-- @param point = NULL  center, anchor or pickup, instead of the layout's own.
-- include assembly.sql

CREATE TEMP VIEW placed_boards AS SELECT DISTINCT design, holder AS board FROM chosen;

-- KiCad's own file gives the footprint's anchor.
CREATE TEMP TABLE wanted_point AS SELECT coalesce(:point, iif(:layout = 'kicad', 'anchor', 'center')) AS point;

-- include origins.sql

-- The user's table, from --table corrections=FILE, if there is one.
CREATE TEMP TABLE IF NOT EXISTS corrections (footprint);

-- A column that the table lacks is found in the outer query, and so is NULL.
CREATE TEMP TABLE written_fixes AS
SELECT id,
  (SELECT CAST(footprint AS TEXT) FROM corrections WHERE rowid = id) AS pattern,
  (SELECT CAST(mpn AS TEXT) FROM corrections WHERE rowid = id) AS mpn,
  (SELECT rotation FROM corrections WHERE rowid = id) AS rotation,
  (SELECT angle FROM corrections WHERE rowid = id) AS angle,
  (SELECT offset_x FROM corrections WHERE rowid = id) AS offset_x,
  (SELECT offset_y FROM corrections WHERE rowid = id) AS offset_y
FROM (SELECT rowid AS id, NULL AS footprint, NULL AS mpn, NULL AS rotation, NULL AS angle, NULL AS offset_x,
        NULL AS offset_y
      FROM corrections);

-- One bad cell makes its whole column text, so each cell is judged by how it is written.
CREATE TEMP VIEW bad_numbers AS
SELECT * FROM (
  SELECT id, 'rotation' AS name, rotation AS cell FROM written_fixes
  UNION ALL SELECT id, 'angle', angle FROM written_fixes
  UNION ALL SELECT id, 'offset_x', offset_x FROM written_fixes
  UNION ALL SELECT id, 'offset_y', offset_y FROM written_fixes)
WHERE typeof(cell) = 'text' AND NOT cell REGEXP '^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?$';

CREATE TEMP TABLE fixes AS
SELECT id, pattern, mpn, CAST(coalesce(rotation, angle, 0) AS NUMERIC) AS angle,
  CAST(coalesce(offset_x, 0) AS NUMERIC) AS dx, CAST(coalesce(offset_y, 0) AS NUMERIC) AS dy
FROM written_fixes;

-- @warning
SELECT 'the store''s table corrections is not applied; give the corrections as --table corrections=FILE'
FROM main.sqlite_schema WHERE lower(name) = 'corrections' AND NOT EXISTS (SELECT 1 FROM fixes);

-- A number with a decimal comma is text only through another cell, which is therefore blamed first.
-- @error
SELECT 'the jlcpcb layout is in mm; choose another layout for other units'
WHERE :layout = 'jlcpcb' AND in_units(1, :units) <> 1
UNION ALL
SELECT 'table corrections has a column ' || quote(name) || '; its columns are footprint, mpn, rotation, offset_x, '
  || 'offset_y and note'
FROM pragma_table_info('corrections')
WHERE lower(name) NOT IN ('footprint', 'mpn', 'rotation', 'angle', 'offset_x', 'offset_y', 'note')
UNION ALL
SELECT 'row ' || id || ' of table corrections needs a footprint or an MPN'
FROM fixes WHERE coalesce(pattern, mpn) IS NULL
UNION ALL
SELECT * FROM (
  SELECT 'row ' || id || ' of table corrections has ' || quote(cell) || ' for its ' || name || '; give a number'
  FROM bad_numbers ORDER BY cell REGEXP '^[-+]?[0-9]*,[0-9]+$', id LIMIT 1)
UNION ALL
SELECT 'row ' || id || ' of table corrections has both a rotation and an angle, which mean the same; keep one'
FROM written_fixes WHERE CAST(rotation AS NUMERIC) <> CAST(angle AS NUMERIC);

-- A row with an MPN comes before one without, and otherwise the first that matches counts.
CREATE TEMP TABLE kinds AS
SELECT footprint, mpn, (
  SELECT id FROM fixes f
  WHERE (f.mpn IS NULL OR lower(f.mpn) = lower(k.mpn))
    AND (pattern IS NULL OR iif(pattern LIKE '^%', footprint REGEXP pattern, lower(footprint) GLOB lower(pattern)))
  ORDER BY f.mpn IS NULL, id) AS fix
FROM (SELECT DISTINCT footprint, mpn FROM fitted) k;

-- include variant_properties.sql

-- @note
SELECT * FROM hand_placed_note;

-- A correction is in the footprint's own frame, so it is turned and mirrored with the part.
CREATE TEMP TABLE placed AS
SELECT refdes, comment, value, footprint, mpn, side, fix, point = 'pickup' AND pickup_x IS NULL AS lacks_pickup,
  at_origin AND (point = 'center' OR point = 'pickup' AND pickup_x IS NULL) AS at_origin,
  in_units(st_x(center) - origin_x, :units) AS x, in_units(st_y(center) - origin_y, :units) AS y,
  round(turned - 360 * floor(turned / 360), 6) AS rotation
FROM (
  SELECT p.*, fix, point, origin_x, origin_y, round(p.rotation + coalesce(angle, 0), 6) AS turned,
    st_place(st_point(coalesce(dx, 0), coalesce(dy, 0)),
      CASE point WHEN 'anchor' THEN anchor_x WHEN 'pickup' THEN coalesce(pickup_x, p.x) ELSE p.x END,
      CASE point WHEN 'anchor' THEN anchor_y WHEN 'pickup' THEN coalesce(pickup_y, p.y) ELSE p.y END,
      p.rotation, p.mirror) AS center
  FROM fitted p JOIN kinds k ON k.footprint IS p.footprint AND k.mpn IS p.mpn LEFT JOIN fixes f ON f.id = k.fix
  CROSS JOIN wanted_point CROSS JOIN origins
  WHERE p.component NOT IN hand_placed);

-- @note
SELECT printf('corrected by %g degrees and (%g, %g) mm, for %s: ', angle, dx, dy, coalesce(f.mpn, pattern))
  || group_concat(refdes, ', ' ORDER BY refdes COLLATE natsort)
FROM fixes f JOIN placed ON fix = f.id WHERE (angle, dx, dy) <> (0, 0, 0) GROUP BY f.id
UNION ALL
SELECT plural(count(*), 'row', 'rows') || ' of table corrections changed no part, such as that for '
  || coalesce(mpn, pattern)
FROM fixes WHERE id NOT IN (SELECT fix FROM placed WHERE fix IS NOT NULL) HAVING count(*) > 0
UNION ALL
SELECT 'these have no pads, pins or body, and are at their origins: '
  || group_concat(refdes, ', ' ORDER BY refdes COLLATE natsort)
FROM placed WHERE at_origin HAVING count(*) > 0
UNION ALL
SELECT plural(count(*), 'part has', 'parts have') || ' no pick-up point in the file; the centre is given instead'
FROM placed WHERE lacks_pickup HAVING count(*) > 0
UNION ALL
SELECT 'X and Y are seen from the top; a bottom part''s rotation is counter-clockwise '
  || iif(:layout = 'kicad', 'as seen from the top, after a flip about the X axis',
    'as seen from below, with the board turned over about the Y axis')
WHERE EXISTS (SELECT 1 FROM placed WHERE side = 'bottom');

-- @title Placement
-- @when layout = jlcpcb
SELECT refdes AS Designator, x AS "Mid X", y AS "Mid Y", iif(side = 'top', 'Top', 'Bottom') AS Layer,
  rotation AS Rotation
FROM placed ORDER BY side DESC, refdes COLLATE natsort;

-- @title Placement
-- @when layout = kicad
SELECT refdes AS Ref, comment AS Val, footprint AS Package, x AS PosX, y AS PosY,
  round(iif(side = 'bottom', 180 - rotation, rotation - 360 * (rotation > 180)), 6) AS Rot, side AS Side
FROM placed ORDER BY side DESC, refdes COLLATE natsort;

-- @title Placement
-- @when layout = generic
SELECT refdes, value, footprint, mpn, x, y, rotation, side FROM placed ORDER BY side DESC, refdes COLLATE natsort;
