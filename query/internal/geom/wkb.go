package geom

import (
	"encoding/binary"
	"math"
	"slices"

	sf "github.com/peterstace/simplefeatures/geom"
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

// maxKept is the number of bytes at which a WKBWriter or a Subtractor forgets its shapes.
const maxKept = 4 << 20

// Append appends what Shape.WKB gives, to within a nanometre.
func (w *WKBWriter) Append(work *Work, to []byte, s Shape) (_ []byte, err error) {
	const maxRecurringVertices = 1000
	if len(s) == 0 || !s.onlyAreas() || s.Vertices() > maxRecurringVertices {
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

// The codes and sizes of well-known binary.
const (
	wkbPolygon      = 3
	wkbMultiPolygon = 6
	countSize       = 4
	numberSize      = 8
	headerSize      = 1 + 2*countSize
)

func (w *Work) appendWKB(to []byte, s Shape) ([]byte, error) {
	if len(s) == 0 || !s.onlyAreas() {
		wkb, err := convert(w, s, sf.Geometry.AsBinary)
		return append(to, wkb...), err
	}
	defer w.releaseTo(w.mark())
	polygons := w.polygons(s)
	size := headerSize
	for _, p := range polygons {
		size += headerSize + len(p)*countSize + p.points()*2*numberSize
	}
	w.Hold(size)
	to = slices.Grow(to, size)
	if len(polygons) != 1 {
		to = appendHeader(to, wkbMultiPolygon, len(polygons))
	}
	for _, p := range polygons {
		to = appendHeader(to, wkbPolygon, len(p))
		for _, ring := range p {
			w.advance(len(ring))
			to = binary.LittleEndian.AppendUint32(to, uint32(len(ring)))
			for _, at := range ring {
				to = binary.LittleEndian.AppendUint64(to, math.Float64bits(at.X))
				to = binary.LittleEndian.AppendUint64(to, math.Float64bits(at.Y))
			}
		}
	}
	return to, nil
}

func appendHeader(to []byte, kind uint32, count int) []byte {
	const littleEndian = 1
	to = binary.LittleEndian.AppendUint32(append(to, littleEndian), kind)
	return binary.LittleEndian.AppendUint32(to, uint32(count))
}

// moveWKB moves a polygon or a multipolygon in place, and returns the bytes after it.
func moveWKB(wkb []byte, by Point) (rest []byte) {
	order := binary.LittleEndian
	rest = wkb[1:]
	next := func() uint32 {
		count := order.Uint32(rest)
		rest = rest[countSize:]
		return count
	}
	if next() == wkbMultiPolygon {
		for range next() {
			rest = moveWKB(rest, by)
		}
		return rest
	}
	for range next() {
		size := int(next()) * 2 * numberSize
		for at := rest[:size]; len(at) >= 2*numberSize; at = at[2*numberSize:] {
			x, y := math.Float64frombits(order.Uint64(at)), math.Float64frombits(order.Uint64(at[numberSize:]))
			order.PutUint64(at, math.Float64bits(Round(x+by.X)))
			order.PutUint64(at[numberSize:], math.Float64bits(Round(y+by.Y)))
		}
		rest = rest[size:]
	}
	return rest
}
