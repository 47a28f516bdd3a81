package geom

import (
	"math"
	"slices"
)

// These overlays are for artwork: they take areas only, keep arcs, cannot fail, and take time in proportion to their
// input. Each part of a result is one connected piece. Where arcs meet other edges, they are right within Tolerance.

// Merged returns what a shape covers, with no two parts overlapping.
func Merged(s Shape) Shape {
	return combine(s.untangled(), nil, func(w winding) bool { return w[0] > 0 })
}

// Without returns what a covers and b does not.
func Without(a, b Shape) Shape {
	return combine(a.untangled(), b.untangled(), func(w winding) bool { return w[0] > 0 && w[1] <= 0 })
}

// Common returns what both shapes cover.
func Common(a, b Shape) Shape {
	return combine(a.untangled(), b.untangled(), func(w winding) bool { return w[0] > 0 && w[1] > 0 })
}

// untangled fills each part's outer ring by the even-odd rule, and opens all that any of its holes covers.
// Real rings cross themselves and each other, which would spoil the winding of other parts in an overlay.
func (s Shape) untangled() (sound Shape) {
	const mostSureVertices = 4
	for _, part := range s {
		if !part.Filled || len(part.Paths) == 1 && len(part.Paths[0]) <= mostSureVertices {
			sound = append(sound, part)
			continue
		}
		var holes Shape
		for _, ring := range part.Paths[1:] {
			holes = append(holes, Region(ring)...)
		}
		filled := func(w winding) bool { return w[0]%2 != 0 && w[1] == 0 }
		sound = append(sound, combine(Region(part.Paths[0]), holes, filled)...)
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

func appendRims(rims []rim, s Shape, operand int) []rim {
	for _, part := range s {
		for _, region := range part.Regions() {
			for i, path := range region.Paths {
				var step winding
				step[operand] = 1
				if path.Clockwise() == (i == 0) {
					step[operand] = -1
				}
				for e := range path.pieces() {
					rims = append(rims, rim{e, step})
				}
			}
		}
	}
	return rims
}

func combine(a, b Shape, filled func(winding) bool) Shape {
	rims := appendRims(appendRims(nil, a, 0), b, 1)
	if rims == nil {
		return Shape{}
	}
	boxes := make([]Box, len(rims))
	whole := NoBox()
	for i := range rims {
		boxes[i] = rims[i].box()
		whole = whole.Join(boxes[i])
	}
	g := newGrid(whole)
	for i, crowded := range crowdedBoxes(boxes) {
		g.add(&rims[i], crowded)
	}
	shape := faces(borders(snapped(g.segments), filled), g.path)
	return slices.DeleteFunc(shape, Part.isSpeck)
}

// isSpeck reports whether a part is only what rounding leaves between edges that are meant to be one.
func (p Part) isSpeck() bool { return 2*p.Paths[0].signedArea() < Tolerance*p.Paths[0].Length() }

// crowdedBoxes reports which boxes have another reaching into them. In any other, a chord can stand for an arc.
func crowdedBoxes(boxes []Box) []bool {
	const slack = 2e-6
	crowded := make([]bool, len(boxes))
	NewIndex(boxes).Pairs(0, func(i, j int) {
		crowded[i] = crowded[i] || boxes[i].Grown(-slack).Meets(boxes[j])
		crowded[j] = crowded[j] || boxes[j].Grown(-slack).Meets(boxes[i])
	})
	return crowded
}

// grid holds the segments of an overlay, and remembers the circles that they came from.
type grid struct {
	origin   Point
	perMM    float64
	segments []segment
	circles  []circle
	numbers  map[circle]int32
}

type circle struct {
	center Point
	radius float64
}

// newGrid has cells of a nanometre, or as much larger as it takes to span a box.
func newGrid(whole Box) *grid {
	const coarser = 10
	g := &grid{perMM: 1e6, circles: []circle{{}}, numbers: map[circle]int32{}}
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

func (g *grid) add(r *rim, crowded bool) {
	like := segment{step: r.step}
	from := g.cell(r.a)
	lineTo := func(p Point) {
		if to := g.cell(p); to != from {
			g.segments = append(g.segments, like.along(from, to))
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
}

// eachStation visits the points within a piece of an arc that flatten it. They are at angles that depend on the
// radius alone, so that arcs of one circle share their chords.
func (e *edge) eachStation(visit func(Point)) {
	const quarter, mostChords, slack = math.Pi / 2, 4096, 0.01
	if e.r <= Tolerance {
		return
	}
	step := quarter / min(math.Ceil(quarter/(2*math.Acos(1-Tolerance/e.r))), mostChords)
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
