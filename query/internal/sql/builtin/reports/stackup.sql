-- The layers of each stack-up, from the top.
-- @param units = 'mm'  mm, mil or inch.

-- @note
SELECT design || ' has no stack-up' FROM designs d WHERE NOT EXISTS (SELECT 1 FROM stackup WHERE design = d.design);

-- @note
SELECT design || ': board ' || board || ' is built to stack-up ' || stackup FROM boards b
WHERE stackup IS NOT NULL AND EXISTS (SELECT 1 FROM stackup WHERE design = b.design AND stackup <> b.stackup);

-- @title Stack-up
SELECT design, stackup, s.position, layer, function, in_units(thickness, :units) AS thickness,
  material, dielectric_constant, loss_tangent
FROM stackup s LEFT JOIN layers USING (design, layer)
-- Altium lists its drawing layers too.
WHERE NOT (coalesce(function, '') IN ('document', 'drill') AND coalesce(thickness, 0) = 0)
ORDER BY design COLLATE natsort, s.rowid;
