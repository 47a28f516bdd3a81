package diff

import (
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
				best = h
				reach = distance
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
	text += " mm"
	switch {
	case h.plated.Is(true):
		text += " plated"
	case h.plated.Is(false):
		text += " unplated"
	}
	if h.span != "" && h.span != through {
		text += ", " + h.span
	}
	if h.cut != "" {
		text += ", " + h.cut
	}
	return text
}

// alike reports whether two holes differ in nothing that both designs say.
func (c *comparison) alike(a, b *hole) bool {
	sameSize := a.slot == b.slot && !c.differs(a.diameter, b.diameter) && !c.differs(a.length, b.length)
	if c.isOneBoard {
		sameSize = areOneSize(a, b)
	}
	samePlating := !a.plated.Present || !b.plated.Present || a.plated == b.plated
	sameSpan := a.span == "" || b.span == "" || a.span == b.span
	return sameSize && samePlating && sameSpan && a.cut == b.cut
}

// nudge is how far a hole may move and still be the same hole.
const nudge = 1.0

func (c *comparison) holes(before, after []*hole) {
	if !c.isOneBoard && (!c.before.format.HasSlots || !c.after.format.HasSlots) {
		isSlot := func(h *hole) bool { return h.slot || h.cut != "" }
		c.both("slots", slices.ContainsFunc(before, isSlot), slices.ContainsFunc(after, isSlot))
		before = slices.DeleteFunc(slices.Clone(before), isSlot)
		after = slices.DeleteFunc(slices.Clone(after), isSlot)
	}
	// First those that stayed as they were, then those changed in place, then those nudged.
	reach := max(c.tolerance, nudge)
	grid := newHoleGrid(after, reach)
	c.pairHoles(before, grid, c.tolerance, c.alike)
	for _, p := range c.pairHoles(before, grid, c.tolerance, func(_, _ *hole) bool { return true }) {
		c.addAt(c.holeAt(p.before, p.after), "hole", "changed", place(p.after.at), p.before.describe(),
			p.after.describe())
	}
	for _, p := range c.pairHoles(before, grid, reach, c.alike) {
		c.addAt(c.holeAt(p.before, p.after), "hole", "moved", p.after.describe(),
			place(p.before.at.Add(c.shift)), place(p.after.at))
	}
	for _, a := range before {
		if !a.matched {
			c.addAt(c.holeAt(a, nil), "hole", "removed", place(a.at.Add(c.shift)), a.describe(), "")
		}
	}
	for _, b := range after {
		if !b.matched {
			c.addAt(c.holeAt(nil, b), "hole", "added", place(b.at), "", b.describe())
		}
	}
}

// holeAt locates a hole that one of the designs may lack.
func (c *comparison) holeAt(a, b *hole) (where Where) {
	if a != nil {
		where.At, where.OldFile = model.Some(a.at.Add(c.shift)), a.file
	}
	if b != nil {
		where.At, where.NewFile = model.Some(b.at), b.file
	}
	return where
}

// pairHoles matches each old hole that is left with the nearest new one that fits.
func (c *comparison) pairHoles(before []*hole, grid holeGrid, reach float64, fit func(a, b *hole) bool) []pair[*hole] {
	var pairs []pair[*hole]
	for _, a := range before {
		if a.matched {
			continue
		}
		b := grid.nearest(a.at.Add(c.shift), reach, func(b *hole) bool { return !b.matched && fit(a, b) })
		if b != nil {
			a.matched = true
			b.matched = true
			pairs = append(pairs, pair[*hole]{a, b})
		}
	}
	return pairs
}
