-- Each finish by its usual name. The codes are those of IPC-6012.
CREATE TEMP VIEW finishes AS
SELECT s.design, owner_kind, s.kind = 'edge_plating' OR l.function IS 'edge_plating' AS of_edge,
  CASE WHEN value = 'S' AND s.design IN (SELECT design FROM diagnostics WHERE code = 'ambiguous-finish')
    THEN 'HASL (tin-lead or lead-free)' ELSE coalesce(usual.column2, value) END AS finish
FROM specs s
LEFT JOIN layers l ON l.design = s.design AND l.layer = s.owner AND owner_kind = 'layer'
LEFT JOIN (VALUES
  ('S', 'HASL (tin-lead)'), ('b1', 'lead-free HASL'), ('T', 'fused tin-lead'), ('X', 'HASL or fused tin-lead'),
  ('TLU', 'unfused tin-lead'), ('G', 'hard gold'), ('GS', 'electroplated gold for soldering'),
  ('GWB-1-G', 'soft gold for ultrasonic bonding'), ('GWB-1-N', 'soft gold for ultrasonic bonding'),
  ('GWB-2-G', 'soft gold for thermosonic bonding'), ('GWB-2-N', 'soft gold for thermosonic bonding'),
  ('N', 'nickel'), ('NB', 'nickel barrier'), ('HT_OSP', 'high-temperature OSP'), ('ENIG-N', 'ENIG'), ('ENIG-G', 'ENIG'),
  ('ENEPIG-N', 'ENEPIG'), ('ENEPIG-G', 'ENEPIG'), ('ENEPIG-P', 'ENEPIG'), ('DIG', 'direct immersion gold'),
  ('IAg', 'immersion silver'), ('ISn', 'immersion tin'), ('C', 'bare copper'), ('OTHER', 'other')) usual
  ON usual.column1 = value
WHERE name = 'finish' AND s.kind IN ('surface_finish', 'edge_plating') AND owner_kind NOT IN ('component', 'part');
