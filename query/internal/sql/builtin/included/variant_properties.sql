-- What the file says of the chosen components for the chosen variant, whose properties have its name after theirs.
CREATE TEMP TABLE variant_properties AS
SELECT DISTINCT c.rowid AS component, wanted.column1 AS name, p.value
FROM (VALUES ('exclude_from_pos_files'), ('other fields')) wanted
CROSS JOIN properties p ON p.owner_kind = 'component' AND p.name = wanted.column1 || coalesce(
  ' in ' || (SELECT bom FROM chosen_boms WHERE bom = :variant AND variant_of IS NOT NULL), '')
JOIN chosen c ON c.design = p.design AND c.board = p.board AND c.own_refdes = p.owner;

CREATE INDEX temp.variant_properties_by_component ON variant_properties (component, name);

-- The designer keeps these out of placement files, as for parts that are fitted by hand.
CREATE TEMP VIEW hand_placed AS SELECT component FROM variant_properties WHERE name = 'exclude_from_pos_files';

CREATE TEMP VIEW hand_placed_note AS
SELECT 'left out, as excluded from position files: ' || group_concat(refdes, ', ' ORDER BY refdes COLLATE natsort)
FROM fitted WHERE component IN hand_placed HAVING count(*) > 0;
