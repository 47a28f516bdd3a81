package geom

import (
	"math"
	"testing"
)

func TestSubtractorPutsEachResultInItsPlace(t *testing.T) {
	var s Subtractor
	for _, c := range []struct {
		at       Point
		cutWidth float64
		overlays int
	}{{Point{1.5, -2}, 2, 1}, {Point{-30.000001, 7}, 2, 1}, {Point{1.5, -2}, 3, 2}} {
		// The cut takes from a square of 4 mm a notch that is 1 mm deep.
		place := Move(c.at)
		left := s.Without(nil, place.Shape(Rect(4, 4)), Move(c.at.Add(Point{0, 2})).Shape(Rect(c.cutWidth, 2)))
		isInPlace := left.Bounds().Center().Distance(c.at) < 1e-6
		if !isInPlace || math.Abs(left.FilledArea()-(16-c.cutWidth)) > 1e-6 || len(s.atOrigin) != c.overlays {
			t.Errorf("%v: the area %g at %v, after %d overlays", c, left.FilledArea(), left.Bounds(), len(s.atOrigin))
		}
	}
}
