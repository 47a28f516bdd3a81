package idf

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "IDF"

// What the parser tolerates.
var (
	shortPlacement = family.Warning("short-placement",
		"a placement has three numbers, read as X, Y and rotation as in version 2.0")

	oddHeader    = family.Info("header", "the header does not have exactly a source, a date and a file version")
	oldUnits     = family.Info("version", "TNM units are not part of version 3.0")
	noOwner      = family.Info("missing-field", "a section has no owner")
	noHoleType   = family.Info("missing-field", "a hole has no type or no owner")
	noPartNumber = family.Info("missing-field", "a part number is missing")
	unquotedName = family.Info("unquoted-name", "a part number has spaces and no quotes")
	noOutline    = family.Info("missing-outline", "a library part has no outline")
	openLoop     = family.Info("open-loop", "a loop does not end where it starts, and is closed with a straight line")
)
