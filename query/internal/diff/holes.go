package diff

import (
	"cmp"
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// holeGrid finds the holes near a point.
type holeGrid struct {
	cell  float64
	cells map[geom.Point][]*hole
}

func newHoleGrid(holes []*hole, reach float64) holeGrid {
	g := holeGrid{max(reach, 0.5), map[geom.Point][]*hole{}}
	for _, h := range holes {
		g.cells[g.key(h.at)] = append(g.cells[g.key(h.at)], h)
	}
	return g
}

func (g holeGrid) key(p geom.Point) geom.Point {
	return geom.Point{X: math.Floor(p.X / g.cell), Y: math.Floor(p.Y / g.cell)}
}

// nearest returns the closest hole within reach that fits, or nil.
func (g holeGrid) nearest(at geom.Point, reach float64, fits func(*hole) bool) (best *hole) {
	for i := range 9 {
		for _, h := range g.cells[g.key(at).Add(geom.Point{X: float64(i%3 - 1), Y: float64(i/3 - 1)})] {
			if distance := h.at.Distance(at); distance <= reach && fits(h) {
				best, reach = h, distance
			}
		}
	}
	return best
}

func (h *hole) describe() string {
	text := number(h.diameter)
	if h.slot {
		text += " x " + number(h.length)
	}
	if text += " mm"; known(h.plated) {
		text += [...]string{" unplated", " plated"}[h.plated.Int&1]
	}
	if h.span != "" && h.span != "through" {
		text += ", " + h.span
	}
	return text
}

func (c *comparison) alike(a, b *hole) bool {
	return a.slot == b.slot && !c.differs(a.diameter, b.diameter) && !c.differs(a.length, b.length) &&
		(!known(a.plated) || !known(b.plated) || a.plated == b.plated) && (a.span == "" || b.span == "" || a.span == b.span)
}

func (c *comparison) holes(before, after []*hole) {
	hasSlots := func(format model.Format) bool { return format == model.IPC2581 || format == model.D350 }
	isSlot := func(h *hole) bool { return h.slot }
	if !hasSlots(c.before.format) || !hasSlots(c.after.format) {
		c.both("slots", slices.ContainsFunc(before, isSlot), slices.ContainsFunc(after, isSlot))
		before, after = slices.DeleteFunc(slices.Clone(before), isSlot), slices.DeleteFunc(slices.Clone(after), isSlot)
	}
	// First those that stayed as they were, then those changed in place, then those nudged.
	const nudge = 1.0
	grid := newHoleGrid(after, max(c.tolerance, nudge))
	for pass, reach := range []float64{c.tolerance, c.tolerance, max(c.tolerance, nudge)} {
		for _, a := range before {
			if a.matched {
				continue
			}
			b := grid.nearest(a.at.Add(c.shift), reach, func(b *hole) bool { return !b.matched && (pass == 1 || c.alike(a, b)) })
			if b == nil {
				continue
			}
			switch a.matched, b.matched = true, true; pass {
			case 1:
				c.add("hole", "changed", place(b.at), a.describe(), b.describe())
			case 2:
				c.add("hole", "moved", b.describe(), place(a.at.Add(c.shift)), place(b.at))
			}
		}
	}
	for _, a := range before {
		if !a.matched {
			c.add("hole", "removed", place(a.at.Add(c.shift)), a.describe(), "")
		}
	}
	for _, b := range after {
		if !b.matched {
			c.add("hole", "added", place(b.at), "", b.describe())
		}
	}
}

// findShift returns the move that brings most parts and holes together, if it
// brings the outline along. Parts that all moved on a board that did not are no shift of origin.
func (c *comparison) findShift(before, after *board) geom.Point {
	var moves []geom.Point
	positions := map[string]geom.Point{}
	for _, p := range after.parts {
		if p.at.Present {
			positions[p.refdes] = p.at.Value
		}
	}
	for _, p := range before.parts {
		if to, found := positions[p.refdes]; found && p.at.Present && p.refdes != "" {
			moves = append(moves, to.Sub(p.at.Value))
		}
	}
	grid := newHoleGrid(after.holes, c.tolerance)
	// agreeing returns the exact moves of all that a shift brings within the tolerance.
	agreeing := func(shift geom.Point) []geom.Point {
		found := slices.DeleteFunc(slices.Clone(moves), func(move geom.Point) bool { return move.Distance(shift) > c.tolerance })
		for _, a := range before.holes {
			if b := grid.nearest(a.at.Add(shift), c.tolerance, func(*hole) bool { return true }); b != nil {
				found = append(found, b.at.Sub(a.at))
			}
		}
		return found
	}
	candidates := append(holeMoves(before.holes, after.holes), median(moves))
	anchors := len(moves) + min(len(before.holes), len(after.holes))
	if len(before.outline) > 0 && len(after.outline) > 0 {
		a, b := before.outline.Bounds(), after.outline.Bounds()
		if move := b.Min.Sub(a.Min); a.Size().Distance(b.Size()) <= 2*c.tolerance {
			if candidates = []geom.Point{move}; anchors == 0 && move.Distance(geom.Point{}) > c.tolerance {
				return move
			}
		} else {
			// An outline that changed but kept a corner has kept its origin.
			candidates = slices.DeleteFunc(candidates, func(geom.Point) bool {
				return a.Min.Distance(b.Min) <= c.tolerance || a.Max.Distance(b.Max) <= c.tolerance
			})
		}
	} else if anchors < 2 {
		return geom.Point{}
	}
	shift, most := geom.Point{}, max(len(agreeing(geom.Point{})), anchors/2)
	for _, candidate := range candidates {
		if found := agreeing(candidate); len(found) > most && candidate.Distance(geom.Point{}) > c.tolerance {
			shift, most = median(found).Rounded(), len(found)
		}
	}
	return shift
}

// holeMoves proposes the moves between the largest few holes of each board.
func holeMoves(before, after []*hole) (moves []geom.Point) {
	largest := func(holes []*hole) []*hole {
		sorted := slices.SortedStableFunc(slices.Values(holes), func(a, b *hole) int {
			return cmp.Or(cmp.Compare(math.Round(b.diameter*20), math.Round(a.diameter*20)), cmp.Compare(a.at.X+0.618*a.at.Y, b.at.X+0.618*b.at.Y))
		})
		return sorted[:min(len(sorted), 6)]
	}
	for _, a := range largest(before) {
		for _, b := range largest(after) {
			moves = append(moves, b.at.Sub(a.at))
		}
	}
	return moves
}

func median(points []geom.Point) geom.Point {
	if len(points) == 0 {
		return geom.Point{}
	}
	var xs, ys []float64
	for _, p := range points {
		xs, ys = append(xs, p.X), append(ys, p.Y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return geom.Point{X: xs[len(xs)/2], Y: ys[len(ys)/2]}
}
