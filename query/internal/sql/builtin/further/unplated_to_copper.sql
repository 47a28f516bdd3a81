-- Unplated holes and backdrills that are too close to copper, other than their own pads.
-- @param min_unplated_to_copper = 0.2  Minimum clearance from the hole's wall to copper, in mm.

CREATE TEMP TABLE wanted AS SELECT 0 AS is_plated, 'unplated' AS description, :min_unplated_to_copper AS min_gap;

-- include hole_gaps.sql
