-- Unplated holes and backdrills that are too close to copper, other than their own pads.
-- @heading Unplated hole too close to copper
-- @reason The drill may cut the copper, and a screw in the hole may touch it.
-- @measure Gap (mm)
-- @show hole_to_copper
-- @param min_unplated_to_copper = 0.2  Minimum clearance from the hole's wall to copper, in mm.

CREATE TEMP TABLE wanted AS SELECT 0 AS is_plated, 'unplated' AS description, :min_unplated_to_copper AS min_gap;

-- include hole_gaps.sql
