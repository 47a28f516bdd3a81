-- The user's table, from --table stock=FILE, if there is one. Its rows are matched to the table needs.
CREATE TEMP TABLE IF NOT EXISTS stock (mpn, quantity);

-- A column that the table lacks is found in the outer query, and so is NULL.
CREATE TEMP TABLE stock_rows AS
SELECT id,
  (SELECT upper(coalesce(mpn, "manufacturer part number", manufacturer_part_number)) FROM stock WHERE rowid = id)
    AS mpn,
  (SELECT upper(coalesce(part, "part number", part_number)) FROM stock WHERE rowid = id) AS part,
  (SELECT upper(distributor_part) FROM stock WHERE rowid = id) AS distributor_part,
  (SELECT json_array(value_key(value), upper(footprint)) FROM stock WHERE rowid = id AND value IS NOT NULL) AS kind,
  (SELECT coalesce("in stock", in_stock, "on hand", on_hand, stock, quantity, qty) FROM stock WHERE rowid = id)
    AS quantity
FROM (
  SELECT rowid AS id, NULL AS mpn, NULL AS "manufacturer part number", NULL AS manufacturer_part_number, NULL AS part,
    NULL AS "part number", NULL AS part_number, NULL AS distributor_part, NULL AS value, NULL AS footprint,
    NULL AS "in stock", NULL AS in_stock, NULL AS "on hand", NULL AS on_hand, NULL AS stock, NULL AS quantity,
    NULL AS qty
  FROM stock);

-- @error
SELECT 'table stock needs a column quantity' WHERE (SELECT max(quantity IS NOT NULL) FROM stock_rows) = 0
UNION ALL
SELECT 'table stock needs a column mpn, part or distributor_part, or value and footprint'
WHERE (SELECT max(coalesce(mpn, part, distributor_part, kind) IS NOT NULL) FROM stock_rows) = 0
UNION ALL
SELECT 'row ' || id || ' of table stock has ' || quote(quantity) || ' for its quantity; give a number of zero or more'
FROM stock_rows WHERE NOT quantity REGEXP '^[0-9]+([.][0-9]*)?$';

-- The names by which stock may know each purchase.
CREATE TEMP TABLE names AS
SELECT purchase, 'mpn' AS field, upper(mpn) AS name, 1 AS has_mpn FROM needs WHERE mpn IS NOT NULL
UNION SELECT purchase, 'part', upper(number), purchase GLOB 'mpn *' FROM needs WHERE number IS NOT NULL
UNION SELECT purchase, 'distributor', upper(distributor_part), purchase GLOB 'mpn *' FROM needs
UNION SELECT purchase, 'kind', json_array(value_key(value), upper(footprint)), 0 FROM needs
WHERE purchase GLOB 'value *';

CREATE INDEX temp.names_by_name ON names (name, field);

-- A row serves one purchase, and never one with another MPN. Many designs have the MPN as their own part number.
CREATE TEMP TABLE held AS
SELECT purchase, total(quantity) AS stock
FROM (
  SELECT quantity, coalesce(
    (SELECT min(purchase) FROM names WHERE field = 'mpn' AND name = s.mpn),
    (SELECT min(purchase) FROM names WHERE field = 'part' AND name = s.part AND (s.mpn IS NULL OR NOT has_mpn)),
    (SELECT min(purchase) FROM names WHERE field = 'part' AND name = s.mpn AND NOT has_mpn),
    (SELECT min(purchase) FROM names
     WHERE field = 'distributor' AND name = s.distributor_part AND (s.mpn IS NULL OR NOT has_mpn)),
    (SELECT min(purchase) FROM names WHERE field = 'kind' AND name = s.kind)) AS purchase
  FROM stock_rows s)
WHERE purchase IS NOT NULL GROUP BY purchase;

CREATE INDEX temp.held_by_purchase ON held (purchase);

-- @warning
SELECT 'no row of table stock matches a part of the build, so nothing is subtracted'
WHERE EXISTS (SELECT 1 FROM stock_rows) AND NOT EXISTS (SELECT 1 FROM held);
