package geom

import (
	"cmp"
	"math"
	"slices"
)

// Keyholed returns a filled part as one closed path, for formats that have no holes. A level cut of no width leads
// from each hole to the nearest edge on its left.
func (p ShapePart) Keyholed() Path {
	if len(p.Paths) == 1 {
		return p.Paths[0]
	}
	k := keyholes{cuts: map[int][]keyhole{}}
	var boxes []Box
	for i, path := range p.Paths {
		if path.Clockwise() == (i == 0) {
			path = path.Reversed()
		}
		k.starts = append(k.starts, len(k.edges))
		for e := range path.pieces() {
			k.edges = append(k.edges, e)
			boxes = append(boxes, Box{e.a, e.a}.Join(Box{e.b, e.b}))
		}
	}
	k.starts = append(k.starts, len(k.edges))
	index := NewIndex(boxes)
	for ring := 1; ring < len(p.Paths); ring++ {
		k.cut(ring, index)
	}
	return k.walk(Path{{Point: k.edges[0].a}}, 0, 0)
}

// keyholes is the edges of all rings, each of which rises or falls throughout, and the cuts that start on them.
type keyholes struct {
	edges []edge
	// starts has the first edge of each ring, and then the number of edges.
	starts []int
	cuts   map[int][]keyhole
}

// keyhole is a cut from a point of an edge to the start of an edge of a hole.
type keyhole struct {
	from        Point
	ring, entry int
}

// cut joins a hole to the edge that is nearest to the left of its leftmost point. That edge is of the outline or of
// a hole that reaches further left, so the cuts make no loop.
func (k *keyholes) cut(ring int, index *Index) {
	entry := k.starts[ring]
	for i := entry; i < k.starts[ring+1]; i++ {
		if k.edges[i].a.X < k.edges[entry].a.X {
			entry = i
		}
	}
	to := k.edges[entry].a
	nearest, from := -1, Point{math.Inf(-1), to.Y}
	// Most holes have an edge close by, so the search starts short.
	for reach := 1.0; nearest < 0 && reach < 4*maxCoordinate; reach *= 4 {
		index.Search(Box{Point{to.X - reach, to.Y}, to}, func(i int) {
			x := k.edges[i].crossingOf(to.Y)
			isOutline := i < k.starts[1]
			isLeft := x >= to.X-reach && (x < to.X || isOutline && x <= to.X+Tolerance)
			isOwn := k.starts[ring] <= i && i < k.starts[ring+1]
			if isLeft && !isOwn && (x > from.X || x == from.X && i < nearest) {
				nearest, from.X = i, x
			}
		})
	}
	if nearest < 0 {
		nearest, from = 0, k.edges[0].a
	}
	k.cuts[nearest] = append(k.cuts[nearest], keyhole{from, ring, entry})
}

// crossingOf returns the X at which an edge that rises or falls throughout has a Y, which must be within its span.
func (e edge) crossingOf(y float64) float64 {
	switch {
	case e.a.Y == e.b.Y:
		return max(e.a.X, e.b.X)
	case y == e.a.Y:
		return e.a.X
	case y == e.b.Y:
		return e.b.X
	case e.turn == Straight:
		return e.a.X + (e.b.X-e.a.X)*(y-e.a.Y)/(e.b.Y-e.a.Y)
	}
	return e.c.X + math.Copysign(math.Sqrt(max(0, e.r*e.r-(y-e.c.Y)*(y-e.c.Y))), e.a.X+e.b.X-2*e.c.X)
}

// walk appends a ring from one of its edges on, and goes round each hole that is cut to from it.
func (k *keyholes) walk(path Path, ring, entry int) Path {
	first, count := k.starts[ring], k.starts[ring+1]-k.starts[ring]
	add := func(v Vertex) {
		if v.Rounded() != path.end().Rounded() {
			path = append(path, v)
		}
	}
	for n := range count {
		i := first + (entry-first+n)%count
		e := k.edges[i]
		slices.SortStableFunc(k.cuts[i], func(p, q keyhole) int {
			return cmp.Compare(e.a.Distance(p.from), e.a.Distance(q.from))
		})
		for _, hole := range k.cuts[i] {
			add(Vertex{hole.from, e.c, e.turn})
			add(Vertex{Point: k.edges[hole.entry].a})
			path = k.walk(path, hole.ring, hole.entry)
			add(Vertex{Point: hole.from})
		}
		add(Vertex{e.b, e.c, e.turn})
	}
	return path
}
