package kicad

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "KiCad"

var (
	newerVersion = family.Warning("newer-version",
		"the file's version, {version}, is later than KiCad 10's, so something in it may mean more than is read; "+
			"use a later release of boardql, or crosscheck the board with its Gerber files")
	unknownAttribute = family.Alteration("unknown-attribute",
		"({item} ...) has the attribute {attribute}, which is not known and is ignored; "+
			"use a later release of boardql, or KiCad's Gerber files")
	unknownValue = family.Alteration("unknown-value",
		"{attribute} has the unknown value {value}, and counts as absent; "+
			"use a later release of boardql, or KiCad's Gerber files")
	afterEnd = family.Info("after-end", "text that is no item follows the end of the board, and is ignored")
)
