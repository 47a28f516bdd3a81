-- @error
SELECT 'there is no panel named ' || quote(:panel)
  || coalesce('; the panels are: ' || (SELECT group_concat(board, ', ') FROM boards WHERE kind = 'panel'), '')
WHERE :panel IS NOT NULL AND NOT EXISTS (SELECT 1 FROM boards WHERE kind = 'panel' AND board = :panel);
