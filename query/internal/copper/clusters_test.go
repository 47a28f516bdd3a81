package copper

import (
	"math"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
)

// A square pad of 2 mm moves 1 mm to the right. That leaves 2 mm² bare, unless the pour of both images is there.
func TestAPourHidesOnlyWhatMovesWithinIt(t *testing.T) {
	rectangle := func(x, y, width, height float64) geom.Path {
		return geom.RectPath(geom.Point{X: x, Y: y}, geom.Point{X: x + width, Y: y + height})
	}
	pour := geom.Region(rectangle(0, 0, 100, 100), rectangle(40, 40, 20, 20))
	for name, c := range map[string]struct{ x, y, bare float64 }{
		"within it":       {10, 10, 0},
		"in its void":     {45, 45, 2},
		"beside it":       {110, 10, 2},
		"across its edge": {10, 99.5, 1.5},
	} {
		before := []geom.Shape{pour, geom.Region(rectangle(c.x, c.y, 2, 2))}
		after := []geom.Shape{pour, geom.Region(rectangle(c.x+1, c.y, 2, 2))}
		removed, added := Differences(nil, before, after, 0.001)
		if math.Abs(removed.FilledArea()-c.bare) > 1e-6 || math.Abs(added.FilledArea()-c.bare) > 1e-6 {
			t.Errorf("%s: %g removed, %g added", name, removed.FilledArea(), added.FilledArea())
		}
	}
}

// Two squares of 2 mm overlap by 1 mm², so they are one place. A plate of 3 mm² is apart from them.
func TestAreasThatOverlapAreOnePlaceAndTheLargestIsFirst(t *testing.T) {
	at := func(x, y float64, s geom.Shape) geom.Shape { return geom.Move(geom.Point{X: x, Y: y}).Shape(s) }
	shapes := []geom.Shape{at(-9, 0, geom.Rect(3, 1)), at(0, 0, geom.Rect(2, 2)), at(1, 1, geom.Rect(2, 2))}
	surplus := Surplus(nil, shapes, nil, 0.001)
	if len(surplus) != 2 || surplus[:1].FilledArea() != 7 || surplus[1:].FilledArea() != 3 {
		t.Errorf("%d places, of %g mm²", len(surplus), surplus.FilledArea())
	}
}
