-- Vias whose holes are in a via keep-out.

CREATE TEMP VIEW via_zones AS
SELECT design, board, geom, 'a via keep-out' AS label FROM zones WHERE kind = 'via_keepout';

-- @not-run
SELECT design, board, 'it has no via keep-outs' FROM boards
WHERE (design, board) IN (SELECT design, board FROM via_zones) IS NOT TRUE;

-- include zoned_vias.sql
