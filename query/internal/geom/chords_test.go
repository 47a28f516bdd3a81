package geom

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

// withFinestChords is an overlay that flattens every arc at all its stations.
func withFinestChords(a, b Shape, filled func(winding) bool) Shape {
	first, second := unlimited.pileOf(unlimited.untangled(a)), unlimited.pileOf(unlimited.untangled(b))
	g := unlimited.newGrid(first.box.Join(second.box).Join(Box{}))
	segments := append(g.flattened(first.regions, 0), g.flattened(second.regions, 1)...)
	shape := unlimited.faces(unlimited.borders(unlimited.snapped(segments), filled), g.path)
	return slices.DeleteFunc(shape, ShapePart.isSpeck)
}

// nearMisses draws discs and tracks that cross the rim of a unit disc, or lie between it and its chords.
func nearMisses(t *rapid.T) (s Shape) {
	for range rapid.IntRange(1, 6).Draw(t, "parts") {
		at := Polar(rapid.Float64Range(0.7, 1.1).Draw(t, "radius"), rapid.Float64Range(0, 360).Draw(t, "angle"))
		path := PathOf(at)
		if rapid.Bool().Draw(t, "is a track") {
			path = PathOf(at, at.Add(Polar(0.3, rapid.Float64Range(0, 360).Draw(t, "heading"))))
		}
		s = append(s, Stroke(path, rapid.SampledFrom([]float64{0.01, 0.05, 0.4}).Draw(t, "width"))...)
	}
	return s
}

func TestCoarseChordsGiveWhatTheFinestDo(t *testing.T) {
	ringsOf := func(s Shape) (count int) {
		for _, part := range s {
			count += len(part.Paths)
		}
		return count
	}
	property.Check(t, func(t *rapid.T) {
		disc, cuts := Disc(Point{}, 2), nearMisses(t)
		got := Without(disc, cuts)
		want := withFinestChords(disc, cuts, func(around winding) bool { return around[0] > 0 && around[1] <= 0 })
		// Where an arc is cut may move it by the tolerance, along a rim of under ten millimetres.
		isAlike := math.Abs(got.FilledArea()-want.FilledArea()) < 10*Tolerance
		if !isAlike || len(got) != len(want) || ringsOf(got) != ringsOf(want) {
			t.Fatalf("%d parts, %d rings, area %g; the finest chords give %d, %d, %g",
				len(got), ringsOf(got), got.FilledArea(), len(want), ringsOf(want), want.FilledArea())
		}
	})
}

// A unit circle has 40 chords a quarter. One crossing in each of two quarters halves those at most six times.
func TestAnArcIsHalvedOnlyWhereAnotherEdgeIsNear(t *testing.T) {
	for name, c := range map[string]struct {
		other    Shape
		min, max int
	}{
		"a square in its box, far from the rim": {Region(RectPath(Point{0.1, 0.1}, Point{0.2, 0.2})), 8, 8},
		"a square beyond a chord":               {Region(RectPath(Point{0.6, 0.6}, Point{0.65, 0.65})), 9, 10},
		"a bar across the rim":                  {Region(RectPath(Point{0, -0.3}, Point{2, 0.3})), 18, 22},
		"the same circle":                       {Disc(Point{}, 2), 320, 320},
	} {
		pile := unlimited.pileOf(append(Disc(Point{}, 2), c.other...))
		g := unlimited.newGrid(pile.box)
		count := len(g.newChording(unlimited.appendRims(nil, pile.regions, 0)).segments(g))
		if count < c.min || count > c.max {
			t.Errorf("%s: %d segments", name, count)
		}
	}
}
