-- The designators that the report assembly does not list, and why.
SELECT refdes, iif(side <> :side, 'on the other side', left_out) FROM sorted
WHERE refdes IS NOT NULL AND component NOT IN (SELECT component FROM listed)
UNION ALL
SELECT DISTINCT refdes, 'in the BOM, and not on the board' FROM bom_refs JOIN chosen_boms USING (design, bom)
WHERE refdes NOT IN (SELECT own_refdes FROM chosen WHERE own_refdes IS NOT NULL);
