package diff

import "github.com/boardql/boardql/query/internal/geom"

// spots is the boxes of some small figures, such as pads, which are found by their places.
type spots struct {
	boxes []geom.Box
	index *geom.Index
}

func newSpots(boxes []geom.Box) spots { return spots{boxes, geom.NewIndex(boxes)} }

func boxAround(at geom.Point, reach float64) geom.Box { return geom.Box{Min: at, Max: at}.Grown(reach) }

// meeting returns the boxes that meet a window.
func (s spots) meeting(window geom.Box) (found []geom.Box) {
	if len(s.boxes) > 0 {
		s.index.Search(window, func(i int) { found = append(found, s.boxes[i]) })
	}
	return found
}

func (s spots) covers(at geom.Point) bool { return s.meeting(boxAround(at, 0)) != nil }

// centeredOn returns a box that has its middle at a point.
func (s spots) centeredOn(at geom.Point) (geom.Box, bool) {
	for _, box := range s.meeting(boxAround(at, offCenter)) {
		if box.Center().Distance(at) <= offCenter {
			return box, true
		}
	}
	return geom.Box{}, false
}

func (s spots) hasCenter(at geom.Point) bool {
	_, isFound := s.centeredOn(at)
	return isFound
}

// sizeKey is the sides of a box in hundredths of a millimetre, however it is turned.
type sizeKey struct{ width, length int }

func sizeOf(box geom.Box) sizeKey {
	const perMillimetre, rounding = 100, 0.501
	size := box.Size().Times(perMillimetre)
	return sizeKey{int(min(size.X, size.Y) + rounding), int(max(size.X, size.Y) + rounding)}
}

func (k sizeKey) isSquare() bool { return k.length-k.width <= 1 }
