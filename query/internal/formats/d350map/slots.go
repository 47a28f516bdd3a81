package d350map

import (
	"math"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the slots of a netlist, whose records give a slot's width as their drill. An unplated hole has no
// pad, so an oblong size around it is the opening. A plated slot cannot be told from a round hole in an oblong pad.

// What the drill report says of them.
const (
	doubtMayBeSlot   = "it is unplated and has an oblong size, so it may be a slot; see the drill file"
	doubtNoDirection = "the file does not give its direction"
)

// sizeSlack is more than the rounding of a size in a netlist.
const sizeSlack = 0.003

// isOblongOpening reports whether a record is of an unplated hole whose size is oblong, and longer than its drill.
func isOblongOpening(p *d350.TestPoint) bool {
	width, length := min(p.Width, p.Height), max(p.Width, p.Height)
	return p.Drill > 0 && platingOf(p).Is(false) && width > 0 && length > max(width, p.Drill)+sizeSlack
}

// isSlot reports whether such an opening is just as wide as its drill.
func isSlot(p *d350.TestPoint) bool {
	return isOblongOpening(p) && math.Abs(min(p.Width, p.Height)-p.Drill) < sizeSlack
}

// makeSlot turns a record's hole into a slot if it is one, and doubts it if it may be.
func (m *netlistMapper) makeSlot(hole *model.HoleRow, p *d350.TestPoint) {
	if !isOblongOpening(p) {
		return
	}
	if !isSlot(p) {
		hole.Doubt = doubtMayBeSlot
		return
	}
	width, length := min(p.Width, p.Height), max(p.Width, p.Height)
	hole.Kind = model.Slot
	hole.Length = model.Some(length)
	if p.Rotation == nil {
		hole.Doubt = doubtNoDirection
		return
	}
	end := geom.Point{X: (p.Width - width) / 2, Y: (p.Height - width) / 2}
	course := geom.PathOf(end.Times(-1), end)
	hole.Geom = geom.Place(hole.At(), m.sense**p.Rotation, false).Shape(geom.Stroke(course, p.Drill))
}
