package geom

import (
	"encoding/binary"
	"math"
	"slices"
)

// WKBWriter gives many shapes as well-known binary. It flattens a shape once for all the places where it recurs.
type WKBWriter struct {
	// atOrigin has the binary of each shape moved to the origin, by its blob.
	atOrigin map[string][]byte
	moved    Shape
	blob     []byte
}

// WKB is Shape.WKB, to within a nanometre.
func (w *WKBWriter) WKB(s Shape) (wkb []byte, err error) {
	if len(s) == 0 || !s.onlyAreas() {
		return s.WKB()
	}
	first := s[0].Paths[0][0].Rounded()
	w.moved = Move(Point{-first.X, -first.Y}).ShapeInto(w.moved, s)
	w.blob, err = w.moved.AppendBlob(w.blob[:0])
	if err != nil {
		return s.WKB()
	}
	wkb, known := w.atOrigin[string(w.blob)]
	if !known {
		// Through its blob, the shape is on the grid again, so that its first place leaves no trace.
		moved, _ := FromBlob(w.blob)
		wkb, err = moved.WKB()
		if err != nil {
			return nil, err
		}
		if w.atOrigin == nil {
			w.atOrigin = map[string][]byte{}
		}
		w.atOrigin[string(w.blob)] = wkb
	}
	wkb = slices.Clone(wkb)
	moveWKB(wkb, first)
	return wkb, nil
}

// moveWKB moves a polygon or a multipolygon in place, and returns the bytes after it.
func moveWKB(wkb []byte, by Point) (rest []byte) {
	const multiPolygon, countSize, numberSize = 6, 4, 8
	order := binary.NativeEndian
	rest = wkb[1:]
	next := func() uint32 {
		count := order.Uint32(rest)
		rest = rest[countSize:]
		return count
	}
	if next() == multiPolygon {
		for range next() {
			rest = moveWKB(rest, by)
		}
		return rest
	}
	for range next() {
		for range next() {
			for _, step := range [...]float64{by.X, by.Y} {
				order.PutUint64(rest, math.Float64bits(Round(math.Float64frombits(order.Uint64(rest))+step)))
				rest = rest[numberSize:]
			}
		}
	}
	return rest
}
