package geom

import (
	"encoding/binary"
	"math"
)

// WKBWriter gives many shapes as well-known binary. It flattens a shape once for all the places where it recurs.
type WKBWriter struct {
	// atOrigin has the binary of each shape moved to the origin, by its blob.
	atOrigin map[string][]byte
	// kept counts the bytes in atOrigin.
	kept  int
	moved Shape
	blob  []byte
}

// maxKept is the number of bytes at which a WKBWriter forgets its shapes.
const maxKept = 4 << 20

// Append appends what Shape.WKB gives, to within a nanometre.
func (w *WKBWriter) Append(work *Work, to []byte, s Shape) (_ []byte, err error) {
	if len(s) == 0 || !s.onlyAreas() {
		return work.appendWKB(to, s)
	}
	first := s[0].Paths[0][0].Rounded()
	w.moved = Move(Point{-first.X, -first.Y}).ShapeInto(w.moved, s)
	w.blob, err = w.moved.AppendBlob(w.blob[:0])
	if err != nil {
		return work.appendWKB(to, s)
	}
	wkb, known := w.atOrigin[string(w.blob)]
	if !known {
		// Through its blob, the shape is on the grid again, so that its first place leaves no trace.
		moved, _ := FromBlob(w.blob)
		wkb, err = work.WKB(moved)
		if err != nil {
			return to, err
		}
		w.keep(string(w.blob), wkb)
	}
	start := len(to)
	to = append(to, wkb...)
	moveWKB(to[start:], first)
	return to, nil
}

func (w *WKBWriter) keep(blob string, wkb []byte) {
	if w.atOrigin == nil || w.kept > maxKept {
		w.atOrigin = map[string][]byte{}
		w.kept = 0
	}
	w.atOrigin[blob] = wkb
	w.kept += len(blob) + len(wkb)
}

func (w *Work) appendWKB(to []byte, s Shape) ([]byte, error) {
	wkb, err := w.WKB(s)
	return append(to, wkb...), err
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
