-- Matches the user's BOM to described, which has a row for each part with what the design says of it.

-- --table parts=FILE fills these: one row for each designator, and what there is to say of the file.
CREATE TEMP TABLE IF NOT EXISTS boardql_parts (
  line, design, board, refdes, value, footprint, manufacturer, mpn, distributor, distributor_part, part, description,
  alternates, populate, quantity, listed);

CREATE TEMP TABLE IF NOT EXISTS boardql_parts_messages (severity, message);

CREATE TEMP TABLE sheet AS SELECT *, upper(refdes) AS name FROM boardql_parts;

CREATE INDEX temp.sheet_by_name ON sheet (name, design);

-- Each part with its row of the sheet, or none. This is empty without a sheet.
CREATE TEMP TABLE matched AS
SELECT d.*, design IN (SELECT design FROM designs WHERE is_netlist) AS is_netlist, coalesce(
    (SELECT rowid FROM sheet
     WHERE name = upper(d.refdes) AND design = d.design AND coalesce(board = d.board, 1) ORDER BY board IS NULL),
    (SELECT rowid FROM sheet
     WHERE name = upper(d.refdes) AND design IS NULL AND coalesce(board = d.board, 1) ORDER BY board IS NULL)) AS entry
FROM (SELECT 1 FROM sheet LIMIT 1) CROSS JOIN described d;

-- The parts that the sheet should have. A netlist beside its design would only repeat them.
CREATE TEMP VIEW covered AS
SELECT * FROM matched
WHERE (NOT is_netlist OR NOT EXISTS (SELECT 1 FROM matched WHERE NOT is_netlist))
  AND (design IN (SELECT design FROM sheet) OR EXISTS (SELECT 1 FROM sheet WHERE design IS NULL));

CREATE TEMP VIEW unlisted AS
SELECT * FROM covered WHERE entry IS NULL AND refdes IS NOT NULL AND role = 'part' AND populate;

-- A row for a design or a board that exists, and that this report leaves out, is not missed.
CREATE TEMP VIEW unmatched AS
SELECT * FROM sheet
WHERE rowid NOT IN (SELECT entry FROM covered WHERE entry IS NOT NULL)
  AND (design IN (SELECT design FROM designs EXCEPT SELECT design FROM matched)) IS NOT TRUE
  AND (board IN (SELECT board FROM boards EXCEPT SELECT board FROM matched)) IS NOT TRUE;

-- @error
SELECT message FROM boardql_parts_messages WHERE severity = 'error'
UNION ALL
SELECT 'table parts is for one design, and there are ' || count(DISTINCT design)
  || '; give one input, or --design NAME, or give the sheet a column design'
FROM covered WHERE EXISTS (SELECT 1 FROM sheet WHERE design IS NULL) HAVING count(DISTINCT design) > 1;

-- @warning
SELECT message FROM boardql_parts_messages WHERE severity = 'warning'
UNION ALL
SELECT 'these designators of table parts are applied on several boards; give the sheet a column board: '
  || group_concat(refdes, ', ' ORDER BY refdes COLLATE natsort)
FROM (SELECT refdes FROM covered WHERE entry IS NOT NULL GROUP BY entry HAVING count(DISTINCT board) > 1)
HAVING count(*) > 0;

-- @note
SELECT message FROM boardql_parts_messages WHERE severity = 'note';
