package ipcmap

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

const family diagnostic.Family = "IPC-2581"

// References to what the file does not define.
var (
	undefinedPen = family.Alteration("undefined-reference",
		"{element} names a line description that is not defined; its strokes have no width")
	undefinedShape = family.Alteration("undefined-reference",
		"{element} names a shape that is not defined; it is left without geometry")
	undefinedLayer = family.Alteration("undefined-reference",
		"{element} names a layer that is not defined; its features do not count as copper")
	undefinedStep = family.Alteration("undefined-reference",
		"{element} names a step that is not defined; the panel lacks those copies")
	undefinedStackup = family.Warning("undefined-reference",
		"{element} names a stack-up that is not defined; another gives the board's thickness")
	undefinedHoleSpec = family.Alteration("undefined-reference",
		"{element} names a specification that is not defined; it may lack a backdrill or a counterbore")
	undefinedFill = family.Alteration("undefined-reference",
		"{element} names a fill description that is not defined; it is treated as solid")
	undefinedPackage = family.Warning("undefined-reference",
		"{element} names a package that is not defined; it has no body, and only the pins that pads name")
	undefinedMountingLayer = family.Warning("undefined-reference",
		"{element} names a layer that is not defined; its side is guessed from its mirror")
	undefinedSpec = family.Info("undefined-reference",
		"{element} names a specification that is not defined; it is ignored")
	misnamedSpec = family.Info("undefined-reference",
		"{element} names a specification that is not defined; the one named after the same layer is used")
)

// Definitions.
var (
	unitsAsAsked = family.Warning("assumed-units",
		"the file states no units; lengths were read as {units}, as asked")
	unitsOfDictionaries = family.Warning("assumed-units",
		"CadHeader states no units; lengths were read as {units}, like the dictionaries")
	repeatedEntry = family.Warning("repeated-entry", "a dictionary defines a shape twice; the first is used")
	repeatedLayer = family.Warning("repeated-layer", "a layer is defined twice; the first definition is used")
	partialExport = family.Info("partial-export",
		"the file's mode leaves out the inner layers, so what depends on them is NULL")
	unmadeLayer = family.Info("not-copper",
		"a layer is called a conductor, but has no thickness or is a laminate; it does not count as copper")
	netOnUnmadeLayer = family.Warning("not-copper",
		"a net is drawn on a conductor layer that has no thickness or is a laminate, and does not count as copper")
	rivalStackups = family.Warning("rival-stackups",
		"stack-ups of equal status differ, and no step or zone names one; the first gives the board's thickness")
	repeatedGroup = family.Info("repeated-group",
		"a stack-up has the same copper layers in several groups, as Altium's of a panel does; they count once")
	otherFrequency = family.Warning("other-frequency",
		"a material has no value at the frequency that its stack-up asks for; the first value is used")
)

// Artwork and holes.
var (
	arcWithoutDirection = family.Alteration("missing-attribute",
		"an Arc gives no direction; counter-clockwise is assumed")
	runawayArc = family.Info("runaway-arc",
		"an arc would be a circle of more than 3 m, as when its centre has overflowed; it is treated as straight")
	scoreAsDrawing = family.Warning("score-as-drawing",
		"a layer is named for V-cuts and is only a drawing, so rules, reports and Gerber files have no such scores; "+
			"export it with the function V_CUT")
	unmappedShape = family.Alteration("unmapped-shape",
		"{element} has no geometry in the design tables; its source table has it")
	solidHatch = family.Alteration("hatched-fill",
		"a hatched or meshed fill has no line width, or too many lines to draw; it is treated as solid")
	solidDashes = family.Alteration("broken-line", "a dashed line has too many dashes to draw; it is treated as solid")
	idleVoid    = family.Warning(
		"idle-void",
		"a void has nothing before it in its own Set to clear, and is ignored",
	)
	textAsBox = family.Warning("text-on-copper",
		"a Text on copper has no glyphs; its whole box counts as copper")
	textLeftOut = family.Warning("text-on-copper",
		"a Text on copper is negative or has no box; it is left out of the copper")
	offsetCorrected = family.Info("pad-offset", "a rotated pad's offset is in its Location unrotated; it is corrected")
	offsetUndecided = family.Alteration("pad-offset",
		"no hole or package shows whether a rotated pad's offset is rotated; the pad is left at its Location")
	shapelessPad   = family.Warning("shapeless-pad", "a pad has no shape, and no padstack gives it one")
	unknownPlating = family.Warning("unknown-plating", "a hole does not say whether it is plated")
	unknownSpan    = family.Alteration("unknown-span",
		"holes on an inner layer have no span, and are treated as through holes")
	vaguePocket   = family.Warning("cavity", "a cavity does not go through, and its depth or its face is not known")
	irregularSlot = family.Warning("irregular-slot",
		"a slot is neither straight nor the path of a round cutter, so its width and length are estimates")
	placelessSlot = family.Warning("placeless-slot", "a slot has no Location, so its position is unknown")
	slotAsPad     = family.Warning(
		"slot-as-pad",
		"a plated slot has the outline of its pad, as KiCad writes it; "+
			"the size to rout is smaller, and is not in the file; "+useKiCadBoard,
	)
	drawnCut = family.Alteration(
		"drawn-cut",
		"a drill or rout layer has artwork, which is in shapes and not among the holes",
	)
	notALength = family.Warning(
		"unknown-unit",
		"a size in a specification has no unit of length, and is left out",
	)
	platedAgainstPadstack = family.Warning(
		"plating-conflict",
		"a hole is plated, and its padstack is not; it is treated as plated",
	)
	unplatedVia = family.Info(
		"plating-conflict",
		"a hole is called a via, and its padstack is unplated; it is treated as unplated",
	)
	shapelessSlot = family.Warning("shapeless-slot", "a slot has no shape, so its size is unknown")
)

// Components, nets and the BOM.
var (
	incompletePinRef = family.Warning("missing-attribute",
		"a PinRef of a LogicalNet lacks its component or its pin, and is ignored")
	repeatedRefdes = family.Warning(
		"repeated-refdes",
		"several components share a designator, and so their pins",
	)
	sidelessMountingLayer = family.Warning(
		"unknown-side",
		"a component's layer has no side; its side is guessed from its mirror",
	)
	anglesByPads = family.Info(
		"bottom-angles",
		"the pads show that bottom parts' angles are written {convention}; they are corrected",
	)
	anglesByVersion = family.Warning(
		"bottom-angles",
		"the pads do not show how bottom parts' angles are meant; they are taken as written {convention}, "+
			"so check their rotation",
	)
	padsOffPins = family.Warning("pins-off-pads",
		"a component's pins do not land on its pads, so its position, rotation or side may be wrong")
	padsOnOtherPins = family.Warning("pins-off-pads",
		"a component's pads lie on other pins than they name, so its rotation or its pins' nets may be wrong")
	pinWithoutPad = family.Warning("partial-export",
		"the file leaves out layers, and a pin has no pad in it; the pin may be on a net that is not given")
	unrotatedRectangles = family.Alteration("unrotated-rectangles",
		"this version of KiCad may write a footprint's drawn rectangles without its rotation; use KiCad's own Gerber "+
			"files, or check the legend of")
	prefixedNames = family.Info("prefixed-names", "names have KiCad's prefixes, such as CMP:, which are dropped")
	textQuantity  = family.Warning("quantity", "a BOM item's quantity is not a number; properties has its text")
)

// Outlines and repeats.
var (
	edgesAdded = family.Info(
		"outline-layer",
		"the outline layer has edges that no Profile has; the board gets them",
	)
	edgesAgainstProfile = family.Warning("outline-layer",
		"the outline layer has cutouts or pieces that the Profile lacks; the board gets them")
	strayEdge = family.Alteration(
		"outline-layer",
		"the outline layer has lines that make no cutout or piece, and are ignored; "+
			"the board's shape may lack them",
	)
	tangledCutouts = family.Alteration("overlapping-cutouts",
		"cutouts of a contour overlap and cannot be united; its area is too small")
	boardAsPanel = family.Warning("board-as-panel",
		"a step says that it is a board, and repeats one with an outline or components; it is listed as a panel")
)

// decidingValues are the attributes whose value decides what a design table holds.
var decidingValues = []string{
	"Set@polarity", "Layer@polarity", "Layer@layerFunction", "LineDesc@lineEnd", "LineDesc@lineProperty",
	"FillDesc@fillProperty", "Donut@shape", "Thermal@shape", "Butterfly@shape", "Hole@type", "Step@type",
	"Stackup@stackupStatus", "PadstackPadDef@padUse",
}

var unknownMeaning = family.Warning(
	"unknown-meaning",
	"{attribute} has a value of unknown meaning, and counts as absent",
)

func warnOfUnknownValues(departures []fault.Finding, design *model.Design) {
	for _, d := range departures {
		attribute, _, _ := strings.Cut(d.Message, " ")
		if d.Code == "unknown-value" && slices.Contains(decidingValues, attribute) {
			design.Note(unknownMeaning, d.Lines[0], attribute)
		}
	}
}
