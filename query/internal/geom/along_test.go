package geom

import (
	"math"
	"testing"
)

func TestPlacesAlongALine(t *testing.T) {
	straight := LineOf(PathOf(Point{1, 1}, Point{11, 1}))
	clockwise := LineOf(Path{{Point: Point{0, 2}}, {Point{0, -2}, Point{}, Clockwise}})
	for _, c := range []struct {
		line  Line
		probe Point
		along float64
		at    Point
	}{
		{straight, Point{4, 3}, 3, Point{4, 1}},
		{straight, Point{-4, 3}, 0, Point{1, 1}},
		{straight, Point{40, 3}, 10, Point{11, 1}},
		{clockwise, Point{5, 0}, math.Pi, Point{2, 0}},
		{clockwise, Point{-1, 3}, 0, Point{0, 2}},
		{clockwise, Point{-1, -3}, 2 * math.Pi, Point{0, -2}},
	} {
		along := c.line.Locate(c.probe)
		if Round(along-c.along) != 0 || c.line.At(along).Rounded() != c.at {
			t.Errorf("%v is %g along, at %v", c.probe, along, c.line.At(along))
		}
	}
	if back := clockwise.Between(5, 1); Round(back.Length()) != 4 || back[1].Turn != CounterClockwise {
		t.Errorf("going back is %v", back)
	}
}

func TestTheCenterLineOfAnArcWithAnyCap(t *testing.T) {
	arc := Path{{Point: Point{0, 2}}, {Point{2, 0}, Point{}, Clockwise}}
	for _, end := range []Cap{RoundCap, SquareCap, FlatCap} {
		if line := CenterLine(CappedEdge(arc, 0, 0.2, end), arc[0].Point, arc[1].Point); line != LineOf(arc) {
			t.Errorf("cap %d: %v", end, line)
		}
	}
}

func TestTheGapBetweenParallelTracksIsAtOnePlaceHoweverTheyAreDrawn(t *testing.T) {
	low, high := PathOf(Point{0, 0}, Point{9, 0}), PathOf(Point{2, 1}, Point{12, 1})
	for _, paths := range [][2]Path{{low, high}, {high, low}, {low.Reversed(), high}, {high.Reversed(), low}} {
		if _, at := Prepare(Stroke(paths[0], 0.2)).Closest(Prepare(Stroke(paths[1], 0.2)), 1); at != (Point{2, 0.5}) {
			t.Errorf("%v: at %v", paths, at)
		}
	}
}
