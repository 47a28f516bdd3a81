package copper

import (
	"math"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
)

func TestOnlyFiguresWithTheSameEdgesAreTwins(t *testing.T) {
	point := func(x, y float64) geom.Point { return geom.Point{X: x, Y: y} }
	plane := func(holeX float64) geom.Shape {
		hole := geom.RectPath(point(holeX, 10), point(holeX+1, 11))
		return geom.Region(geom.RectPath(point(0, 0), point(50, 50)), hole)
	}
	line := func(width float64, points ...geom.Point) geom.Shape {
		return geom.Stroke(geom.PathOf(points...), width)
	}
	diagonal := line(0.2, point(0, 0), point(3, 3))
	for name, c := range map[string]struct {
		a, b     geom.Shape
		areTwins bool
		// onlyA is the area that the first has and the second lacks, or negative if that is only more than 0.
		onlyA float64
	}{
		"a slit to the hole":  {plane(10), geom.Region(plane(10)[0].Keyholed()), true, 0},
		"a hole that moved":   {plane(10), plane(10.2), false, 0.2},
		"drawn backwards":     {diagonal, line(0.2, point(3, 3), point(0, 0)), true, 0},
		"drawn in two pieces": {diagonal, line(0.2, point(0, 0), point(1, 1), point(3, 3)), true, 0},
		"the other diagonal":  {diagonal, line(0.2, point(0, 3), point(3, 0)), false, -1},
		"a disc and a square": {geom.Rect(2, 2), geom.Disc(geom.Point{}, 2), false, 4 - math.Pi},
	} {
		ofA, _ := pairedFigures(nil, []geom.Shape{c.a}, []geom.Shape{c.b}, 0.01)
		onlyA, _ := Differences(nil, []geom.Shape{c.a}, []geom.Shape{c.b}, 0.01)
		area := onlyA.FilledArea()
		if ofA.hasTwin[0] != c.areTwins || c.onlyA >= 0 && math.Abs(area-c.onlyA) > 0.002 || c.onlyA < 0 && area == 0 {
			t.Errorf("%s: twins: %v, and only the first has %g mm²; want %v and %g",
				name, ofA.hasTwin[0], area, c.areTwins, c.onlyA)
		}
	}
}
