-- The user's table, from --table build=FILE, if there is one.
CREATE TEMP TABLE IF NOT EXISTS build (design, quantity, boardql_absent);

-- A column that the table lacks is found in the outer query. Asking a pragma would have every table loaded.
CREATE TEMP VIEW build_form AS
SELECT (SELECT boardql_absent IS NULL FROM (SELECT 1) LEFT JOIN build) AS is_absent,
  (SELECT design IS x'' OR quantity IS x'' FROM (SELECT 1) LEFT JOIN build) AS lacks_column
FROM (SELECT 0 AS boardql_absent, x'' AS design, x'' AS quantity);

-- @error
SELECT 'table build needs the columns design and quantity' FROM build_form WHERE lacks_column
UNION ALL
SELECT 'boards must be a whole number above zero' WHERE typeof(:boards) <> 'integer' OR :boards < 1
UNION ALL
SELECT 'table build has no rows' FROM build_form WHERE NOT is_absent AND NOT EXISTS (SELECT 1 FROM build);

-- include assembled_designs.sql

CREATE TEMP TABLE builds AS
SELECT id, (SELECT CAST(design AS TEXT) FROM build WHERE rowid = id) AS design,
  (SELECT CAST(board AS TEXT) FROM build WHERE rowid = id) AS board,
  (SELECT quantity FROM build WHERE rowid = id) AS quantity
FROM (SELECT rowid AS id, NULL AS board FROM build)
UNION ALL
SELECT NULL, design, NULL, 1 FROM build_form CROSS JOIN assembled_designs WHERE is_absent;

CREATE INDEX temp.builds_by_design ON builds (design);

-- @error
SELECT 'row ' || id || ' of table build has ' || quote(quantity) || ' for its quantity; give a whole number of boards'
FROM builds WHERE (quantity REGEXP '^[0-9]+([.]0*)?$') IS NOT TRUE
UNION ALL
SELECT 'row ' || id || ' of table build names the design ' || quote(design) || ', which is not among the inputs; '
  || 'they are: ' || (SELECT group_concat(design, ', ') FROM (SELECT design FROM designs LIMIT 20))
FROM builds WHERE (design IN (SELECT design FROM designs)) IS NOT TRUE
UNION ALL
SELECT 'row ' || id || ' of table build names the board ' || quote(board) || ', and ' || design || ' has no such board'
FROM builds
WHERE board IS NOT NULL AND (design, board) IN (SELECT design, board FROM boards WHERE kind <> 'panel') IS NOT TRUE;

CREATE TEMP TABLE listed_designs AS SELECT DISTINCT design FROM builds WHERE CAST(quantity AS INTEGER) > 0;

-- @note
SELECT plural(count(*), 'design is', 'designs are') || ' not in the build, such as ' || min(design)
FROM assembled_designs WHERE design NOT IN listed_designs HAVING count(*) > 0
UNION ALL
SELECT 'without --table build=FILE, this is for ' || plural(:boards, 'board', 'boards') || ' of each design'
FROM build_form WHERE is_absent;
