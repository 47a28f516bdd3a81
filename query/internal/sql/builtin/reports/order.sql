-- One purchase list for a build of several designs, from --table build=FILE, less --table stock=FILE.
-- @param attrition = 0  The share of extra parts to order, such as 0.05.
-- @param boards = 1  A multiple of the whole build; without a table build, the boards of each design.

-- @error
SELECT 'attrition is a share from 0 to 1, such as 0.05 for 5%' WHERE :attrition NOT BETWEEN 0 AND 1;

-- include order_build.sql
-- include bom_lines.sql
-- include beyond_bom.sql

-- @warning
SELECT design || ' has no parts to order' FROM listed_designs
WHERE design NOT IN (SELECT design FROM bom_parts UNION SELECT design FROM loose_items);

-- A line of a panel is counted for each board that is built, since the number of panels is not known.
-- A library key is no part number: it has no digit, or is a value, or is built from the footprint's name.
CREATE TEMP TABLE lines AS
SELECT l.*, l.quantity - others AS count,
  (SELECT sum(CAST(quantity AS INTEGER)) * :boards FROM builds b
   WHERE b.design = l.design AND coalesce(b.board = l.board, 1)) AS boards,
  iif(part GLOB '*[0-9]*' AND (si_value(part) IS NULL OR part NOT GLOB '*[^0-9]*')
    AND (part = footprint OR NOT coalesce(instr('_' || part || '_', '_' || footprint || '_'), 0))
    AND NOT (part IS footprint AND value IS NOT NULL), part, NULL) AS number
FROM bom_lines l WHERE populate AND NOT is_formed AND category IS NOT 'document';

-- What the lines say of each internal number. One that has several values is a library's name for them all.
CREATE TEMP TABLE numbers AS
SELECT upper(number) AS name, count(DISTINCT upper(mpn)) AS mpns, min(upper(mpn)) AS mpn,
  count(DISTINCT value_key(value)) > 1 AS has_values, count(DISTINCT upper(distributor_part)) > 1 AS has_offers
FROM lines WHERE number IS NOT NULL AND boards > 0 GROUP BY 1;

CREATE INDEX temp.numbers_by_name ON numbers (name);

-- Each line with the key of its purchase. A ferrite and a resistor may share value and footprint, but not their letter.
CREATE TEMP TABLE needs AS
SELECT l.*, count * iif(per_board, boards, 1) AS needed, CASE
    WHEN l.mpn IS NOT NULL THEN 'mpn ' || upper(l.mpn)
    WHEN mpns = 1 AND NOT has_values AND NOT has_offers THEN 'mpn ' || n.mpn
    WHEN number IS NOT NULL THEN 'part '
      || json_array(name, iif(has_values, value_key(value), NULL), iif(has_offers, upper(distributor_part), NULL))
    WHEN distributor_part IS NOT NULL THEN 'offer ' || json_array(distributor, upper(distributor_part))
    WHEN coalesce(value, part) IS NOT NULL AND footprint IS NOT NULL THEN 'value '
      || json_array(value_key(coalesce(value, part)), upper(footprint),
        iif(si_value(coalesce(value, part)) IS NULL, NULL, upper(substr(refdes, 1, 1))))
    ELSE 'line ' || l.rowid
  END AS purchase
FROM lines l LEFT JOIN numbers n ON n.name = upper(l.number) WHERE boards > 0 AND count IS NOT 0;

-- include order_stock.sql

-- @warning
SELECT design || ': the file gives no quantity for ' || group_concat(coalesce(mpn, part, description, '?'), ', ')
FROM needs WHERE needed IS NULL GROUP BY design
UNION ALL
SELECT design || ': the parts of the panel ' || board || ' are ordered once for each board'
FROM needs JOIN boards b USING (design, board) WHERE b.kind = 'panel' AND per_board GROUP BY design, board
UNION ALL
SELECT 'these MPNs are given for parts of different values: ' || group_concat(mpn, ', ')
FROM (SELECT mpn FROM needs WHERE mpn IS NOT NULL GROUP BY purchase HAVING count(DISTINCT si_value(value)) > 1)
HAVING count(*) > 0;

-- @note
SELECT 'left out, as fiducials, test points, holes or graphics: ' || plural(sum(others), 'component', 'components')
FROM lines WHERE boards > 0 HAVING sum(others) > 0
UNION ALL
SELECT 'left out, as not populated: ' || plural(sum(quantity), 'part', 'parts') || '; report bom lists them'
FROM bom_lines WHERE NOT populate AND design IN (SELECT design FROM builds) HAVING sum(quantity) > 0
UNION ALL
SELECT plural(count(DISTINCT purchase), 'line has', 'lines have') || ' no part number of any kind'
FROM needs WHERE purchase GLOB 'value *' OR purchase GLOB 'line *' HAVING count(*) > 0;

CREATE TEMP TABLE purchases AS
SELECT purchase, group_concat(DISTINCT manufacturer) AS manufacturer, min(mpn) AS mpn,
  group_concat(DISTINCT part) AS part, min(value) AS value, group_concat(DISTINCT footprint) AS footprint,
  min(description) AS description, group_concat(DISTINCT distributor) AS distributor,
  group_concat(DISTINCT distributor_part) AS distributor_part, group_concat(DISTINCT alternates) AS alternates,
  round(sum(needed), 9) AS needed,
  -- Tools are not lost on the line, and only whole parts are.
  round(total(needed * per_board) * :attrition, 9) AS lost, min(needed = round(needed)) AS is_whole,
  group_concat(design || ' x' || boards || coalesce(': ' || part_refdes, ''), '; ' ORDER BY design COLLATE natsort)
    AS used_in
FROM needs GROUP BY purchase;

-- @title Order
SELECT manufacturer, mpn, part, value, footprint,
  iif(needed = round(needed), CAST(needed AS INTEGER), needed) AS needed,
  iif(is_whole, CAST(spare AS INTEGER), spare) AS spare,
  iif(stock = round(stock), CAST(stock AS INTEGER), stock) AS stock,
  iif(is_whole, CAST(ceil(short) AS INTEGER), short) AS order_quantity,
  distributor, distributor_part, alternates, description, used_in
FROM (
  SELECT *, max(0, round(needed + spare - coalesce(stock, 0), 9)) AS short
  FROM (SELECT *, iif(is_whole, ceil(lost), lost) AS spare FROM purchases) LEFT JOIN held USING (purchase))
ORDER BY mpn IS NULL, mpn COLLATE natsort, part COLLATE natsort, value COLLATE natsort, footprint, used_in;
