package d350map

import "github.com/boardql/boardql/internal/diagnostic"

const (
	jobFamily     diagnostic.Family = "IPC-D-350"
	netlistFamily diagnostic.Family = "IPC-D-356"
)

// Board descriptions.
var (
	openOutline = jobFamily.Alteration("open-outline",
		"a part outline does not end where it starts, and is closed with a straight line")
	lineEnd = jobFamily.Alteration("line-end",
		"line-end code G{code} is not in the available text of the standard; the ends are drawn round")
	libraryFeature = jobFamily.Alteration("library-feature",
		"a feature of the standard's library is not in the available text, and is placed without a shape")
	textOnCopper = jobFamily.Warning("text-on-copper",
		"an annotation on copper has no glyphs; it is left out of the copper")
	guessedCopper = jobFamily.Warning(
		"guessed-copper",
		"no FAB record names the conductive layers, and the last ones carry no signal; "+
			"they count as copper all the same",
	)
	outlineFromArea = jobFamily.Alteration("outline-from-area",
		"there is no part outline, so the board is the rectangle of its AREA record")
	zCoordinate     = jobFamily.Info("unmapped-field", "Z coordinates are not mapped")
	repeatedFeature = jobFamily.Info("repeated-feature",
		"a feature is in both the artwork and the board module, and is listed once")
)

// Netlists.
var (
	unknownRotation = netlistFamily.Warning("unknown-rotation",
		"the scale of rotations in CUST 2 is not known, so rotated pads have no rotation or shape")
	unknownSense = netlistFamily.Info("rotation-sense",
		"no pads overlap in either direction of rotation, so counter-clockwise is assumed")
	contraryPads = netlistFamily.Warning("rotation-sense",
		"pads of one part overlap in either direction of rotation; counter-clockwise is assumed")
	clockwisePads = netlistFamily.Info("rotation-sense",
		"pads would overlap if rotated counter-clockwise, so clockwise is assumed")
	blindSpanUnknown = netlistFamily.Alteration("unknown-span",
		"a via is blind or buried, and the file does not give both of its layers")
	holeWithoutLand = netlistFamily.Warning("holes-without-lands",
		"no plated hole has a pad size, so pads lacks their lands and no ring can be measured")
	removedConductors = netlistFamily.Warning("removed-conductors",
		"the file says that it leaves out conductors, so track lengths and clearances lack them")
	oblongAperture = netlistFamily.Warning("oblong-aperture",
		"a conductor's aperture is oblong; its X size is taken as the width")
	drillScale = netlistFamily.Alteration("drill-scale", "most holes are implausibly small for their pads; "+
		"Eagle's script writes them ten times too small, so compare the drill file")
)
