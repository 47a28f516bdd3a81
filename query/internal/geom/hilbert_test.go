package geom

import (
	"slices"
	"testing"
)

// The corner is larger than the square of one look-up, so the curve must also join up between squares.
func TestTheHilbertCurveGoesFromEachCellToANeighbour(t *testing.T) {
	const side = 2 * stepSide * stepSide
	cells := make([]Point, side*side)
	for x := range uint32(side) {
		for y := range uint32(side) {
			cells[hilbert(x, y)] = Point{float64(x), float64(y)}
		}
	}
	for i := 1; i < len(cells); i++ {
		if cells[i].Distance(cells[i-1]) != 1 {
			t.Fatalf("step %d goes from %v to %v", i, cells[i-1], cells[i])
		}
	}
}

func TestManyKeysAreSortedLikeFew(t *testing.T) {
	const multiplier, places = 7919 * 7907, hilbertSide * hilbertSide
	for _, count := range []int{100, 5000} {
		keys := make([]uint64, count)
		for i := range keys {
			keys[i] = uint64(i/2*multiplier%places)<<idBits | uint64(i)
		}
		if want := slices.Sorted(slices.Values(keys)); !slices.Equal(unlimited.sortedKeys(keys), want) {
			t.Errorf("%d keys are out of order", count)
		}
	}
}
