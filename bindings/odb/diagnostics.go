package odb

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "ODB++"

var (
	unknownRecord = family.Alteration("unknown-record", "the record {record} is not known, and is left out")
	wrongCount    = family.Alteration("feature-count",
		"the file announces {stated} features and has {found}, so it may be cut short; copy or export it again")
	openPolygon = family.Warning("open-polygon",
		"a polygon does not end where it began; a straight edge closes it")
	unknownAttribute = family.Warning("unknown-attribute",
		"an attribute's number, option or text is not in the file's tables, and it is left out")
)
