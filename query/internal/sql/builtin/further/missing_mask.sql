-- SMD pads of pins that the solder mask covers, since it has no opening there.
-- @heading Pad covered by solder mask
-- @reason A pad without an opening cannot be soldered.
-- @show copper

CREATE TEMP VIEW coating_layers AS
SELECT design, layer, side FROM layers WHERE kind = 'mask' AND side IN ('top', 'bottom');

-- include coatings.sql
-- include lands.sql

-- A net tie or a logo is meant to be covered.
CREATE TEMP TABLE wanted AS
SELECT * FROM lands
WHERE NOT drilled AND (design, board, refdes) IN (
  SELECT design, board, refdes FROM components WHERE role = 'graphic' AND refdes IS NOT NULL) IS NOT TRUE;

-- include uncoated.sql
