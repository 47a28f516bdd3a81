package geom

import (
	"math"
	"slices"
	"testing"
)

func square(low, high float64) Path { return RectPath(Point{low, low}, Point{high, high}) }

func expectArea(t *testing.T, s Shape, want float64) {
	t.Helper()
	got, err := s.Area()
	if err != nil || math.Abs(got-want) > 1e-3 {
		t.Errorf("the area is %v (%v), want %v", got, err, want)
	}
}

func TestRingsNestByTurns(t *testing.T) {
	inBoxOnly := square(20.1, 20.2)
	rings := []Path{square(4, 6), square(0, 10), square(2, 8), CirclePath(Point{25, 25}, 5), inBoxOnly}
	if got, want := Enclosers(rings), []int{2, -1, 1, -1, -1}; !slices.Equal(got, want) {
		t.Errorf("the enclosers are %v, want %v", got, want)
	}
	expectArea(t, Nest(rings), 100-36+4+25*math.Pi+0.01)
}

func TestOnlyACrossingRingCrossesItself(t *testing.T) {
	eight := PathOf(Point{0, 0}, Point{4, 4}, Point{4, 0}, Point{0, 3}).Closed()
	slit := PathOf(Point{0, 0}, Point{9, 0}, Point{9, 9}, Point{0, 9}, Point{0, 0},
		Point{3, 3}, Point{3, 6}, Point{6, 6}, Point{6, 3}, Point{3, 3}).Closed()
	if !eight.CrossesItself() || slit.CrossesItself() || square(0, 1).CrossesItself() {
		t.Errorf("eight: %v, slit: %v", eight.CrossesItself(), slit.CrossesItself())
	}
}

func TestPiecesAreJoinedThroughOthers(t *testing.T) {
	shape := slices.Concat(Region(square(0, 1)), Region(square(2, 3)), Region(square(5, 6)), Region(square(1, 2)))
	if pieces := shape.Pieces(); len(pieces) != 2 || len(pieces[0]) != 3 {
		t.Errorf("the pieces are %v", pieces)
	}
}
