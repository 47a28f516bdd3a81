package geom

import (
	"math"
	"slices"
)

// These overlays are for artwork: they take areas only, keep arcs, and take time in proportion to their input.
// Each part of a result is one connected piece. Where arcs meet other edges, they are right within Tolerance.

// Merged returns what a shape covers, with no two parts overlapping.
func (w *Work) Merged(s Shape) Shape {
	return w.combineUntangled(s, nil, func(around winding) bool { return around[0] > 0 })
}

// Without returns what a covers and b does not.
func (w *Work) Without(a, b Shape) Shape {
	return w.combineUntangled(a, b, func(around winding) bool { return around[0] > 0 && around[1] <= 0 })
}

// Common returns what both shapes cover.
func (w *Work) Common(a, b Shape) Shape {
	return w.combineUntangled(a, b, func(around winding) bool { return around[0] > 0 && around[1] > 0 })
}

func (w *Work) combineUntangled(a, b Shape, filled func(winding) bool) Shape {
	defer w.releaseTo(w.mark())
	return w.combine(w.untangled(a), w.untangled(b), filled)
}

// untangled fills each part's outer ring by the even-odd rule, and opens all that any of its holes covers.
// Real rings cross themselves and each other, which would spoil the winding of other parts in an overlay.
func (w *Work) untangled(s Shape) (sound Shape) {
	const maxSureVertices = 4
	for _, part := range s {
		if !part.Filled || len(part.Paths) == 1 && len(part.Paths[0]) <= maxSureVertices {
			sound = append(sound, part)
			continue
		}
		var holes Shape
		for _, ring := range part.Paths[1:] {
			holes = append(holes, Region(ring)...)
		}
		filled := func(around winding) bool { return around[0]%2 != 0 && around[1] == 0 }
		pieces := w.combine(Region(part.Paths[0]), holes, filled)
		w.Hold(pieces.Bytes())
		sound = append(sound, pieces...)
	}
	return sound
}

// FilledArea adds up the exact areas of filled parts that do not overlap, such as those of Merged.
func (s Shape) FilledArea() (total float64) {
	for _, part := range s {
		area, _ := part.exactArea()
		total += area
	}
	return total
}

// rim is a piece of the boundary of a shape, and the change of winding from its right to its left.
type rim struct {
	edge
	step winding
}

func (w *Work) appendRims(rims []rim, regions Shape, operand int) []rim {
	for _, region := range regions {
		for i, path := range region.Paths {
			var step winding
			step[operand] = 1
			if path.Clockwise() == (i == 0) {
				step[operand] = -1
			}
			for e := range path.pieces() {
				w.Hold(rimBytes)
				rims = append(rims, rim{e, step})
			}
		}
	}
	return rims
}

func (w *Work) combine(a, b Shape, filled func(winding) bool) Shape {
	defer w.releaseTo(w.mark())
	first := w.pileOf(a)
	second := w.pileOf(b)
	whole := first.box.Join(second.box)
	if whole == NoBox() {
		return Shape{}
	}
	g := w.newGrid(whole)
	var segments []segment
	if first.order != nil || second.order != nil {
		segments = append(g.outline(first, 0), g.outline(second, 1)...)
	} else {
		rims := w.appendRims(w.appendRims(nil, first.regions, 0), second.regions, 1)
		for i, crowded := range w.crowdedRims(rims) {
			segments = g.appendRim(segments, &rims[i], crowded)
		}
	}
	shape := w.faces(w.borders(w.snapped(segments), filled), g.path)
	return slices.DeleteFunc(shape, func(p ShapePart) bool {
		w.advance(len(p.Paths[0]))
		return p.isSpeck()
	})
}

// isSpeck reports whether a part is only what rounding leaves between edges that are meant to be one.
func (p ShapePart) isSpeck() bool { return 2*p.Paths[0].signedArea() < Tolerance*p.Paths[0].Length() }

// crowdedRims reports which rims have another reaching into their box. In any other, a chord can stand for an arc.
func (w *Work) crowdedRims(rims []rim) []bool {
	const slack = 2e-6
	boxes := make([]Box, len(rims))
	for i := range rims {
		w.Step()
		boxes[i] = rims[i].box()
	}
	crowded := make([]bool, len(boxes))
	w.newIndex(boxes).Pairs(0, func(i, j int) {
		w.Step()
		crowded[i] = crowded[i] || boxes[i].Grown(-slack).Meets(boxes[j])
		crowded[j] = crowded[j] || boxes[j].Grown(-slack).Meets(boxes[i])
	})
	return crowded
}

// grid makes the segments of an overlay, and remembers the circles that they came from.
type grid struct {
	origin  Point
	perMM   float64
	work    *Work
	circles []circle
	numbers map[circle]int32
}

type circle struct {
	center Point
	radius float64
}

// newGrid has cells of a nanometre, or as much larger as it takes to span a box.
func (w *Work) newGrid(whole Box) *grid {
	const coarser = 10
	g := &grid{work: w, perMM: 1e6, circles: []circle{{}}, numbers: map[circle]int32{}}
	for max(whole.Size().X, whole.Size().Y)*g.perMM >= gridSide-coarser {
		g.perMM /= coarser
	}
	g.origin = Point{math.Floor(whole.Min.X * g.perMM), math.Floor(whole.Min.Y * g.perMM)}
	return g
}

func (g *grid) cell(p Point) cell {
	return cell{int32(math.Round(p.X*g.perMM) - g.origin.X), int32(math.Round(p.Y*g.perMM) - g.origin.Y)}
}

func (g *grid) point(c cell) Point {
	return Point{(float64(c.x) + g.origin.X) / g.perMM, (float64(c.y) + g.origin.Y) / g.perMM}
}

func (g *grid) number(c circle) int32 {
	if g.numbers[c] == 0 {
		g.numbers[c] = int32(len(g.circles))
		g.circles = append(g.circles, c)
	}
	return g.numbers[c]
}

func (g *grid) appendRim(segments []segment, r *rim, crowded bool) []segment {
	like := segment{step: r.step}
	from := g.cell(r.a)
	lineTo := func(p Point) {
		if to := g.cell(p); to != from {
			g.work.Hold(segmentBytes)
			segments = append(segments, like.along(from, to))
			from = to
		}
	}
	if r.turn != Straight {
		like.arc = g.number(circle{r.c.Rounded(), Round(r.r)})
		if crowded {
			r.eachStation(lineTo)
		}
	}
	lineTo(r.b)
	return segments
}

// eachStation visits the points within a piece of an arc that flatten it. They are at angles that depend on the
// radius alone, so that arcs of one circle share their chords.
func (e *edge) eachStation(visit func(Point)) {
	const quarter, maxChords, slack = math.Pi / 2, 4096, 0.01
	if e.r <= Tolerance {
		return
	}
	step := quarter / min(math.Ceil(quarter/(2*math.Acos(1-Tolerance/e.r))), maxChords)
	sign := float64(e.turn)
	from, to := e.a.Sub(e.c), e.b.Sub(e.c)
	start := math.Atan2(from.Y*sign, from.X) / step
	end := start + math.Atan2(from.cross(to)*sign, from.dot(to))/step
	for k := math.Ceil(start + slack); k < end-slack; k++ {
		sin, cos := math.Sincos(k * step)
		visit(Point{e.c.X + e.r*cos, e.c.Y + e.r*sin*sign})
	}
}

// path draws a ring, with each run of chords as its arc again, and each straight run as one edge.
func (g *grid) path(ring []border) Path {
	path := Path{{Point: g.point(ring[0].from)}}
	for len(ring) > 0 {
		count, bend := g.run(ring)
		g.work.advance(count)
		v := Vertex{Point: g.point(ring[count-1].to), Turn: bend}
		if bend != Straight {
			v.Center = g.circles[ring[0].arc].center
		}
		path = append(path, v)
		ring = ring[count:]
	}
	return path
}

// run returns how many of the first borders make one edge, and how it bends. No arc goes past a half turn.
func (g *grid) run(ring []border) (count int, bend Turn) {
	first := ring[0]
	if first.arc == 0 {
		goesOn := func(b border) bool { return b.arc == 0 && !b.forks && turn(first.from, first.to, b.to) == 0 }
		for count = 1; count < len(ring) && goesOn(ring[count]); {
			count++
		}
		return count, Straight
	}
	c := g.circles[first.arc]
	radial := func(at cell) Point { return g.point(at).Sub(c.center) }
	start := radial(first.from)
	sign := math.Copysign(1, start.cross(radial(first.to)))
	for count = 1; count < len(ring) && ring[count].arc == first.arc; count++ {
		to := radial(ring[count].to)
		if radial(ring[count].from).cross(to)*sign <= 0 || start.cross(to)*sign < -touching {
			break
		}
	}
	// An arc that keeps this close to its chord has no sure direction.
	chord := start.Distance(radial(ring[count-1].to))
	if chord*chord/(8*c.radius) < 1/g.perMM {
		return count, Straight
	}
	return count, Turn(sign)
}
