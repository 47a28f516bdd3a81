package gerbermap

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "Gerber packages"

// Which file is which.
var (
	roleFound   = family.Info("role", "it is read as {role}, going by {evidence}")
	notALayer   = family.Info("role", "it is a drawing and no layer, going by {evidence}")
	unknownRole = family.Warning("unknown-role",
		"nothing says what this file is for, so it is a layer of the kind other; give --layer {flag} with a role "+
			"such as copper:2, mask:top, outline or ignore")
	repeatedRole = family.Warning("repeated-role",
		"this is the {role}, and so is {file}, which is read in its place; give one of them another role, "+
			"as with --layer {flag}")
	unusedAssignment = family.Warning("unused-layer-flag", "no file of this package matches --layer {file}")
	unknownOrder     = family.Warning("layer-order",
		"nothing gives the order of the inner layers; correct and give these flags: {flags}")
	misnamed = family.Warning("misnamed",
		"it is {named} by its name, but {stated} by {source}, and is read as {role}; a fab may go by either, "+
			"so export it again, or correct and give {flag}")
	misnamedOrder = family.Warning("misnamed",
		"the names of the inner layers give another order than their contents, and a fab may go by either; "+
			"they are read as {flags}, and by name they are {others}")
	guessedRole = family.Warning("guessed-role",
		"no file is said to be the {role} file, and this one fits the pads, so it is read as that; "+
			"--layer {flag} confirms it, and --layer {other} leaves it out")
	possibleRole = family.Warning("possible-role",
		"what may be the {role} file is not read as that; if it is, give {flags}")
	missingCopper = family.Alteration("missing-layer", "the board has {count} copper layers, and only {found} are here")
	missingFile   = family.Warning("missing-file", "the package lacks files that its job file or its list names")
	oddCopper     = family.Warning("odd-layers",
		"the copper layers are odd in number or lack a bottom, so one may be missing or no copper; "+
			"they are read as {flags}")
	guessedPlane = family.Warning("guessed-plane",
		"this layer would connect nothing, and is read as a negative plane; if it is none, give --layer {flag}")
	unboundedPlane = family.Warning("unbounded-plane",
		"this layer is negative and the board has no outline, so its copper fills the box around its artwork, "+
			"and its area is too large")
)

// The outline.
var (
	noOutline = family.Warning("no-outline",
		"no file gives the outline, so the size and the area are NULL; name one with --layer FILE=outline")
	openOutline = family.Alteration("open-outline",
		"the lines of this outline do not close around the pads, or are more than the limit of 20,000")
	strayEdges = family.Alteration("stray-edges",
		"some of what this outline draws makes no loop of the board, and is left out; slots or cutouts may be missing")
	repeatedOutline = family.Warning("guessed-outline",
		"no file gives the outline, so it is the loop that the layers repeat; check the size and the cutouts, "+
			"or export the outline as a file of its own")
	cutoutsInPads = family.Warning("cutouts-in-pads",
		"the outline has cutouts within pads, {count} in all, at {places}; they are likely plated slots, but count "+
			"as board edge and not as holes; put them in the plated drill file, or tell the fab")
	gappedOutline = family.Warning("gapped-outline", "the outline has gaps of up to {gap} mm, which are closed")
)

// Drill files.
var (
	formatFound   = family.Info("drill-format", "its numbers are read as {format}, since {evidence}")
	formatGuessed = family.Warning("drill-format",
		"it does not state its number format, and no pads show it; it is read as {format}, "+
			"and --drill-format gives another")
	misstatedFormat = family.Warning("drill-format",
		"it states the format {stated}, with which its holes miss the pads, and is read as {format}")
	shiftedDrills = family.Info("shifted", "its holes are moved by {shift} mm, to the origin of the layers")
	holesOffPads  = family.Alteration("holes-off-pads",
		"only {share} of its holes lie on pads, so it may be of another board, origin or number format; "+
			"see --drill-format")
	holesOffBoard = family.Alteration("holes-off-board",
		"most of its holes lie off the board, so it may be of another origin or number format; see --drill-format")
	repeatedHoles = family.Info("repeated-holes", "holes that an earlier file has too are listed once")
	outlineCut    = family.Info("outline-cut", "a routed path goes around the board, and is no slot")
	roundSlots    = family.Info("round-slots",
		"it routs slots of almost no length, which count as slots and come out as round holes")
	offsetCut    = family.Alteration("offset-cut", "paths that are routed with a cutter offset are left out")
	unknownSpans = family.Warning("unknown-span",
		"several drill files do not say which layers they join, and all are taken to go through; "+
			"for blind or buried holes give --layer FILE=drill:1-2")
	noDrills = family.Warning("no-drills", "there is no drill file, so the board has no holes")
)

// The netlist.
var (
	shiftedNetlist = family.Info("shifted", "its points are moved by {shift} mm, to the origin of the layers")
	foreignNetlist = family.Warning("netlist-off-pads",
		"only {share} of its points lie on pads, so it may be of another board, and the copper does not get its nets")
	pointOffCopper = family.Warning("point-off-copper", "a point of the netlist has no copper at its place")
	holesOfNetlist = family.Warning("holes-of-netlist",
		"there is no drill file, so the holes are those of the netlist, which may lack slots and unplated holes")
)

// Parts.
var (
	columnsFound    = family.Info("columns", "it gives {columns}")
	unreadableList  = family.Warning("unreadable-list", "this BOM or placement file is left out: {cause}")
	unreadablePlace = family.Warning("unreadable-place", "a part's place is no pair of numbers, and is NULL")
	unknownSide     = family.Warning("unknown-side", "a part's side is neither top nor bottom, and is NULL")
	unknownUnit     = family.Warning("unknown-unit", "it states no unit, and is read in mm; --units gives another")
	movedParts      = family.Info("shifted",
		"its places are read with {changes}, since {share} of the parts then lie on pads")
	partsOffPads = family.Warning("parts-off-pads",
		"no shift or unit puts its parts on pads, so it may be of another board, and its places may be wrong")
	placedTwice   = family.Warning("placed-twice", "it puts a part elsewhere than {file}, which counts")
	unknownAngles = family.Warning("bottom-angles",
		"tools differ on the angle of a bottom part, and the pads do not show this one's rule; check their rotations")
	repeatedBOM = family.Info("second-bom", "it lists the same designators as {file}, which is read")
	otherBOM    = family.Warning("second-bom",
		"it lists other designators than {file}, which is read in its place; --layer {flag} changes that")
	contraryBOM = family.Warning("second-bom",
		"it gives other values or MPNs than {file}, which is read in its place; --layer {flag} changes that")
	foreignBOM = family.Warning("foreign-bom", "most of its designators are not on the board")
	namesOnly  = family.Info("names-only",
		"there is no placement file or BOM, so components have only their designators")
)
