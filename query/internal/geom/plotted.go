package geom

import (
	"math"
	"slices"
)

// This file has what the formats for photoplotters share.

// EvenCenter moves the centre of an arc, which a file has rounded, until it is as far from one end as from the other.
func EvenCenter(from, to, center Point) Point {
	const maxMove = 0.05
	chord := to.Sub(from)
	length := math.Hypot(chord.X, chord.Y)
	if length == 0 {
		return center
	}
	off := from.Add(to).Times(0.5).Sub(center)
	move := (off.X*chord.X + off.Y*chord.Y) / length
	if math.Abs(move) > maxMove {
		return center
	}
	return center.Add(chord.Times(move / length))
}

// Dragged returns what the hull of a shape covers as its origin moves along a path. The shape keeps its direction.
func (w *Work) Dragged(shape Shape, path Path) (swept Shape) {
	points := path.Flatten(Tolerance)
	for i := range max(1, len(points)-1) {
		next := points[min(i+1, len(points)-1)]
		ends := slices.Concat(Move(points[i]).Shape(shape), Move(next).Shape(shape))
		if hull, err := w.ConvexHull(ends); err == nil {
			swept = append(swept, hull...)
		}
	}
	return swept
}
