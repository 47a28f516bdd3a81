package diff

import (
	"cmp"
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// findShift returns the move that brings most parts and holes together, if it
// brings the outline along. Parts that all moved on a board that did not are no shift of origin.
func (c *comparison) findShift(before, after *boardSnapshot) geom.Point {
	var none geom.Point
	moves := partMoves(before.parts, after.parts)
	candidates := append(holeMoves(before.holes, after.holes), geom.Median(moves))
	anchors := len(moves) + min(len(before.holes), len(after.holes))
	if len(before.outline) == 0 || len(after.outline) == 0 {
		if anchors < 2 {
			return none
		}
		return c.bestShift(candidates, anchors, moves, before, after)
	}
	a, b := before.outline.Bounds(), after.outline.Bounds()
	outlineMove := b.Min.Sub(a.Min)
	sameSize := a.Size().Distance(b.Size()) <= 2*c.tolerance
	keptCorner := a.Min.Distance(b.Min) <= c.tolerance || a.Max.Distance(b.Max) <= c.tolerance
	switch {
	case sameSize && anchors == 0 && outlineMove.Distance(none) > c.tolerance:
		return outlineMove
	case sameSize:
		candidates = []geom.Point{outlineMove}
	case keptCorner:
		return none // an outline that changed but kept a corner has kept its origin
	}
	return c.bestShift(candidates, anchors, moves, before, after)
}

// partMoves returns the move of each part that both boards place.
func partMoves(before, after []*component) (moves []geom.Point) {
	positions := map[string]geom.Point{}
	for _, p := range after {
		if p.at.Present {
			positions[p.refdes] = p.at.Value
		}
	}
	for _, p := range before {
		if to, found := positions[p.refdes]; found && p.at.Present && p.refdes != "" {
			moves = append(moves, to.Sub(p.at.Value))
		}
	}
	return moves
}

// bestShift takes the candidate that most anchors agree with, if those are over half, and more than agree with none.
func (c *comparison) bestShift(
	candidates []geom.Point,
	anchors int,
	moves []geom.Point,
	before, after *boardSnapshot,
) geom.Point {
	grid := newHoleGrid(after.holes, c.tolerance)
	// agreeing returns the exact moves of all that a shift brings within the tolerance.
	agreeing := func(shift geom.Point) (found []geom.Point) {
		for _, move := range moves {
			if move.Distance(shift) <= c.tolerance {
				found = append(found, move)
			}
		}
		for _, a := range before.holes {
			if b := grid.nearest(a.at.Add(shift), c.tolerance, func(*hole) bool { return true }); b != nil {
				found = append(found, b.at.Sub(a.at))
			}
		}
		return found
	}
	var none, shift geom.Point
	maxVotes := max(len(agreeing(none)), anchors/2)
	for _, candidate := range candidates {
		found := agreeing(candidate)
		if len(found) > maxVotes && candidate.Distance(none) > c.tolerance {
			shift = geom.Median(found).Rounded()
			maxVotes = len(found)
		}
	}
	return shift
}

// holeMoves proposes the moves between the largest few holes of each board.
func holeMoves(before, after []*hole) (moves []geom.Point) {
	largest := func(holes []*hole) []*hole {
		sorted := slices.SortedStableFunc(slices.Values(holes), func(a, b *hole) int {
			return cmp.Or(cmp.Compare(math.Round(b.diameter*20), math.Round(a.diameter*20)),
				cmp.Compare(a.at.X+0.618*a.at.Y, b.at.X+0.618*b.at.Y))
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
