-- Vias whose holes are in a via keep-out.
-- @heading Via in a via keep-out
-- @reason The mechanical design reserves this area, and hardware there may short the via.
-- @show via_in_zone

CREATE TEMP VIEW via_zones AS
SELECT design, board, geom, 'a via keep-out' AS label FROM zones WHERE kind = 'via_keepout';

-- @not-run
SELECT design, board, 'it has no via keep-outs' FROM boards
WHERE (design, board) IN (SELECT design, board FROM via_zones) IS NOT TRUE;

-- include zoned_vias.sql
