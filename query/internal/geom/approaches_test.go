package geom

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestApproachesAreOneForEachStretch(t *testing.T) {
	line := Prepare(Stroke(PathOf(Point{-5, 0}, Point{25, 0}), 0.2))
	above := func(points ...Point) *Prepared {
		return Prepare(Region(PathOf(append(points, Point{20, 9}, Point{0, 9})...).Closed()))
	}
	for name, c := range map[string]struct {
		shape *Prepared
		want  string
	}{
		"two teeth": {
			above(Point{0, 0.3}, Point{10, 5}, Point{20, 0.2}), "[0.1 at {20 0.15} over 0 0.2 at {0 0.2} over 0]",
		},
		"a ripple": {above(Point{0, 0.3}, Point{10, 0.305}, Point{20, 0.2}), "[0.1 at {20 0.15} over 20]"},
		"a shallow dent": {
			above(Point{0, 0.3}, Point{10, 0.35}, Point{20, 0.2}), "[0.1 at {20 0.15} over 20 0.2 at {0 0.2} over 20]",
		},
		"too far": {above(Point{0, 1}, Point{20, 1}), "[]"},
	} {
		var got []string
		found, err := unlimited.Approaches(line, c.shape, 0.3)
		for _, a := range found {
			got = append(got, fmt.Sprint(Round(a.Distance), " at ", a.At.Rounded(), " over ", math.Round(a.Extent)))
		}
		if fmt.Sprint(got) != c.want || err != nil {
			t.Errorf("%s: got %v, %v, want %s", name, got, err, c.want)
		}
	}
}

func TestTooManyPairsOfEdgesAreAnError(t *testing.T) {
	zigzag := func(y float64) *Prepared {
		var points []Point
		for i := range 1002 {
			points = append(points, Point{float64(i) / 100, y + float64(i%2)/100})
		}
		return Prepare(Stroke(PathOf(points...), 0.1))
	}
	if _, err := unlimited.Approaches(zigzag(0), zigzag(1), 1); err != nil {
		t.Error(err)
	}
	_, err := unlimited.Approaches(zigzag(0), zigzag(1), 20)
	if !strings.Contains(fmt.Sprint(err), "limit of 1000000 pairs of edges") {
		t.Error("got", err)
	}
}
