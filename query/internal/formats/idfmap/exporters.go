package idfmap

import (
	"strings"

	"github.com/boardql/boardql/bindings/idf"
)

// This file holds the habits of particular exporters. docs/reference/formats/idf.md lists them for users.

// match says how a placement was found in a library.
type match uint8

const (
	exact match = iota
	// swapped is Visula's: its libraries have the package and the part number the other way round.
	swapped
	packageOnly
)

// find returns the part of a placement, or nil.
func (l library) find(p idf.Placement) (*idf.Part, match) {
	if part := l.byKey[partKey{p.Package, p.PartNumber}]; part != nil {
		return part, exact
	}
	if part := l.byKey[partKey{p.PartNumber, p.Package}]; part != nil {
		return part, swapped
	}
	if parts := l.byPackage[p.Package]; len(parts) == 1 {
		return parts[0], packageOnly
	}
	if parts := l.byPackage[p.PartNumber]; len(parts) == 1 {
		return parts[0], swapped
	}
	return nil, exact
}

// pairStem is what the names of a board and its library share: x.emn and x.emp, x_brd and x_lib, board and library.
func pairStem(name string) string {
	stem := strings.ToLower(stemOf(name))
	for _, role := range []string{"brd", "board", "library", "lib"} {
		if rest, found := strings.CutSuffix(stem, role); found {
			return rest + "*"
		}
	}
	return stem
}

// namesBoard reports whether a placement on a panel means a board. Exporters go by its header, or by its file.
func namesBoard(p idf.Placement, title, file string) bool {
	byTitle := strings.EqualFold(p.Package, title) || strings.EqualFold(p.PartNumber, title)
	return byTitle || strings.EqualFold(p.Package, stemOf(file))
}
