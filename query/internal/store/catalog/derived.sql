-- Relations that boardql builds when a query first names them. They are not in a store.

-- One row per span that a board's holes have, with the depth that is drilled.
CREATE TEMP VIEW drill_spans (
  design, -- TEXT
  board, -- TEXT
  from_layer, -- TEXT As in holes.
  to_layer, -- TEXT As in holes.
  depth -- REAL [mm] The greatest drilled_depth of its holes.
) AS
SELECT design, board, from_layer, to_layer, max(drilled_depth)
FROM holes WHERE operation IN ('drill', 'rout') GROUP BY 1, 2, 3, 4;

-- One row per reason why copper lacks something that is on the board. The rules give these when partly run.
CREATE VIRTUAL TABLE temp.copper_gaps USING boardql_copper_gaps (
  design TEXT,
  board TEXT,
  layer TEXT, -- The layer, or all.
  missing TEXT, -- What is lacking: layers, artwork, pads or shapes.
  reason TEXT -- The same as a message.
);

-- One row per piece of copper: what later negative artwork leaves of a pad, a track or a shape, or a piece of a plane.
CREATE VIRTUAL TABLE temp.copper USING boardql_copper (
  design TEXT,
  board TEXT,
  layer TEXT,
  net TEXT,
  refdes TEXT,
  pin TEXT,
  kind TEXT, -- pad, via, track or shape.
  label TEXT, -- Its name in a finding.
  draw_order INTEGER, -- As in pads. NULL for a piece of a plane that is drawn in negative.
  geom BLOB, -- What is left of it.
  island INTEGER -- The same number for all of a board's copper that is joined, across layers.
);

-- One row per two pins of a net that copper joins, in each direction, with the shortest way between them.
CREATE TEMP VIEW routes (
  design, -- TEXT
  board, -- TEXT
  net, -- TEXT
  from_refdes, -- TEXT The component where it starts.
  from_pin, -- TEXT Its pin.
  to_refdes, -- TEXT The component where it ends.
  to_pin, -- TEXT Its pin.
  length, -- REAL [mm] Along the centre lines of tracks.
  via_length, -- REAL [mm] Along plated holes, from the middle of one layer to that of another.
  vias, -- INTEGER How often it changes layer.
  delay, -- REAL [ps] By the stack-up. NULL without dielectric constants, and if it crosses a pour.
  geom, -- BLOB Its tracks and holes, and a hairline across each pour.
  pour_length -- REAL [mm] In straight lines across pours and planes, which length leaves out.
) AS
SELECT n.design, n.board, n.net, from_refdes, from_pin, to_refdes, to_pin, length, via_length, vias, delay, geom,
  pour_length
FROM main.nets n JOIN boardql_routes r ON r.design = n.design AND r.board = n.board AND r.net = n.net;

-- One row per two ends of a signal, in each direction: a route that goes on through series parts. Supplies have none.
CREATE TEMP VIEW signals (
  design, -- TEXT
  board, -- TEXT
  net, -- TEXT The net where it starts.
  from_refdes, -- TEXT The component where it starts.
  from_pin, -- TEXT Its pin.
  to_refdes, -- TEXT The component where it ends.
  to_pin, -- TEXT Its pin.
  length, -- REAL [mm] As in routes, over all its nets. The series parts add nothing.
  via_length, -- REAL [mm] As in routes.
  vias, -- INTEGER As in routes.
  delay, -- REAL [ps] As in routes.
  geom, -- BLOB As in routes.
  pour_length, -- REAL [mm] As in routes.
  through, -- TEXT The series parts in order, separated by commas; NULL if there are none.
  to_net -- TEXT The net where it ends.
) AS
SELECT n.design, n.board, n.net, from_refdes, from_pin, to_refdes, to_pin, length, via_length, vias, delay, geom,
  pour_length, through, to_net
FROM main.nets n JOIN boardql_signals s ON s.design = n.design AND s.board = n.board AND s.net = n.net;
