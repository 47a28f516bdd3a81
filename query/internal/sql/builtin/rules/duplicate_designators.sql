-- Designators that several components share.
-- @heading Designator used more than once
-- @reason The assembler cannot tell which part goes where.
-- @measure Parts with this designator
-- @show part

-- @not-run
SELECT design, board, 'it has no designators' FROM boards b
WHERE NOT EXISTS (SELECT 1 FROM components WHERE design = b.design AND board = b.board AND refdes IS NOT NULL)
UNION ALL
SELECT design, board, 'a netlist does not tell two parts of one name apart'
FROM boards JOIN designs USING (design) WHERE is_netlist;

SELECT design, board, NULL AS layer, x, y, refdes AS items, count(*) AS measured, 1 AS "limit"
FROM components
-- A logo or a hole may keep a placeholder, such as REF**.
WHERE refdes IS NOT NULL AND (role = 'part' OR refdes NOT GLOB '*[*][*]')
GROUP BY design, board, refdes HAVING count(*) > 1;
