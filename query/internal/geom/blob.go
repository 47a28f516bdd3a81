package geom

import (
	"encoding/binary"
	"errors"
	"math"
)

// A blob is the byte magic and a count of parts. A part is its count of paths,
// doubled, plus one if filled; then, unless filled, its width. A path is its count
// of vertices, doubled, plus one if it has arcs. A vertex is its step in X and Y
// from the one before and, in a path with arcs, a byte for its turn and then the
// step to an arc's centre. Lengths are nanometres, and all numbers are varints.
const magic = 0xb0

// maxCoordinate bounds what a blob can hold: 1,000 km.
const maxCoordinate = 1e9

var (
	errBlob  = errors.New("not a geometry")
	errRange = errors.New("a coordinate or size is beyond the limit of 1e9 mm")
)

func inRange(p Point) bool { return math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate }

type nanometres struct{ x, y int64 }

func toGrid(p Point) nanometres {
	return nanometres{int64(nearestWhole(p.X * 1e6)), int64(nearestWhole(p.Y * 1e6))}
}

func (n nanometres) point() Point { return Point{float64(n.x) / 1e6, float64(n.y) / 1e6} }

func appendStep(blob []byte, from, to nanometres) []byte {
	return binary.AppendVarint(binary.AppendVarint(blob, to.x-from.x), to.y-from.y)
}

func appendCount(blob []byte, count int, flag bool) []byte {
	if flag {
		return binary.AppendUvarint(blob, uint64(2*count+1))
	}
	return binary.AppendUvarint(blob, uint64(2*count))
}

// AppendBlob appends the shape's blob.
func (s Shape) AppendBlob(blob []byte) ([]byte, error) {
	w := blobWriter{blob: binary.AppendUvarint(append(blob, magic), uint64(len(s)))}
	for _, part := range s {
		w.blob = appendCount(w.blob, len(part.Paths), part.Filled)
		if !part.Filled {
			if !(part.Width >= 0 && part.Width <= maxCoordinate) {
				return w.blob, errRange
			}
			w.blob = binary.AppendUvarint(w.blob, uint64(nearestWhole(part.Width*1e6)))
		}
		for _, path := range part.Paths {
			if err := w.path(path); err != nil {
				return w.blob, err
			}
		}
	}
	return w.blob, nil
}

type blobWriter struct {
	blob []byte
	last nanometres
}

func (w *blobWriter) path(path Path) error {
	const tinyArc = 1e-4
	arcs := !path.straight()
	w.blob = appendCount(w.blob, len(path), arcs)
	for i, v := range path {
		if !inRange(v.Point) || !inRange(v.Center) {
			return errRange
		}
		here := toGrid(v.Point)
		// A tiny arc whose ends round to one point must not become a full circle.
		if here == w.last && i > 0 && v.Turn != Straight && path[i-1:i+1].Length() < tinyArc {
			v.Turn = Straight
		}
		w.blob = appendStep(w.blob, w.last, here)
		w.last = here
		if arcs {
			w.blob = append(w.blob, byte(v.Turn))
		}
		if v.Turn != Straight {
			w.blob = appendStep(w.blob, here, toGrid(v.Center))
		}
	}
	return nil
}

// BlobDecoder reads many blobs. It takes the memory for small shapes from blocks, so that one of them keeps its
// neighbours alive.
type BlobDecoder struct {
	parts    block[ShapePart]
	paths    block[Path]
	vertices block[Vertex]
}

// block hands out slices. It takes more memory each time, so that a few shapes cost little.
type block[T any] struct {
	free []T
	used int
}

func (b *block[T]) take(count int) []T {
	const maxItems, maxShared = 1024, 64
	if count > maxShared || count == 0 {
		return make([]T, count)
	}
	if count > len(b.free) {
		b.free = make([]T, min(b.used+count, maxItems))
	}
	b.used += count
	taken := b.free[:count:count]
	b.free = b.free[count:]
	return taken
}

type blobReader struct {
	room *BlobDecoder
	rest []byte
	last nanometres
	bad  bool
}

func (r *blobReader) uvarint() uint64 {
	value, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.bad = true
		return 0
	}
	r.rest = r.rest[size:]
	return value
}

// count reads a count of things that each take at least a byte, and its flag.
func (r *blobReader) count() (int, bool) {
	value := r.uvarint()
	if value/2 == 0 || value/2 > uint64(len(r.rest)) {
		r.bad = true
		return 0, false
	}
	return int(value / 2), value%2 == 1
}

func (r *blobReader) step(from nanometres) nanometres {
	unzigzag := func(u uint64) int64 { return int64(u>>1) ^ -int64(u&1) }
	to := nanometres{from.x + unzigzag(r.uvarint()), from.y + unzigzag(r.uvarint())}
	const limit = maxCoordinate * 1e6
	r.bad = r.bad || to.x < -limit || to.x > limit || to.y < -limit || to.y > limit
	return to
}

func (r *blobReader) path() Path {
	count, arcs := r.count()
	path := Path(r.room.vertices.take(count))
	for i := 0; i < count && !r.bad; i++ {
		r.last = r.step(r.last)
		path[i].Point = r.last.point()
		if !arcs {
			continue
		}
		if len(r.rest) == 0 || r.rest[0]+1 > 2 {
			r.bad = true
			break
		}
		path[i].Turn = Turn(r.rest[0])
		r.rest = r.rest[1:]
		if path[i].Turn != Straight {
			path[i].Center = r.step(r.last).point()
		}
	}
	return path
}

// FromBlob reads a blob. It does not keep the bytes.
func FromBlob(blob []byte) (Shape, error) { return new(BlobDecoder).Decode(blob) }

// Decode is FromBlob for one of many.
func (d *BlobDecoder) Decode(blob []byte) (Shape, error) {
	const minPartBytes, minPathBytes = 4, 3
	if len(blob) == 0 || blob[0] != magic {
		return nil, errBlob
	}
	r := blobReader{room: d, rest: blob[1:]}
	parts := r.uvarint()
	if parts > uint64(len(r.rest)/minPartBytes) {
		return nil, errBlob
	}
	shape := Shape(d.parts.take(int(parts)))
	for i := 0; i < len(shape) && !r.bad; i++ {
		part := &shape[i]
		paths, filled := r.count()
		part.Filled = filled
		if !filled {
			part.Width = float64(r.uvarint()) / 1e6
			r.bad = r.bad || paths != 1 || part.Width > maxCoordinate
		}
		if paths > len(r.rest)/minPathBytes {
			return nil, errBlob
		}
		part.Paths = d.paths.take(paths)
		for n := 0; n < paths && !r.bad; n++ {
			path := r.path()
			r.bad = r.bad || filled && (len(path) < 2 || path[0].Point != path[len(path)-1].Point)
			part.Paths[n] = path
		}
	}
	if r.bad || len(r.rest) > 0 {
		return nil, errBlob
	}
	return shape, nil
}
