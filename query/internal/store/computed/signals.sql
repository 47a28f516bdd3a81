-- What the table of signals reads besides, of the design ?1. Each title is the table whose row type takes the result.

-- @title components
SELECT board, refdes, part, footprint, value, populate FROM main.components WHERE design = ?1 AND refdes IS NOT NULL;

-- @title pins
SELECT board, refdes, pin, net, x, y FROM main.pins WHERE design = ?1;

-- @title nets
SELECT board, net, class, pin_count FROM main.nets WHERE design = ?1;
