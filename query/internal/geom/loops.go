package geom

import (
	"cmp"
	"slices"
)

// simpleLoops cuts a closed ring, wherever it meets itself, into loops that do not.
// Loops without area, such as the slit to a hole, are dropped.
func simpleLoops(ring []Point) [][]Point { return loopsOf(withCrossings(ring)) }

// loopsOf cuts a closed ring wherever it comes back to a vertex.
func loopsOf(ring []Point) (loops [][]Point) {
	var open []Point
	position := map[Point]int{}
	for _, p := range ring {
		from, again := position[p]
		if !again {
			position[p] = len(open)
			open = append(open, p)
			continue
		}
		loop := append(slices.Clone(open[from:]), p)
		if area := PathOf(loop...).signedArea(); area > 1e-12 || area < -1e-12 {
			loops = append(loops, loop)
		}
		for _, q := range open[from+1:] {
			delete(position, q)
		}
		open = open[:from+1]
	}
	return loops
}

// withCrossings adds a vertex to each edge of a ring where another edge meets it.
func withCrossings(ring []Point) []Point {
	edges := slices.Collect(PathOf(ring...).edges())
	order := make([]int, len(edges))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(edges[i].box().Min.X, edges[j].box().Min.X) })
	added := make([][]Point, len(edges))
	for k, i := range order {
		e := &edges[i]
		box := edges[i].box()
		for _, j := range order[k+1:] {
			f := &edges[j]
			if f.box().Min.X > box.Max.X {
				break
			}
			if box.gap(f.box()) > 0 {
				continue
			}
			for _, p := range e.meetings(f) {
				added[i] = append(added[i], p)
				added[j] = append(added[j], p)
			}
		}
	}
	points := []Point{ring[0]}
	for i, e := range edges {
		slices.SortFunc(added[i], func(p, q Point) int { return cmp.Compare(p.Distance(e.a), q.Distance(e.a)) })
		points = append(append(points, added[i]...), e.b)
	}
	return slices.Compact(points)
}

// meetings returns the ends of either segment that lie on the other, or else where they cross.
func (e *edge) meetings(f *edge) (points []Point) {
	for _, p := range [...]Point{e.a, e.b, f.a, f.b} {
		if e.nearest(p).Distance(p) < touching && f.nearest(p).Distance(p) < touching {
			points = append(points, p)
		}
	}
	best := pair{distance: touching}
	best.approach(e, f)
	if points == nil && best.distance < touching {
		points = append(points, best.p)
	}
	return points
}
