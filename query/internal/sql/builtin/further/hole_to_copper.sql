-- Plated holes that are too close to copper of another net.
-- @heading Plated hole too close to other copper
-- @reason A drill that wanders can short the plating to another net.
-- @measure Gap (mm)
-- @show hole_to_copper
-- @param min_hole_to_copper = 0.15  Minimum clearance from a finished hole's wall to that copper, in mm.

CREATE TEMP TABLE wanted AS SELECT 1 AS is_plated, 'plated' AS description, :min_hole_to_copper AS min_gap;

-- include hole_gaps.sql
