package geom

import (
	"math"
	"reflect"
	"testing"
)

func TestOnlyAConvexRingHasOneTurn(t *testing.T) {
	var star []Point
	for i := range 6 {
		star = append(star, Polar(1, float64(i%5)*144))
	}
	for name, c := range map[string]struct {
		ring []Point
		want Turn
	}{
		"a square":        {[]Point{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}, CounterClockwise},
		"a triangle":      {[]Point{{0, 0}, {0, 1}, {1, 0}, {0, 0}}, Clockwise},
		"an arrow":        {[]Point{{0, 0}, {2, 1}, {0, 2}, {1, 1}, {0, 0}}, Straight},
		"a line":          {[]Point{{0, 0}, {1, 1}, {2, 2}, {0, 0}}, Straight},
		"an open path":    {[]Point{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, Straight},
		"twice round":     {star, Straight},
		"a figure of 8":   {[]Point{{0, 0}, {1, 1}, {1, 0}, {0, 1}, {0, 0}}, Straight},
		"a flat circle":   {CirclePath(Point{3, 4}, 1).onGrid(), CounterClockwise},
		"a single vertex": {[]Point{{0, 0}}, Straight},
	} {
		if got := convexTurn(c.ring); got != c.want {
			t.Errorf("%s: %d", name, got)
		}
	}
}

// Thirty round holes of 160 points make the plate too large for the library's test.
func TestALargePolygonIsValidWhateverItsHoles(t *testing.T) {
	square := func(x, y, side float64) Path { return RectPath(Point{x, y}, Point{x + side, y + side}) }
	const rest = 100*20 - 30*math.Pi
	for name, c := range map[string]struct {
		holes    []Path
		polygons int
		area     float64
	}{
		"all apart":        {nil, 1, rest},
		"two that overlap": {[]Path{square(10, 10, 2), square(11, 11, 2)}, 1, rest - 7},
		"one in another":   {[]Path{square(10, 10, 4), square(11, 11, 1)}, 1, rest - 16},
		"one on the edge":  {[]Path{square(10, 19, 2)}, 1, rest - 2},
		"one outside":      {[]Path{square(10, 30, 2)}, 1, rest},
		"one that parts it": {
			[]Path{RectPath(Point{95, -1}, Point{96, 21})}, 2, rest - 20,
		},
	} {
		rings := append([]Path{RectPath(Point{}, Point{100, 20})}, c.holes...)
		for i := range 30 {
			rings = append(rings, CirclePath(Point{3 * float64(i+1), 3}, 1))
		}
		polygons := unlimited.polygons(Region(rings...))
		flat := inLibraryForm(polygons)
		if err := flat.Validate(); err != nil || len(polygons) != c.polygons || math.Abs(flat.Area()-c.area) > 0.05 {
			t.Errorf("%s: %d polygons, area %g, %v", name, len(polygons), flat.Area(), err)
		}
		var whole polygon
		for _, ring := range rings {
			whole = append(whole, ring.onGrid())
		}
		if !reflect.DeepEqual(polygons, unlimited.merged([]polygon{whole})) {
			t.Errorf("%s: an overlay of all the holes gives other rings, or another order", name)
		}
	}
}
