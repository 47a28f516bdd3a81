package geom

import "math"

// Transform rotates about the origin, then mirrors X, then scales, then moves.
type Transform struct {
	Rotation float64 // degrees counter-clockwise
	Mirror   bool
	Scale    float64
	Offset   Point

	sin, cos float64
}

// Place returns the transform that rotates, mirrors and then moves to a point.
func Place(at Point, degrees float64, mirror bool) Transform {
	t := Transform{Rotation: Degrees(degrees), Mirror: mirror, Scale: 1, Offset: at}
	t.sin, t.cos = sincos(degrees)
	return t
}

// Move returns a translation.
func Move(by Point) Transform { return Transform{Scale: 1, Offset: by, cos: 1} }

// Degrees brings an angle into [0, 360).
func Degrees(angle float64) float64 {
	if angle >= 0 && angle < 359 {
		return Round(angle)
	}
	angle = Round(angle - 360*math.Floor(angle/360))
	if angle >= 360 {
		return 0
	}
	return angle
}

// sincos is exact at right angles.
func sincos(degrees float64) (sin, cos float64) {
	switch Degrees(degrees) {
	case 0:
		return 0, 1
	case 90:
		return 1, 0
	case 180:
		return 0, -1
	case 270:
		return -1, 0
	}
	return math.Sincos(degrees * math.Pi / 180)
}

// Point transforms a point.
func (t Transform) Point(p Point) Point {
	x, y := p.X*t.cos-p.Y*t.sin, p.X*t.sin+p.Y*t.cos
	if t.Mirror {
		x = -x
	}
	return Point{x*t.Scale + t.Offset.X, y*t.Scale + t.Offset.Y}
}

// After returns the transform that applies inner and then t.
func (t Transform) After(inner Transform) Transform {
	turn := t.Rotation
	if inner.Mirror {
		turn = -turn
	}
	both := Place(t.Point(inner.Offset), inner.Rotation+turn, t.Mirror != inner.Mirror)
	both.Scale = t.Scale * inner.Scale
	return both
}

// Inverse returns the transform that undoes t.
func (t Transform) Inverse() Transform {
	turn := -t.Rotation
	if t.Mirror {
		turn = t.Rotation
	}
	inverse := Place(Point{}, turn, t.Mirror)
	inverse.Scale = 1 / t.Scale
	inverse.Offset = inverse.Point(t.Offset.Times(-1))
	return inverse
}

func (t Transform) vertex(v Vertex) Vertex {
	v.Point = t.Point(v.Point)
	if v.Turn != Straight {
		v.Center = t.Point(v.Center)
		if t.Mirror {
			v.Turn = -v.Turn
		}
	}
	return v
}

// Path transforms a path.
func (t Transform) Path(path Path) Path {
	moved := make(Path, len(path))
	for i, v := range path {
		moved[i] = t.vertex(v)
	}
	return moved
}

// Shape transforms a shape.
func (t Transform) Shape(s Shape) Shape {
	if s == nil {
		return nil
	}
	return t.ShapeInto(make(Shape, 0, len(s)), s)
}

// ShapeInto transforms a shape, in the memory of an earlier result that is no longer needed.
func (t Transform) ShapeInto(spare, s Shape) Shape {
	moved := resized(spare, len(s))
	for i, part := range s {
		paths := resized(moved[i].Paths, len(part.Paths))
		for j, path := range part.Paths {
			paths[j] = resized(paths[j], len(path))
			for k, v := range path {
				paths[j][k] = t.vertex(v)
			}
		}
		moved[i] = ShapePart{Paths: paths, Width: part.Width * t.Scale, Filled: part.Filled}
	}
	return moved
}

func resized[S ~[]E, E ShapePart | Path | Vertex](spare S, size int) S {
	if spare == nil || cap(spare) < size {
		return make(S, size)
	}
	return spare[:size]
}
