package d350map

import "github.com/boardql/boardql/internal/diagnostic"

const (
	jobFamily     diagnostic.Family = "IPC-D-350"
	netlistFamily diagnostic.Family = "IPC-D-356"
)

// Board descriptions.
var (
	openOutline = jobFamily.Warning("open-outline",
		"a part outline does not end where it starts, and is closed with a straight line")
	lineEnd = jobFamily.Warning("line-end",
		"line-end code G{code} is not in the available text of the standard; the ends are drawn round")
	libraryFeature = jobFamily.Warning("library-feature",
		"a feature of the standard's library is not in the available text, and is placed without a shape")
	outlineFromArea = jobFamily.Info("outline-from-area",
		"there is no part outline, so the board is the rectangle of its AREA record")
	zCoordinate     = jobFamily.Info("unmapped-field", "Z coordinates are not mapped")
	repeatedFeature = jobFamily.Info("repeated-feature",
		"a feature is in both the artwork and the board module, and is listed once")
)

// Netlists.
var (
	unknownRotation = netlistFamily.Warning("unknown-rotation",
		"the scale of rotations in CUST 2 is not known, so turned pads have no rotation or shape")
	oblongAperture = netlistFamily.Warning("oblong-aperture",
		"a conductor's aperture is oblong; its X size is taken as the width")
	drillScale = netlistFamily.Warning("drill-scale", "most holes are implausibly small for their pads; "+
		"Eagle's script writes them ten times too small, so compare the drill file")
)
