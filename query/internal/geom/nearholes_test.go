package geom

import (
	"math"
	"testing"
)

// sieve is a plane of 100 by 10, with a hole of 1 by 1 at every second X.
func sieve() ShapePart {
	var holes Shape
	for x := 1.0; x < 99; x += 2 {
		holes = append(holes, Region(RectPath(Point{x, 4}, Point{x + 1, 5}))...)
	}
	return unlimited.Without(Region(RectPath(Point{}, Point{100, 10})), holes)[0]
}

func TestWithoutFewIsWithout(t *testing.T) {
	const area = 1000 - 49
	for _, c := range []struct {
		name  string
		cut   Box
		parts int
		area  float64
	}{
		{"a notch", Box{Point{10, -1}, Point{12, 1}}, 1, area - 2},
		{"two holes joined", Box{Point{1.5, 4}, Point{3.5, 5}}, 1, area - 1},
		{"a cut across", Box{Point{2.25, -1}, Point{2.75, 11}}, 2, area - 5},
		{"all of it", Box{Point{-1, -1}, Point{101, 11}}, 0, 0},
	} {
		left := unlimited.WithoutFew(sieve(), Region(RectPath(c.cut.Min, c.cut.Max)))
		if len(left) != c.parts || math.Abs(left.FilledArea()-c.area) > 1e-6 {
			t.Errorf("%s leaves %d parts of %g", c.name, len(left), left.FilledArea())
		}
	}
}
