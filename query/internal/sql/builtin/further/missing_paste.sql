-- SMD pads of fitted parts that get no solder paste.
-- @heading Pad without solder paste
-- @reason Reflow leaves this pin unsoldered.
-- @show copper

CREATE TEMP VIEW coating_layers AS
SELECT design, layer, side FROM layers WHERE kind = 'paste' AND side IN ('top', 'bottom');

-- include coatings.sql
-- include lands.sql

-- A pad on the far side from its part only spreads heat, and a pin with a hole is soldered in that.
CREATE TEMP TABLE wanted AS
SELECT * FROM lands
WHERE (design, board, refdes, side) IN (
    SELECT design, board, refdes, side FROM components WHERE role = 'part' AND populate AND placed)
  AND (design, board, refdes, pin) IN (SELECT design, board, refdes, pin FROM lands WHERE drilled) IS NOT TRUE;

-- @not-run
SELECT design, board, plural(count(*), 'pin', 'pins') || ' may have a plated hole that has no position', 'some'
FROM slotted_pins GROUP BY 1, 2;

-- include uncoated.sql
