package geom

import (
	"math"
	"testing"
)

// The comb has many edges with the same middle along one axis, which a search for a median must get past.
func TestALargePartMeasuresLikeItsEdges(t *testing.T) {
	const teeth = maxSortedPieces
	corners := []Point{{teeth, -1}, {0, -1}}
	for x := 0.0; x < teeth; x++ {
		corners = append(corners, Point{x, 5}, Point{x + 0.5, 5}, Point{x + 0.5, 0}, Point{x + 1, 0})
	}
	comb := Prepare(Region(PathOf(corners...)))
	for x := 0.0; x < teeth; x++ {
		distance, _ := unlimited.Closest(comb, Prepare(Disc(Point{x + 0.6, 3}, 0)), math.Inf(1))
		if math.Abs(distance-0.1) > 1e-9 || !comb.Encloses(Point{x + 0.25, 3}) {
			t.Fatalf("beside tooth %g the distance is %g", x, distance)
		}
	}
}
