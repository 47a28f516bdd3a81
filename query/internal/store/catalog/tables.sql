-- The one definition of each design table. From it, `go generate` writes the catalog, the row types of
-- package model with their writers and readers, and docs/reference/tables.md.
--
-- A table has one line of comment before it, and a blank line after it. A column has a line of its own, whose
-- comment is its meaning. Before the meaning may come a [unit], which also has a REAL value rounded to 1e-6,
-- and a {Type} of package model for a TEXT value. A new column goes at the end.
--
-- These are the meanings of the columns that have no comment:
-- @design The design.
-- @board The board or panel.
-- @layer The layer's name.
-- @net The net's name.
-- @refdes Reference designator.
-- @pin Pin number.
-- @file The input file.
-- @package Footprint.
-- @bom The BOM's name.
-- @populate 1 unless the file says that it is left off.
-- @draw_order Drawing order among the board's pads, tracks and shapes.

-- One row per design.
CREATE TABLE designs (
  design TEXT PRIMARY KEY, -- The design's name: its file's, less extensions.
  format TEXT, -- {Format} ipc2581, idf, d350, d356, kicad, odb or gerber.
  revision TEXT, -- Revision of the format.
  exporter TEXT, -- The tool that wrote the file.
  source_units TEXT, -- The file's unit of length: mm, inch, mil, micron or tnm.
  is_netlist BOOLEAN, -- Whether it is a test netlist, which knows a part only by the designator on its pins.
  reader_revision INTEGER -- Revision of the readers that loaded it. `rebuild` brings it up to date.
);

-- One row per input file. The store keeps its bytes.
CREATE TABLE sources (
  design TEXT,
  file TEXT, -- The path it was read from.
  sha256 TEXT, -- Digest of the file as given.
  size INTEGER -- [bytes] Size of the file as given.
);

-- One row per board, panel or coupon.
CREATE TABLE boards (
  design TEXT,
  board TEXT,
  kind TEXT, -- {BoardKind} board, panel or coupon.
  width REAL, -- [mm] Extent in X.
  height REAL, -- [mm] Extent in Y.
  area REAL, -- [mm²] Area less cutouts; holes are not subtracted.
  thickness REAL, -- [mm] Overall thickness.
  copper_layers INTEGER, -- Number of copper layers.
  geom BLOB, -- The outline, with its cutouts.
  stackup TEXT, -- The stack-up that gives its thickness.
  inner_layers_omitted BOOLEAN, -- Whether the export says that it leaves out the inner copper.
  datum_x REAL, -- [mm] The designer's origin, where the file gives one.
  datum_y REAL -- [mm] As for the previous column.
);

-- One row per copy of a board or of an inner panel on a panel, nesting flattened.
CREATE TABLE panel_copies (
  design TEXT,
  board TEXT, -- What is copied.
  panel TEXT, -- The panel.
  instance INTEGER, -- Number of the copy on that panel, from 1; inner panels come last.
  x REAL, -- [mm] Where the board's datum lands.
  y REAL, -- [mm] Where the board's datum lands.
  rotation REAL, -- [degrees] Applied first.
  mirror BOOLEAN, -- Whether X is then mirrored.
  origin_x REAL, -- [mm] Where the board's origin lands.
  origin_y REAL, -- [mm] Where the board's origin lands.
  cos REAL, -- Cosine of the rotation.
  sin REAL -- Sine of the rotation.
);

-- One row per layer.
CREATE TABLE layers (
  design TEXT,
  layer TEXT,
  function TEXT, -- What it is for, in IPC-2581 terms: conductor, plane, soldermask, drill and so on.
  side TEXT, -- {Side} top, bottom, internal, both, all or none.
  is_copper BOOLEAN, -- Whether it is a conductor, signal, plane, mixed or foil layer that is made.
  polarity TEXT, -- {Polarity} negative if its artwork shows where material is absent.
  position INTEGER, -- Rank in the file's list of layers, from 1, with the copper layers in order from the top.
  from_layer TEXT, -- Where a drill or rout layer starts.
  to_layer TEXT, -- Where it ends.
  profile BLOB, -- The area that the layer covers, as a geometry, where it has its own, as in a rigid-flex board.
  kind TEXT, -- {LayerKind} The same word in every format: copper, mask, paste, legend, glue, dielectric, coverlay, drill, outline, score, drawing or other.
  file TEXT -- Its file within the package, where each layer has one.
);

-- One row per layer of a stack-up, groups flattened.
CREATE TABLE stackup (
  design TEXT,
  stackup TEXT, -- The stack-up's name; a rigid-flex board has several.
  position INTEGER, -- Rank from the top, from 1.
  layer TEXT,
  thickness REAL, -- [mm] Nominal thickness.
  material TEXT, -- Name of the material.
  dielectric_constant REAL, -- At the frequency that the stack-up asks for, else the first value given.
  loss_tangent REAL -- As for the previous column.
);

-- One row per component.
CREATE TABLE components (
  design TEXT,
  board TEXT,
  refdes TEXT, -- Reference designator; not unique in real files.
  part TEXT, -- Part number, as the component gives it.
  package TEXT, -- Footprint.
  value TEXT, -- Such as 10k, from the component or its BOM item.
  side TEXT, -- {Side} top, bottom or inner.
  x REAL, -- [mm] Origin of the footprint.
  y REAL, -- [mm] Origin of the footprint.
  rotation REAL, -- [degrees] Applied first.
  mirror BOOLEAN, -- Whether X is then mirrored.
  height REAL, -- [mm] From the board to the top of the body.
  mount TEXT, -- smt, thmt, pressfit and so on.
  populate BOOLEAN, -- 0 if a flag or a word such as DNP leaves it off, or only a later variant has it.
  placed BOOLEAN, -- 0 if the file lists it without putting it on the board.
  geom BLOB, -- The body, in place.
  standoff REAL, -- [mm] From the board to the underside of the body.
  bom TEXT, -- The first BOM that lists its designator, or else its part number.
  item INTEGER, -- The item there.
  matdes TEXT, -- Its material designator. With one and no refdes, it is a material such as glue, and no part.
  role TEXT, -- {Role} part, fiducial, test_point, mounting_hole, graphic or formed. In doubt, it is part.
  footprint TEXT, -- The designer's name for the footprint, which an exporter's package may not have.
  center_x REAL, -- [mm] The middle of its copper pads' extent; without pads, of its pins', and then its body's.
  center_y REAL, -- [mm] As for the previous column.
  pickup_x REAL, -- [mm] The pick-up point, where the file gives one.
  pickup_y REAL, -- [mm] As for the previous column.
  mount_layer TEXT, -- The layer that it is mounted on, where the file names one.
  file TEXT -- The file that places it, in a package that has a file for that.
);

-- One row per distinct pin of a component.
CREATE TABLE pins (
  design TEXT,
  board TEXT,
  refdes TEXT,
  pin TEXT, -- Pin number.
  net TEXT,
  x REAL, -- [mm] From its pad, else from the package.
  y REAL, -- [mm] From its pad, else from the package.
  polarity TEXT -- plus, minus, anode or cathode, where the package marks it.
);

-- One row per net.
CREATE TABLE nets (
  design TEXT,
  board TEXT,
  net TEXT,
  class TEXT, -- signal, power, ground, clk, fixed or unused.
  pair TEXT, -- The other net of a differential pair.
  pin_count INTEGER, -- Pins on the net.
  via_count INTEGER, -- Its vias, duplicates counted once; NULL if a hole may or may not be one.
  track_length REAL, -- [mm] Sum of its tracks; NULL if the file has no tracks, or leaves layers out.
  unused BOOLEAN, -- Whether it only stands for an open pin. Reports leave such a net out.
  pair_name TEXT, -- The name of its differential pair, where the file gives pairs names.
  derived BOOLEAN -- Whether it was derived from the copper, since the files name no nets.
);

-- One row per two nets that are joined on purpose, on one layer.
CREATE TABLE net_ties (
  design TEXT,
  board TEXT,
  net TEXT,
  other_net TEXT, -- The net that it is joined to.
  layer TEXT,
  x REAL, -- [mm] Where they meet.
  y REAL -- [mm] Where they meet.
);

-- One row per pad on one layer, mask and paste layers included.
CREATE TABLE pads (
  design TEXT,
  board TEXT,
  layer TEXT,
  net TEXT,
  refdes TEXT,
  pin TEXT,
  usage TEXT, -- termination, via, fiducial, test_point, tooling_hole and so on.
  padstack TEXT, -- Name of its padstack.
  shape TEXT, -- circle, rectangle, oval, rounded_rectangle, contour, custom and so on.
  x REAL, -- [mm] Its origin.
  y REAL, -- [mm] Its origin.
  width REAL, -- [mm] Extent in X before rotation.
  height REAL, -- [mm] Extent in Y before rotation.
  rotation REAL, -- [degrees]
  geom BLOB, -- The pad, in place.
  negative BOOLEAN, -- Whether it erases what was drawn before it.
  draw_order INTEGER, -- Drawing order among the board's pads, tracks and shapes.
  mark TEXT, -- {Mark} global_fiducial, local_fiducial, bad_board, good_panel or test_point.
  exposed BOOLEAN -- Whether the mask leaves any of it bare. NULL off the outer copper, and without mask artwork.
);

-- One row per hole, slot or pocket, and per further operation on a hole.
CREATE TABLE holes (
  design TEXT,
  board TEXT,
  kind TEXT, -- {HoleKind} round or slot.
  x REAL, -- [mm] Centre.
  y REAL, -- [mm] Centre.
  diameter REAL, -- [mm] Finished diameter; a slot's width.
  length REAL, -- [mm] A slot's length from end to end, along its course.
  plated BOOLEAN, -- Whether its wall is plated.
  via BOOLEAN, -- Whether it is a via.
  from_layer TEXT, -- The upper layer of its span.
  to_layer TEXT, -- The lower layer of its span.
  net TEXT,
  refdes TEXT, -- The component that it belongs to.
  plus_tol REAL, -- [mm] Allowed oversize.
  minus_tol REAL, -- [mm] Allowed undersize.
  duplicate BOOLEAN, -- Whether it removes the same material as an earlier hole.
  geom BLOB, -- The opening.
  depth REAL, -- [mm] Depth of a cavity that does not go through.
  operation TEXT, -- {Operation} drill, rout, pocket, backdrill, counterbore or countersink.
  face TEXT, -- {Side} top, bottom or inner: where a cut starts that does not go through.
  drilled_depth REAL, -- [mm] How far the tool goes, by the stack-up at its place.
  doubt TEXT, -- Why its size or position is unreliable.
  file TEXT -- Its drill file, in a package.
);

-- One row per stroked segment or arc of copper.
CREATE TABLE tracks (
  design TEXT,
  board TEXT,
  layer TEXT,
  net TEXT,
  x1 REAL, -- [mm] Start.
  y1 REAL, -- [mm] Start.
  x2 REAL, -- [mm] End.
  y2 REAL, -- [mm] End.
  width REAL, -- [mm] Width of the stroke.
  length REAL, -- [mm] Along the centre line.
  is_arc BOOLEAN, -- Whether it is circular.
  geom BLOB, -- The stroke, with its width.
  draw_order INTEGER
);

-- One row per piece of other artwork: pours, clearances, silkscreen, drawings.
CREATE TABLE shapes (
  design TEXT,
  board TEXT,
  layer TEXT,
  net TEXT,
  refdes TEXT,
  kind TEXT, -- contour, line, arc, polyline, outline, text, text_box, frame, unfilled_zone, unread, or the name of a primitive.
  polarity TEXT, -- {Polarity} negative if it erases what was drawn before it; see also layers.polarity.
  area REAL, -- [mm²] Of a filled shape. NULL for a stroke, which st_area measures.
  geom BLOB, -- The shape, in place.
  draw_order INTEGER
);

-- One row per text or note.
CREATE TABLE texts (
  design TEXT,
  board TEXT,
  layer TEXT,
  text TEXT, -- The string.
  x REAL, -- [mm] Lower left corner.
  y REAL, -- [mm] Lower left corner.
  height REAL, -- [mm] Height of the letters.
  rotation REAL, -- [degrees]
  mirror BOOLEAN, -- Whether it reads from the bottom.
  has_artwork BOOLEAN -- 1 if its letters are drawn among the shapes or tracks; else NULL.
);

-- One row per keep-out, outline or region.
CREATE TABLE zones (
  design TEXT,
  board TEXT,
  kind TEXT, -- bend_area, stackup_zone, the name of an IDF section in lower case, such as place_keepout, or what a rule area of KiCad forbids.
  name TEXT, -- Its name, or that of its group of components.
  side TEXT, -- {Side} top, bottom, both, inner or all.
  height REAL, -- [mm] The height limit; an other_outline's thickness.
  owner TEXT, -- mcad, ecad or unowned; in KiCad, the designator of the footprint that has it.
  geom BLOB, -- The area.
  min_height REAL, -- [mm] The minimum height of a component that a keep-out of IDF 2.0 admits.
  flexible BOOLEAN -- Whether the board bends there, going by the zone's stack-up.
);

-- One row per point of a physical net, and per layer that it names.
CREATE TABLE test_points (
  design TEXT,
  board TEXT,
  net TEXT,
  refdes TEXT,
  pin TEXT,
  layer TEXT, -- The layer it is probed on; NULL in D-356 for both sides.
  x REAL, -- [mm]
  y REAL, -- [mm]
  via BOOLEAN, -- Whether it is a via.
  exposure TEXT, -- exposed, covered, covered_primary or covered_secondary.
  mask INTEGER -- The S digit of D-356, whose meaning differs between writers.
);

-- One row per item of a bill of materials in the file.
CREATE TABLE bom (
  design TEXT,
  board TEXT, -- The board that the BOM is for, if it is for one.
  bom TEXT, -- The BOM's name.
  item INTEGER, -- Rank in that BOM, from 1.
  part TEXT, -- The designer's part number.
  description TEXT, -- What it is.
  category TEXT, -- electrical, programmable, mechanical, material or document.
  quantity REAL, -- As the file states it.
  value TEXT, -- Such as 10k.
  manufacturer TEXT, -- From the chosen or qualified source, else from a characteristic.
  mpn TEXT, -- Manufacturer's part number, from the same place.
  per_board BOOLEAN, -- 0 for a tool or a document, which is needed once for a whole order.
  variant_of TEXT, -- The earlier BOM that its BOM is an alternative to.
  distributor TEXT, -- A distributor whose number the file gives; LCSC if that is among them.
  distributor_part TEXT -- That number.
);

-- One row per designator of a BOM item.
CREATE TABLE bom_refs (
  design TEXT,
  board TEXT, -- As in bom.
  bom TEXT,
  item INTEGER, -- As in bom.
  refdes TEXT,
  populate BOOLEAN,
  package TEXT
);

-- One row per approved source of a part.
CREATE TABLE avl (
  design TEXT,
  part TEXT, -- As in bom.
  manufacturer TEXT, -- The maker, or a distributor.
  mpn TEXT, -- Its part number.
  chosen BOOLEAN, -- Whether it is the one to buy.
  qualified BOOLEAN -- Whether it has been qualified.
);

-- One row per fact of a specification, and per thing that it applies to.
CREATE TABLE specs (
  design TEXT,
  board TEXT, -- NULL for what belongs to no one board.
  owner_kind TEXT, -- layer, group, stackup, zone, net, hole, component or part; design if nothing names it.
  owner TEXT, -- The name of that.
  kind TEXT, -- surface_finish, impedance, backdrill, dielectric, general and so on.
  name TEXT, -- finish, color, dielectric_constant and so on.
  value TEXT, -- A number or a word. A length that has a unit is in mm.
  unit TEXT, -- mm, ohms and so on.
  spec TEXT, -- The specification's name.
  layer TEXT -- The layer that the value is for, if the specification names one.
);

-- One row per free attribute.
CREATE TABLE properties (
  design TEXT,
  board TEXT, -- NULL for a part or a layer of IPC-2581.
  owner_kind TEXT, -- component, net, part, layer, board or zone.
  owner TEXT, -- The designator, or the name.
  name TEXT, -- The attribute.
  value TEXT -- Its value, as written.
);

-- One row per kind of irregularity found while reading.
CREATE TABLE diagnostics (
  design TEXT,
  file TEXT,
  line INTEGER, -- The first line on which it occurs.
  severity TEXT, -- {Severity} warning if an answer may be affected, else info.
  code TEXT, -- Short identifier of the kind.
  message TEXT, -- What was found, and how it was interpreted.
  count INTEGER -- Number of occurrences.
);

-- One row per parameter or comment record of a D-350 or D-356 file.
CREATE TABLE d350_parameters (
  design TEXT,
  line INTEGER, -- Its line; among bare cards, the card's number.
  kind TEXT, -- parameter or comment.
  name TEXT, -- JOB, UNITS and so on.
  value TEXT -- The rest of the record.
);

-- The views use no function of boardql, so that the stock sqlite3 shell reads them.
-- boardql shadows them with temporary ones that also have what is in /*+ */.

-- One row per board placed on a panel, nesting flattened.
CREATE VIEW board_instances (design, board, panel, instance, x, y, rotation, mirror) AS
SELECT design, board, panel, instance, x, y, rotation, mirror
FROM panel_copies JOIN boards USING (design, board)
WHERE kind <> 'panel';

-- A panel's own components, whose instance is NULL, and those of every copy, in the panel's coordinates.
CREATE VIEW panel_components (design, board, panel, instance, refdes, part, package, value, side, x, y, rotation,
  mirror, height, mount, populate, placed, standoff, bom, item /*+ , geom */,
  matdes, role, footprint, center_x, center_y, pickup_x, pickup_y) AS
SELECT design, board, board, NULL, refdes, part, package, value, side, x, y, rotation,
  mirror, c.height, mount, populate, placed, standoff, bom, item /*+ , c.geom */,
  matdes, role, footprint, center_x, center_y, pickup_x, pickup_y
FROM boards b JOIN components c USING (design, board)
WHERE b.kind = 'panel'
UNION ALL
SELECT design, board, panel, instance, refdes, part, package, value,
  CASE WHEN NOT p.mirror THEN side WHEN side = 'top' THEN 'bottom' WHEN side = 'bottom' THEN 'top' ELSE side END,
  round(origin_x + (1 - 2 * p.mirror) * (c.x * cos - c.y * sin), 6),
  round(origin_y + c.x * sin + c.y * cos, 6),
  round(c.rotation + (1 - 2 * c.mirror) * p.rotation + 360
    - 360 * CAST((c.rotation + (1 - 2 * c.mirror) * p.rotation + 360) / 360 AS INTEGER), 6),
  c.mirror <> p.mirror, height, mount, populate, placed, standoff, bom, item
  /*+ , st_place(c.geom, origin_x, origin_y, p.rotation, p.mirror) */,
  matdes, role, footprint,
  round(origin_x + (1 - 2 * p.mirror) * (center_x * cos - center_y * sin), 6),
  round(origin_y + center_x * sin + center_y * cos, 6),
  round(origin_x + (1 - 2 * p.mirror) * (pickup_x * cos - pickup_y * sin), 6),
  round(origin_y + pickup_x * sin + pickup_y * cos, 6)
FROM panel_copies p JOIN components c USING (design, board);

-- A panel's own holes, whose instance is NULL, and those of every copy, in the panel's coordinates.
CREATE VIEW panel_holes (design, board, panel, instance, kind, x, y, diameter, length, plated, via,
  from_layer, to_layer, net, refdes, plus_tol, minus_tol, duplicate, depth /*+ , geom */,
  operation, face, drilled_depth, doubt) AS
SELECT design, board, board, NULL, h.kind, x, y, diameter, length, plated, via,
  from_layer, to_layer, net, refdes, plus_tol, minus_tol, duplicate, depth /*+ , h.geom */,
  operation, face, drilled_depth, doubt
FROM boards b JOIN holes h USING (design, board)
WHERE b.kind = 'panel'
UNION ALL
SELECT design, board, panel, instance, kind,
  round(origin_x + (1 - 2 * mirror) * (h.x * cos - h.y * sin), 6),
  round(origin_y + h.x * sin + h.y * cos, 6),
  diameter, length, plated, via, from_layer, to_layer, net, refdes, plus_tol, minus_tol, duplicate, depth
  /*+ , st_place(h.geom, origin_x, origin_y, rotation, mirror) */,
  operation,
  CASE WHEN NOT mirror THEN face WHEN face = 'top' THEN 'bottom' WHEN face = 'bottom' THEN 'top' ELSE face END,
  drilled_depth, doubt
FROM panel_copies JOIN holes h USING (design, board);
