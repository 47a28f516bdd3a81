package geom

import (
	"fmt"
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
		"two teeth":      {above(Point{0, 0.3}, Point{10, 5}, Point{20, 0.2}), "[0.1 at {20 0.15} 0.2 at {0 0.2}]"},
		"a shallow dent": {above(Point{0, 0.3}, Point{10, 0.35}, Point{20, 0.2}), "[0.1 at {20 0.15}]"},
		"too far":        {above(Point{0, 1}, Point{20, 1}), "[]"},
	} {
		var got []string
		for _, a := range line.Approaches(c.shape, 0.3) {
			got = append(got, fmt.Sprint(Round(a.Distance), " at ", a.At.Rounded()))
		}
		if fmt.Sprint(got) != c.want {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
}
