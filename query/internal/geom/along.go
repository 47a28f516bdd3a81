package geom

import "math"

// Line is a path of one edge, such as the centre line of a track.
type Line struct{ edge edge }

// LineOf returns the first edge of a path.
func LineOf(path Path) Line {
	for e := range path.edges() {
		return Line{e}
	}
	return Line{}
}

// Length returns the line's length.
func (l Line) Length() float64 { return l.edge.length() }

// Ends returns the start and the end.
func (l Line) Ends() [2]Point { return [2]Point{l.edge.a, l.edge.b} }

// At returns the point at a distance from the start.
func (l Line) At(along float64) Point {
	e := l.edge
	switch {
	case along <= 0:
		return e.a
	case along >= e.length():
		return e.b
	case e.turn == Straight:
		return e.a.Add(e.b.Sub(e.a).towards(along))
	}
	start := e.a.Sub(e.c)
	sin, cos := math.Sincos(math.Atan2(start.Y, start.X) + float64(e.turn)*along/e.r)
	return e.c.Add(Point{cos, sin}.Times(e.r))
}

// Locate returns how far from the start the line comes nearest to a point.
func (l Line) Locate(p Point) (along float64) {
	e := l.edge
	if e.turn == Straight {
		return e.a.Distance(e.nearest(p))
	}
	upTo := e
	upTo.b = p
	if along := upTo.length(); along < e.length() {
		return along
	}
	if p.Distance(e.a) <= p.Distance(e.b) {
		return 0
	}
	return e.length()
}

// Between returns the stretch between two distances from the start, in either direction.
func (l Line) Between(from, to float64) Path {
	end := Vertex{Point: l.At(to)}
	if l.edge.turn != Straight && math.Abs(to-from) > Tolerance {
		end.Center = l.edge.c
		end.Turn = l.edge.turn * Turn(math.Copysign(1, to-from))
	}
	return Path{{Point: l.At(from)}, end}
}

// CenterLine returns the line that CappedEdge drew a shape along, given its ends.
func CenterLine(drawn Shape, from, to Point) Line {
	path := PathOf(from, to)
	// The bend is that of the stroke, or else of the first side of the last band.
	for i, part := range drawn {
		if (part.Filled || i == 0) && len(part.Paths[0]) > 1 {
			path[1].Center = part.Paths[0][1].Center
			path[1].Turn = part.Paths[0][1].Turn
		}
	}
	return LineOf(path)
}
