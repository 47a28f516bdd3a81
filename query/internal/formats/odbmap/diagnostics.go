package odbmap

import (
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/query/internal/model"
)

const family diagnostic.Family = "ODB++"

// Steps and layers.
var (
	workingSteps = family.Info("stages", "the step {step} is read; its earlier stages are not: {others}")
	rivalSteps   = family.Warning("stages",
		"the step {step} is read, and not {others}, which may be the same board at another stage; --step chooses")
	absentStep = family.Warning("undefined-step",
		"the matrix names the step {step}, and the job has none of its files")
	unknownStep = family.Alteration("undefined-step",
		"the step {step} is repeated and not defined; the panel lacks it")
	mirroredStep = family.Alteration("mirrored-step",
		"copies of {step} are mirrored, which leaves their layers in order; the tables have them as turned over")
	unknownLayerType = family.Warning("layer-type",
		"the layer {layer} has the type {type}, which is not known, so it is of the kind other")
	repeatedLayer = family.Alteration("repeated-layer", "the matrix has the layer {layer} twice; the first row counts")
	sideByName    = family.Warning("layer-side",
		"the layer {layer} is not on the side in the matrix that its name says; it is read as on the {side}")
	drawnLegend = family.Info("drawn-legend",
		"the silk screen {layer} is a drawing, going by the CAD layers that it was made from, and is read as one")
	negativeMask = family.Warning("negative-mask",
		"the mask {layer} is negative, which the format forbids; its features are read as openings")
	missingLayer = family.Alteration("missing-layer",
		"the step {step} has no features file for the layer {layer}, which is read as empty")
	emptyPlane = family.Alteration("empty-plane",
		"this negative layer has no features; it is read as having no copper, and may be meant as solid")
	noCopper    = family.Warning("no-copper", "the matrix has no copper layer whose context is BOARD")
	unknownSpan = family.Alteration("unknown-span",
		"the span of {layer} does not lead from one copper layer to another; its holes are treated as through holes")
	unreadStackup = family.Warning("stackup-file",
		"the layers' attributes give no thicknesses, and this file, which may, is not read")
	oddWeight    = family.Warning("copper-weight", "no foil has the copper weight {weight}, so its thickness is NULL")
	oddThickness = family.Warning("thickness",
		"the layers add up to {sum} mm, and the board is said to be {stated} mm thick; check the stack-up")
)

// Outlines.
var (
	noOutline      = family.Warning("no-outline", "the step {step} has no profile, so its size is not known")
	outlineOfLayer = family.Warning("no-outline", "the step {step} has no profile; this layer's lines are its outline")
	routedOutline  = family.Info("routed-outline",
		"this layer cuts material from the profile, and so from the outline")
	compensatedRout = family.Alteration("compensated-rout",
		"a tool runs beside an open path that bends; that cut is in shapes, and not among the holes")
	strayRout = family.Alteration("stray-rout",
		"this layer has artwork on the board that makes no cutout or slot; it is in shapes, and cuts nothing")
)

// Artwork.
var (
	unknownSymbol = family.Alteration("unknown-symbol",
		"the symbol {symbol} is not a standard one and not in the job, so its features have no shape")
	unlistedSymbol = family.Alteration("unknown-symbol",
		"a feature's symbol is not in the file's table, so the feature has no shape")
	guessedSymbol = family.Warning("guessed-symbol",
		"the specification does not fully define the symbol {symbol}; check its shape")
	resizedSymbol = family.Warning("resized-symbol",
		"the symbol {symbol} is resized; its edge is moved by half the amount, which rounds its corners")
	unevenArc = family.Alteration("uneven-arc",
		"the two ends of an arc are at different distances from its centre")
	strayHole = family.Alteration("stray-polygon",
		"a surface has a hole that is in no island, or holes that cannot be united")
	missingFont = family.Alteration("missing-font",
		"the job lacks the font {font}; its texts are drawn in a stand-in font")
	missingGlyph = family.Alteration("missing-font",
		"the font {font} lacks characters of a text, which are left out")
	datedText = family.Info("dynamic-text",
		"a text shows the date or the time; that of the job's last save is drawn")
	unknownVariable = family.Alteration("dynamic-text", "a text has a variable without a value, and is drawn as it is")
	barcode         = family.Alteration("barcode", "a barcode is among the texts, and its bars are not drawn")
)

// Holes.
var (
	unknownPlating = family.Warning("unknown-plating", "a hole does not say whether it is plated")
	irregularSlot  = family.Warning("irregular-slot", "a slot's outline is irregular, so its sizes are estimates")
	drawnCut       = family.Alteration("drawn-cut",
		"a drill layer has a text, which is in shapes and not among the holes")
	finishedSize = family.Info("finished-size",
		"holes are drawn at the size of the bit; they have the finished size of their tool")
	viaCovering = family.Info("via-covering",
		"this layer only repeats holes of other layers, to say how they are covered or filled; it is in shapes")
	backdrillDepth = family.Warning("backdrill-span",
		"nothing says whether the back drills of this layer cut the last layer of its span; "+
			"they are read as cutting it")
	missingHoles = family.Alteration("missing-holes",
		"through pins or vias have no hole; check the drill layers of the job for these")
	missingSlots = family.Alteration("missing-holes",
		"through pins have no hole, as KiCad 10.0.3 leaves slots out; take those of these pins from its drill files")
	halfErasedHole = family.Alteration("drawn-cut", "a negative feature erases part of a hole, which is counted whole")
	pocketDepth    = family.Warning("cavity",
		"this rout layer does not go through; its cuts are pockets, as deep as the copper layers that it spans")
)

// Components and nets.
var (
	danglingReference = family.Warning("dangling-reference",
		"a record refers to a {thing} that the job does not have, so nets, pins or bodies may be missing")
	repeatedRefdes = family.Warning("repeated-refdes", "several components have one designator, and share its pins")
	anglesByPins   = family.Info("part-angles", "the pins show that {parts} are placed {how}")
	doubtfulAngles = family.Warning("part-angles",
		"{parts} are read as placed {how}, but their pins allow another angle; check them before assembly")
	pinsOffPackage = family.Warning("pins-off-package",
		"a component's pins are not where its package puts them, so its angle or its body may be wrong")
	movedNetlist = family.Info("netlist-origin",
		"the netlist has another origin or unit than the layers; its points are moved onto their pads")
	strayNetlist = family.Warning("netlist-origin", "most of the netlist's points are not on pads of their nets")
)

// crossChecks are the departures from the standard that only show when a job's files are put together.
var crossChecks = []*diagnostic.Kind{
	unknownStep, unknownLayerType, repeatedLayer, negativeMask, missingLayer, unknownSpan, noOutline, unknownSymbol,
	unevenArc, strayHole, missingFont, unknownPlating, missingHoles, missingSlots, danglingReference, repeatedRefdes,
	pinsOffPackage, movedNetlist, model.PinOnTwoNets,
}
