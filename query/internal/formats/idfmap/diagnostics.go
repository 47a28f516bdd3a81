package idfmap

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "IDF"

var (
	noPlacement = family.Warning("no-placement",
		"there is no .PLACEMENT section: the export has no components, or the file is truncated")
	missingLibrary = family.Warning("missing-library",
		"no library was found among the inputs or beside the board, so components have no height or body")
	missingPart = family.Warning("missing-part",
		"the library lacks a part, whose components have no height or body")
	missingBoard = family.Alteration("missing-board",
		"board {name} is not among the inputs or beside the panel, which lacks its copies")
	swappedNames = family.Info("swapped-names",
		"package and part number are swapped in the library, whose order is used")
	otherPartNumber = family.Warning("package-only",
		"the library has a package under another part number; its body and height are used, and not its properties")
	repeatedPart = family.Warning("repeated-part",
		"the library has a part twice, with different heights or bodies; the first is used")
	openLoop = family.Alteration(
		"open-outline",
		"a loop is not closed, so the area that it bounds may be wrong",
	)
	crossedLoop = family.Alteration("crossed-loop", "a loop of an outline crosses itself, so its area may be wrong")
	oddLabel    = family.Warning("loop-label",
		"an outline lies in another loop, or a cutout outside the outline; the loops are classified by their nesting")
)
