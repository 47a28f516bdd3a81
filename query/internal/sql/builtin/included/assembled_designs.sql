-- A test netlist stands for a board only where no other design has components.
CREATE TEMP TABLE assembled_designs AS
SELECT design FROM designs
WHERE is_netlist IS NOT TRUE OR NOT EXISTS (
  SELECT 1 FROM designs d WHERE is_netlist IS NOT TRUE AND EXISTS (SELECT 1 FROM components WHERE design = d.design));
