-- Bill of materials: one line per part, with every component counted once.
-- @param boards = 1  How many boards to order parts for.

-- @error
SELECT 'boards must be a whole number above zero' WHERE typeof(:boards) <> 'integer' OR :boards < 1;

CREATE TEMP VIEW listed_designs AS SELECT design FROM designs;

-- include bom_lines.sql
-- include beyond_bom.sql

-- @title Bill of materials
SELECT design, board, iif(quantity = round(quantity), CAST(quantity AS INTEGER), quantity) AS quantity, refdes, value,
  package, manufacturer, mpn, part, description, populate,
  iif(ordered = round(ordered), CAST(ordered AS INTEGER), ordered) AS order_quantity,
  role, footprint, distributor, distributor_part, alternates
FROM (
  SELECT *, round(quantity * iif(per_board, :boards, 1) * populate * (NOT is_formed), 9) AS ordered FROM bom_lines)
ORDER BY design COLLATE natsort, board, NOT populate, refdes IS NULL, refdes COLLATE natsort, part;
