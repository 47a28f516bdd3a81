package kicadmap

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "KiCad"

// What the file has and is not read.
var (
	unknownItem = family.Alteration("unknown-item",
		"the item {keyword} is not known and is left out, so the board may lack something; "+
			"use a later release of boardql, or KiCad's Gerber files")
	unknownDrawing = family.Info("unknown-item",
		"the item {keyword} is not known, and is left out of its drawing layer")
	undefinedLayer = family.Alteration("undefined-reference",
		"an item is on the layer {layer}, which the board does not have, and is left out; "+
			"move it or delete it in KiCad")
	undefinedNet = family.Warning("undefined-reference",
		"an item is on a net whose number the file does not declare, and counts as on none; save the board in KiCad")
	shapelessPad = family.Alteration("shapeless-pad", "a pad's shape is not known, so it has no geometry")
	missingDrill = family.Alteration("missing-drill",
		"a via or a through-hole pad has no drill size, and its hole is left out; give it one in KiCad")
	unclearCut = family.Alteration("unclear-cut",
		"a via or a back drill does not name two copper layers of the board, so its span is unknown; "+
			"correct it in KiCad")
	undrawnBarcode = family.Alteration("barcode",
		"the file does not have the bars of a barcode on {layer}, and they are left out; use KiCad's Gerber files")
)

// Copper and other artwork.
var (
	unfilledZone = family.Alteration("unfilled-zone",
		"zones are not filled, so their areas are missing and the rules that need them are not run; "+
			"in KiCad, choose Edit > Fill All Zones, and save")
	emptyZone    = family.Info("empty-zone", "a zone has been filled, and nothing was left of it")
	textOnCopper = family.Warning("text-on-copper",
		"the file has no outlines for text on copper, so it is drawn in a stand-in font, and no rule measures it; "+
			"give it a TrueType font in KiCad, or check KiCad's Gerber files")
	inexactPattern = family.Alteration("inexact-pattern",
		"KiCad works out a {pattern} on {layer} as it plots, and may place it differently; use KiCad's Gerber files")
	openOutline = family.Alteration("outline-layer",
		"Edge.Cuts has {fault}, so the board's shape is unknown or may be wrong; correct the outline in KiCad")
	noOutline = family.Warning("no-outline",
		"nothing is drawn on Edge.Cuts, so the board has no size and no edge; draw its outline in KiCad")
)

// Footprints.
var (
	repeatedRefdes = family.Warning("repeated-refdes",
		"footprints with nets share a designator, and so their pins; annotate them in KiCad, or for a panel give "+
			"KiKit a renameref pattern")
	undeclaredTie = family.Warning("net-tie",
		"a footprint's own copper joins pads of different nets, and is treated as a net tie; if it is meant as one, "+
			"give the footprint a net tie group in KiCad, and otherwise it is a short")
	openCourtyard = family.Info("open-courtyard", "a courtyard is not closed, and does not serve as the part's body")
	jumperedPads  = family.Warning("jumper-pads",
		"pads are joined inside their part, which is no copper, so the rule opens may report their net")
)
