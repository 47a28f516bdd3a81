-- Vias whose holes are in a routing keep-out. IDF has no tracks, and its vias go through every layer.
-- @heading Via in a routing keep-out
-- @reason The mechanical design reserves this area, and hardware there may short the via.
-- @show via_in_zone

CREATE TEMP VIEW via_zones AS
SELECT design, board, geom, 'a routing keep-out' AS label FROM zones WHERE kind = 'route_keepout';

-- @not-run
SELECT design, board, 'it has no routing keep-outs' FROM boards
WHERE (design, board) IN (SELECT design, board FROM via_zones) IS NOT TRUE;

-- @not-run
SELECT DISTINCT design, board, 'only vias are checked, and no tracks', 'some' FROM via_zones;

-- include zoned_vias.sql
