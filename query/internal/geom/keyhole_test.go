package geom

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

func TestKeyholesKeepTheAreaAndCrossNothing(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		rings := []Path{CirclePath(Point{4, 4}, 9)}
		// Holes on a grid have cuts that meet other holes at their corners and their tops.
		for cell := range 25 {
			at := Point{float64(cell % 5 * 2), float64(cell / 5 * 2)}
			at.Y += rapid.SampledFrom([]float64{0, 0, 0.25, -0.5}).Draw(t, "offset")
			switch rapid.IntRange(0, 2).Draw(t, "kind") {
			case 1:
				rings = append(rings, CirclePath(at, 0.5))
			case 2:
				rings = append(rings, RectPath(at, at.Add(Point{0.5, 0.5})))
			}
		}
		part := Region(rings...)
		whole := Region(part[0].Keyholed())
		if got, want := whole.FilledArea(), part.FilledArea(); math.Abs(got-want) > 1e-6 {
			t.Fatalf("the area is %v, not %v", got, want)
		}
		within := Prepare(part)
		for e := range whole[0].Paths[0].edges() {
			middle := Prepare(Disc(e.a.Add(e.b).Times(0.5), 0))
			if e.turn == Straight && !within.Within(middle, 1e-6) {
				t.Fatalf("the edge %v crosses a hole", e)
			}
		}
	})
}
