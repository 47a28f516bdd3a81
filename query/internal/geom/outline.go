package geom

import "slices"

// Cap is how a stroke ends.
type Cap uint8

// The caps. A square cap reaches half the width past the end, and a flat one stops at it.
const (
	RoundCap Cap = iota
	SquareCap
	FlatCap
)

// Capped draws a path with a pen of any cap. Joins are round.
func Capped(path Path, width float64, end Cap) Shape {
	if end == RoundCap || width == 0 || path.isLoop() || len(path) == 1 && end == FlatCap {
		return Stroke(path, width)
	}
	edges := slices.Collect(path.edges())
	var shape Shape
	for i, e := range edges {
		if i > 0 {
			shape = append(shape, Disc(e.a, width)...)
		}
		squareStart := end == SquareCap && i == 0
		squareEnd := end == SquareCap && i == len(edges)-1
		shape = append(shape, e.capped(width/2, squareStart, squareEnd)...)
	}
	return shape
}

// CappedEdge draws the nth edge of a path, from 0, as its share of what Capped draws.
func CappedEdge(path Path, n int, width float64, end Cap) Shape {
	own := Path{{Point: path[n].Point}, path[n+1]}
	first := n == 0
	last := n == len(path)-2
	if end == RoundCap || width == 0 || path.isLoop() || !first && !last {
		return Stroke(own, width)
	}
	e := slices.Collect(own.edges())[0]
	shape := e.capped(width/2, first && end == SquareCap, last && end == SquareCap)
	if !first {
		shape = append(shape, Disc(e.a, width)...)
	}
	if !last {
		shape = append(shape, Disc(e.b, width)...)
	}
	return shape
}

// isLoop reports whether a path goes somewhere and comes back.
func (p Path) isLoop() bool {
	isCircle := len(p) == 2 && p[1].Turn != Straight
	return (len(p) > 2 || isCircle) && p[0].Point == p.end()
}

// capped draws an edge r wide on each side, with flat ends that are square where asked.
func (e edge) capped(r float64, squareStart, squareEnd bool) (shape Shape) {
	before := e.a.Add(e.heading(e.a).Times(-r))
	after := e.b.Add(e.heading(e.b).Times(r))
	switch {
	case squareStart && e.turn == Straight:
		e.a = before
	case squareStart:
		shape = append(shape, Region(edge{a: before, b: e.a}.band(r, false))...)
	}
	switch {
	case squareEnd && e.turn == Straight:
		e.b = after
	case squareEnd:
		shape = append(shape, Region(edge{a: e.b, b: after}.band(r, false))...)
	}
	return append(shape, Region(e.band(r, false))...)
}

// heading returns the unit direction of travel at one of the edge's ends.
func (e edge) heading(at Point) Point {
	if e.turn == Straight {
		return e.b.Sub(e.a).towards(1)
	}
	return at.Sub(e.c).left().towards(float64(e.turn))
}

// band returns the counter-clockwise outline of an edge drawn r wide on each side.
func (e edge) band(r float64, round bool) Path {
	side := func(at Point, sign float64) Point {
		if e.turn != Straight && sign == float64(e.turn) && e.r <= r {
			return e.c // the inner side shrinks to the centre
		}
		return at.Add(e.heading(at).left().Times(sign * r))
	}
	path := Path{
		{Point: side(e.a, -1)},
		{side(e.b, -1), e.c, e.turn},
		{Point: side(e.b, 1)},
		{side(e.a, 1), e.c, -e.turn},
		{Point: side(e.a, -1)},
	}
	if round {
		path[2].Center = e.b
		path[2].Turn = CounterClockwise
		path[4].Center = e.a
		path[4].Turn = CounterClockwise
	}
	return path
}

// Regions returns a part as filled parts whose union it is. A stroke of no width has none.
func (p ShapePart) Regions() Shape { return unlimited.regions(p) }

func (w *Work) regions(p ShapePart) (regions Shape) {
	const bandBytes = partBytes + 5*vertexBytes
	w.Step()
	r := p.Width / 2
	if p.Filled {
		return Shape{p}
	} else if r == 0 {
		return nil
	}
	for e := range p.Paths[0].edges() {
		w.Hold(bandBytes)
		switch {
		case e.a == e.b && e.turn == Straight:
			regions = append(regions, Region(CirclePath(e.a, r))...)
		case e.a == e.b && e.r > r:
			regions = append(regions, Region(CirclePath(e.c, e.r+r), CirclePath(e.c, e.r-r))...)
		case e.a == e.b:
			regions = append(regions, Region(CirclePath(e.c, e.r+r))...)
		case e.turn == Straight, e.r > r && (e.a.Distance(e.b) > p.Width || e.length() < 3*e.r):
			regions = append(regions, Region(e.band(r, true))...)
		default:
			// The caps would cross each other, or the inner side.
			for _, path := range []Path{e.band(r, false), CirclePath(e.a, r), CirclePath(e.b, r)} {
				regions = append(regions, Region(path)...)
			}
		}
	}
	return regions
}

// Boundary returns the edges of what a shape covers, as lines; of a line, its two ends.
func (w *Work) Boundary(s Shape) Shape {
	defer w.releaseTo(w.mark())
	var regions, boundary Shape
	for _, part := range s {
		regions = append(regions, w.regions(part)...)
		if path := part.Paths[0]; !part.Filled && part.Width == 0 && path[0].Point != path[len(path)-1].Point {
			boundary = append(boundary, Disc(path[0].Point, 0)...)
			boundary = append(boundary, Disc(path.end(), 0)...)
		}
	}
	if !w.disjoint(regions) || slices.ContainsFunc(regions, ShapePart.fractured) {
		regions = w.Merged(regions)
	}
	for _, region := range regions {
		for _, ring := range region.Paths {
			boundary = append(boundary, Stroke(ring, 0)...)
		}
	}
	return boundary
}

// fractured reports whether the outer ring comes back to a vertex, as it does
// where an exporter cuts a slit to each hole. The slits are not boundary.
func (p ShapePart) fractured() bool {
	const shortest = 8
	if len(p.Paths[0]) < shortest {
		return false
	}
	seen := map[Point]int{}
	for i, v := range p.Paths[0][1:] {
		if last, again := seen[v.Point]; again && last < i-1 {
			return true
		}
		seen[v.Point] = i
	}
	return false
}

// Pierced fills an outline and opens its cutouts. Cutouts that overlap each
// other or the edge, or lie outside it, are subtracted so that the area holds.
func (w *Work) Pierced(outline Path, cutouts []Path) (Shape, error) {
	whole := Region(outline)
	inside := w.Prepare(whole)
	var holes Shape
	prepared := make([]*Prepared, len(cutouts))
	boxes := make([]Box, len(cutouts))
	simple := true
	for i, cutout := range cutouts {
		prepared[i] = w.Prepare(Region(cutout))
		boxes[i] = prepared[i].Box
		holes = append(holes, prepared[i].Shape...)
		if simple {
			within, err := w.Contains(inside, prepared[i])
			simple = within && err == nil
		}
	}
	index := w.newIndex(boxes)
	for i := 0; i < len(boxes) && simple; i++ {
		index.Search(boxes[i].Grown(touching), func(j int) {
			w.Step()
			simple = simple && (j <= i || !w.Within(prepared[i], prepared[j], 0))
		})
	}
	if simple {
		return Region(append([]Path{outline}, cutouts...)...), nil
	}
	return w.Difference(whole, holes)
}

// Clear returns a shape less those voids that touch it. Where they are plain
// holes in one region, its rings and theirs stay as they are.
func (w *Work) Clear(s Shape, voids []*Prepared) (Shape, error) {
	defer w.releaseTo(w.mark())
	prepared := w.Prepare(s)
	var cut Shape
	for _, void := range voids {
		if w.Within(prepared, void, 0) {
			for _, part := range void.Shape {
				cut = append(cut, w.regions(part)...)
			}
		}
	}
	if cut == nil {
		return s, nil
	}
	hasHoles := func(p ShapePart) bool { return len(p.Paths) > 1 }
	if regions := w.regions(s[0]); len(s) == 1 && len(regions) == 1 && !slices.ContainsFunc(cut, hasHoles) {
		holes := slices.Clone(regions[0].Paths[1:])
		for _, part := range cut {
			holes = append(holes, part.Paths[0])
		}
		return w.Pierced(regions[0].Paths[0], holes)
	}
	return w.Difference(s, cut)
}
