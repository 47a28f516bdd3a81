package model

import (
	"math"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
)

func TestPadShapesHaveTheirAreaAndSize(t *testing.T) {
	size := geom.Point{X: 4, Y: 2}
	square := geom.Point{X: 2, Y: 2}
	for name, c := range map[string]struct {
		shape geom.Shape
		area  float64
		size  geom.Point
	}{
		"diamond":          {DiamondPad(4, 2), 4, size},
		"triangle":         {TrianglePad(4, 2), 4, size},
		"oval":             {OvalPad(4, 2), 4 + math.Pi, size},
		"upright oval":     {OvalPad(2, 4), 4 + math.Pi, geom.Point{X: 2, Y: 4}},
		"ellipse":          {EllipsePad(4, 2), 2 * math.Pi, size},
		"one chamfer":      {CorneredPad(size, 1, geom.Straight, Corners{true}), 7.5, size},
		"radius too large": {CorneredPad(size, 9, geom.CounterClockwise, Corners{true, true}), 6 + math.Pi/2, size},
		"hexagon":          {geom.Region(HexagonForm.Ring(2)), 1.5 * math.Sqrt(3), geom.Point{X: math.Sqrt(3), Y: 2}},
		"octagon":          {geom.Region(OctagonForm.Ring(2)), 2 * math.Sqrt2, square},
		"round butterfly":  {ButterflyPad(2, false), math.Pi / 2, square},
		"square butterfly": {ButterflyPad(2, true), 2, square},
	} {
		area, size := measuredArea(t, c.shape), c.shape.Bounds().Size()
		if math.Abs(area-c.area) > 1e-4 || size.Distance(c.size) > 1e-4 {
			t.Errorf("%s has area %g and size %v, not %g and %v", name, area, size, c.area, c.size)
		}
	}
}

func measuredArea(t *testing.T, shape geom.Shape) float64 {
	t.Helper()
	area, err := shape.Area()
	if err != nil {
		t.Fatal(err)
	}
	return area
}
