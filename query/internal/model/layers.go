package model

import "github.com/boardql/boardql/query/internal/geom"

// ExtentOn returns the area that a layer covers of a board's outline: all of it, unless the layer has its own profile.
// A profile belongs to no one board, so it does not bound a panel or a coupon, nor a board that it misses.
func (l *LayerRow) ExtentOn(board *BoardRow) geom.Shape {
	if len(l.Profile) == 0 || board.Kind != PlainBoard {
		return board.Geom
	}
	if len(board.Geom) == 0 {
		return l.Profile
	}
	if covered := geom.Common(board.Geom, l.Profile); len(covered) > 0 {
		return covered
	}
	return board.Geom
}
