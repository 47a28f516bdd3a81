package geom

import (
	"cmp"
	"slices"
)

// polygon is closed rings of points on the grid, the outer one first.
type polygon [][]Point

func (p Path) onGrid() []Point {
	points := p.Flatten(Tolerance)
	for i := range points {
		points[i] = points[i].Rounded()
	}
	return slices.Compact(points)
}

// onGrid counts the points of a path against the limit before it makes them.
func (w *Work) onGrid(p Path) []Point {
	if w != nil {
		w.Hold(p.flatPoints(Tolerance) * vertexBytes)
	}
	return p.onGrid()
}

func (p polygon) points() (count int) {
	for _, ring := range p {
		count += len(ring)
	}
	return count
}

func (p polygon) part() ShapePart {
	rings := make([]Path, len(p))
	for i, ring := range p {
		rings[i] = PathOf(ring...)
	}
	return ShapePart{Paths: rings, Filled: true}
}

// polygons flattens a shape that has only areas, as polygons that are valid together.
func (w *Work) polygons(s Shape) []polygon {
	var flat []polygon
	for _, part := range s {
		for _, region := range w.regions(part) {
			rings := make(polygon, len(region.Paths))
			for i, path := range region.Paths {
				rings[i] = w.onGrid(path)
			}
			flat = append(flat, rings)
		}
	}
	// The library's test of a polygon can take quadratic time, and merging does not.
	const maxTested = 4000
	switch {
	case len(flat) != 1:
	case flat[0].points() > maxTested:
		if whole, isOne := w.aroundLooseHoles(flat[0]); isOne {
			return []polygon{whole}
		}
	// The outline of a stroke is valid as it is built, unless it is thin enough for the grid to fold it.
	case s[0].Width > 10*Tolerance && s[0].Paths[0].straight(), len(flat[0]) == 1 && convexTurn(flat[0][0]) != Straight,
		flat[0].inLibraryForm().Validate() == nil:
		return flat
	}
	return w.merged(flat)
}

func (w *Work) merged(flat []polygon) (merged []polygon) {
	all := make(Shape, len(flat))
	for i, p := range flat {
		all[i] = p.part()
	}
	for _, part := range w.Merged(all) {
		merged = append(merged, w.simpleRings(part))
	}
	return merged
}

// simpleRings cuts the rings of a flat part of an overlay where they touch themselves.
func (w *Work) simpleRings(p ShapePart) (rings polygon) {
	for _, path := range p.Paths {
		w.advance(len(path))
		rings = append(rings, loopsOf(path.Flatten(Tolerance))...)
	}
	outer := max(0, slices.IndexFunc(rings, func(ring []Point) bool { return !PathOf(ring...).Clockwise() }))
	rings[0], rings[outer] = rings[outer], rings[0]
	return rings
}

// aroundLooseHoles is merged for one polygon, of whose holes most are convex and lie apart from all other edges.
// Those take no part in the overlay. It fails if there are none, or if the polygon falls apart.
func (w *Work) aroundLooseHoles(p polygon) (whole polygon, isOne bool) {
	holes := p[1:]
	boxes := make([]Box, len(holes))
	turns := make([]Turn, len(holes))
	outline := w.Prepare(Shape{p[:1].part()})
	for i, hole := range holes {
		w.advance(len(hole))
		boxes[i] = NoBox()
		for _, at := range hole {
			boxes[i] = boxes[i].Join(Box{at, at})
		}
		if !outline.MayReach(boxes[i]) {
			turns[i] = convexTurn(hole)
		}
	}
	w.eachPair(boxes, func(i, j int) {
		w.Step()
		turns[i] = Straight
		turns[j] = Straight
	})
	tangled := polygon{p[0]}
	for i, hole := range holes {
		if turns[i] == Straight {
			tangled = append(tangled, hole)
		}
	}
	if len(tangled) == len(p) {
		return nil, false
	}
	merged := w.merged([]polygon{tangled})
	if len(merged) != 1 {
		return nil, false
	}
	whole = merged[0]
	filled := w.Prepare(Shape{whole.part()})
	for i, hole := range holes {
		w.Step()
		if turns[i] == Straight || !filled.Encloses(hole[0]) {
			continue
		}
		if turns[i] == CounterClockwise {
			slices.Reverse(hole)
		}
		// An overlay starts a hole just before its leftmost point.
		corners := hole[:len(hole)-1]
		start := (slices.Index(corners, leftmost(corners)) + len(corners) - 1) % len(corners)
		slices.Reverse(corners[:start])
		slices.Reverse(corners[start:])
		slices.Reverse(corners)
		hole[len(corners)] = corners[0]
		whole = append(whole, hole)
	}
	sortFromLeft(whole[1:])
	return whole, true
}

func compareFromLeft(p, q Point) int {
	if p.X != q.X {
		return cmp.Compare(p.X, q.X)
	}
	return cmp.Compare(p.Y, q.Y)
}

func leftmost(ring []Point) Point { return slices.MinFunc(ring, compareFromLeft) }

// sortFromLeft puts rings in the order in which an overlay meets them.
func sortFromLeft(rings [][]Point) {
	type keyed struct {
		leftmost Point
		ring     []Point
	}
	order := make([]keyed, len(rings))
	for i, ring := range rings {
		order[i] = keyed{leftmost(ring), ring}
	}
	slices.SortStableFunc(order, func(a, b keyed) int { return compareFromLeft(a.leftmost, b.leftmost) })
	for i := range order {
		rings[i] = order[i].ring
	}
}

// convexTurn returns the way that a closed ring turns at every point, if it goes round once. Else it returns Straight.
func convexTurn(ring []Point) Turn {
	const minPoints, reversalsOfOneRound = 4, 2
	// Less than this may be the error of the arithmetic, on a line.
	const minCross = 1e-10
	if len(ring) < minPoints || ring[0] != ring[len(ring)-1] {
		return Straight
	}
	var lefts, rights, reversals int
	last := ring[0].Sub(ring[len(ring)-2])
	for i := 1; i < len(ring); i++ {
		next := ring[i].Sub(ring[i-1])
		if cross := last.cross(next); cross > minCross {
			lefts++
		} else if cross < -minCross {
			rights++
		}
		if last.precedes(Point{}) != next.precedes(Point{}) {
			reversals++
		}
		last = next
	}
	switch corners := len(ring) - 1; {
	case reversals != reversalsOfOneRound:
	case lefts == corners:
		return CounterClockwise
	case rights == corners:
		return Clockwise
	}
	return Straight
}
