// Package geom is plane geometry with exact arcs and stroke widths, in millimetres.
package geom

import "math"

// Point is a place in the plane.
type Point struct{ X, Y float64 }

// Add returns p moved by q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns the vector from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled about the origin.
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Distance returns how far q is from p.
func (p Point) Distance(q Point) float64 { return p.Sub(q).norm() }

// Rounded returns p on the grid of Round.
func (p Point) Rounded() Point { return Point{Round(p.X), Round(p.Y)} }

func (p Point) norm() float64         { return math.Sqrt(p.dot(p)) }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) left() Point           { return Point{-p.Y, p.X} }

// towards returns the vector of the given length in p's direction, or along X if p has none.
func (p Point) towards(length float64) Point {
	if n := p.norm(); n > 0 {
		return p.Times(length / n)
	}
	return Point{length, 0}
}

// Polar returns the point at a distance and an angle in degrees from the origin.
func Polar(radius, degrees float64) Point {
	sin, cos := sincos(degrees)
	return Point{radius * cos, radius * sin}
}

// Round rounds to the nanometre, the precision of every stored length.
func Round(mm float64) float64 {
	if rounded := nearestWhole(mm*1e6) / 1e6; rounded != 0 {
		return rounded
	}
	return 0 // never -0
}

// nearestWhole is math.Round, in instructions that processors have.
func nearestWhole(x float64) float64 {
	const belowHalf = 0.49999999999999994
	return math.Trunc(x + math.Copysign(belowHalf, x))
}

// Turn is the way an edge bends.
type Turn int8

// The ways an edge can bend.
const (
	Clockwise        Turn = -1
	Straight         Turn = 0
	CounterClockwise Turn = 1
)

// Vertex is a point of a path and the edge that arrives at it. An arc that ends
// where it starts is a full circle.
type Vertex struct {
	Point
	Center Point
	Turn   Turn
}

// Path is a chain of edges.
type Path []Vertex

// ShapePart is one connected piece of a shape. A filled part is its first path less
// the others, all closed. Otherwise it is one path drawn with a round pen of the
// given width: so a disc or a point if the path has one vertex.
type ShapePart struct {
	Paths  []Path
	Width  float64
	Filled bool
}

// Shape is the union of its parts. Nil is no geometry.
type Shape []ShapePart

// PathOf joins points with straight edges.
func PathOf(points ...Point) Path {
	path := make(Path, len(points))
	for i, p := range points {
		path[i].Point = p
	}
	return path
}

// Closed returns the path with an edge back to its start, if it lacks one.
func (p Path) Closed() Path {
	if len(p) == 0 || len(p) > 1 && p[0].Point == p[len(p)-1].Point {
		return p
	}
	return append(p[:len(p):len(p)], Vertex{Point: p[0].Point})
}

// CirclePath returns a full circle.
func CirclePath(center Point, radius float64) Path {
	start := Point{center.X + radius, center.Y}
	return Path{{Point: start}, {start, center, CounterClockwise}}
}

// RectPath returns the rectangle between two corners.
func RectPath(low, high Point) Path {
	return PathOf(low, Point{high.X, low.Y}, high, Point{low.X, high.Y}, low)
}

// Bulge returns the edge from one point to another that turns through an angle, counter-clockwise if positive.
func Bulge(from, to Point, degrees float64) Vertex {
	if degrees == 0 || from == to {
		return Vertex{Point: to}
	}
	half := to.Sub(from).Times(0.5)
	sin, cos := sincos(degrees / 2)
	center := from.Add(half).Add(half.left().Times(cos / sin))
	// An arc so flat that its centre is out of range is within a nanometre of its chord.
	if !inRange(center) {
		return Vertex{Point: to}
	}
	return Vertex{to, center, Turn(math.Copysign(1, degrees))}
}

// Stroke draws a path with a round pen.
func Stroke(path Path, width float64) Shape { return Shape{{Paths: []Path{path}, Width: width}} }

// Disc returns a filled circle; of diameter 0, a point.
func Disc(center Point, diameter float64) Shape { return Stroke(PathOf(center), diameter) }

// Region fills the first path and leaves the others open.
func Region(paths ...Path) Shape {
	closed := make([]Path, len(paths))
	for i, path := range paths {
		closed[i] = path.Closed()
	}
	return Shape{{Paths: closed, Filled: true}}
}

// Rect returns a filled rectangle about the origin.
func Rect(width, height float64) Shape {
	return Region(RectPath(Point{-width / 2, -height / 2}, Point{width / 2, height / 2}))
}

// IsDisc reports whether the part is a disc or a point.
func (p ShapePart) IsDisc() bool { return !p.Filled && len(p.Paths[0]) == 1 }

// AsPoint returns the shape's one point, if that is all it is.
func (s Shape) AsPoint() (Point, bool) {
	if len(s) == 1 && s[0].IsDisc() && s[0].Width == 0 {
		return s[0].Paths[0][0].Point, true
	}
	return Point{}, false
}

// Vertices counts the vertices of a shape.
func (s Shape) Vertices() (count int) {
	for _, part := range s {
		for _, path := range part.Paths {
			count += len(path)
		}
	}
	return count
}

// Reversed returns the path from its end to its start.
func (p Path) Reversed() Path {
	reversed := make(Path, len(p))
	for i, v := range p {
		at := len(p) - 1 - i
		reversed[at].Point = v.Point
		if i > 0 {
			reversed[at+1].Center = v.Center
			reversed[at+1].Turn = -v.Turn
		}
	}
	return reversed
}
