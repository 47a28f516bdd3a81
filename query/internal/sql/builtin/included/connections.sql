-- @param netlist = NULL  The design to compare the copper with, instead of a test netlist among the inputs.

CREATE TEMP TABLE compared AS SELECT * FROM copper_netlists(:netlist);

CREATE TEMP TABLE unjudged AS
SELECT design, board, min(reason) AS reason FROM copper_doubts WHERE grave GROUP BY 1, 2;

-- @not-run
SELECT design, board, CASE
    WHEN design IN (SELECT netlist FROM compared) THEN 'it serves as the netlist of '
      || (SELECT group_concat(DISTINCT design) FROM compared WHERE netlist = u.design)
    WHEN (is_netlist OR design = :netlist) AND (SELECT count(*) FROM designs) > 1
      THEN 'as a netlist, it does not fit ' || (
        SELECT substr(group_concat(design, ', '), 1, 200) FROM designs WHERE design <> u.design)
    ELSE reason END,
  iif(design IN (SELECT netlist FROM compared), 'serves as netlist', NULL)
FROM unjudged u JOIN designs USING (design)
UNION ALL
SELECT design, board,
  iif(design IN (SELECT design FROM nets WHERE derived), 'its nets are derived from the copper itself',
    'its copper has no nets') || ', and no netlist that fits it was given', NULL
FROM (SELECT design, board FROM boards EXCEPT SELECT design, board FROM unjudged
  EXCEPT SELECT design, board FROM compared) b
WHERE design IN (SELECT design FROM nets WHERE derived)
  OR NOT EXISTS (SELECT 1 FROM copper WHERE design = b.design AND board = b.board AND net IS NOT NULL);

-- @not-run
SELECT design, board, reason, 'some' FROM copper_doubts WHERE NOT grave
UNION ALL
SELECT design, board, plural(unplaced, 'point', 'points') || ' of ' || netlist
  || ' cannot be matched by pin or by position', 'some'
FROM compared WHERE unplaced > 0
UNION ALL
SELECT design, board, :netlist || ' does not fit it, and was not compared', 'some' FROM boards
WHERE design <> :netlist AND (design, board) IN (SELECT design, board FROM compared) IS NOT TRUE;
