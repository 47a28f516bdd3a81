package diff

import (
	"math"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
)

func TestStraysFindsTheCutoutThatHasChangedMost(t *testing.T) {
	board := func(first, second geom.Path) geom.Shape {
		return geom.Region(geom.RectPath(geom.Point{}, geom.Point{X: 30, Y: 10}), first, second)
	}
	circle := func(x, radius float64) geom.Path { return geom.CirclePath(geom.Point{X: x, Y: 5}, radius) }
	before := board(circle(10, 1), circle(20, 1))
	for name, c := range map[string]struct {
		after geom.Shape
		want  float64
	}{
		"neither":                   {before, 0},
		"both moved alike":          {board(circle(10.1, 1), circle(20.1, 1)), 0.1},
		"the second moved further":  {board(circle(10.1, 1), circle(20.3, 1)), 0.3},
		"the second grown further":  {board(circle(10, 1.1), circle(20, 1.3)), 0.3},
		"the second from one start": {board(circle(10.1, 1), circle(19.5, 1.5)), 1},
	} {
		if got := max(strays(before, c.after), strays(c.after, before)); math.Abs(got-c.want) > 2*geom.Tolerance {
			t.Errorf("%s: %g", name, got)
		}
	}
}
