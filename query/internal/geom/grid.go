package geom

import (
	"math"
	"slices"
	"sort"
)

// grid makes the segments of an overlay, and remembers the circles that they came from.
type grid struct {
	origin  Point
	perMM   float64
	work    *Work
	circles []circle
	numbers map[circle]int32
	// last is the circle that was last asked for, as it was given.
	last       circle
	lastNumber int32
	// vertices is room for the path that is being drawn.
	vertices Path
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
	return cell{int32(nearestWhole(p.X*g.perMM) - g.origin.X), int32(nearestWhole(p.Y*g.perMM) - g.origin.Y)}
}

func (g *grid) point(c cell) Point {
	return Point{(float64(c.x) + g.origin.X) / g.perMM, (float64(c.y) + g.origin.Y) / g.perMM}
}

// number numbers a circle from 1.
func (g *grid) number(center Point, radius float64) int32 {
	if given := (circle{center, radius}); given != g.last || g.lastNumber == 0 {
		c := circle{center.Rounded(), Round(radius)}
		g.last = given
		g.lastNumber = g.numbers[c]
		if g.lastNumber == 0 {
			g.lastNumber = int32(len(g.circles))
			g.numbers[c] = g.lastNumber
			g.circles = append(g.circles, c)
		}
	}
	return g.lastNumber
}

// path draws a ring, with each run of chords as its arc again, and each straight run as one edge.
// Where an arc is cut moves its radius by up to Tolerance, so it is cut where its finest chords would have it.
func (g *grid) path(ring []border) Path {
	if first := ring[0]; first.isCoarse && first.from.rank() > first.to.rank() {
		first.to = g.lastStation(&first, func(cell) bool { return true })
		if first.to != first.from {
			ring[0].from = first.to
			ring = append(ring, first)
		}
	}
	g.vertices = append(g.vertices[:0], Vertex{Point: g.point(ring[0].from)})
	for len(ring) > 0 {
		var v Vertex
		var count int
		if ring[0].arc == 0 {
			count = straightRun(ring)
			v.Point = g.point(ring[count-1].to)
		} else {
			v, count = g.arcRun(ring)
		}
		g.work.advance(count)
		g.vertices = append(g.vertices, v)
		ring = ring[count:]
	}
	return slices.Clone(g.vertices)
}

// straightRun returns how many of the first borders make one straight edge.
func straightRun(ring []border) (count int) {
	first := ring[0]
	goesOn := func(b border) bool { return b.arc == 0 && !b.forks && turn(first.from, first.to, b.to) == 0 }
	for count = 1; count < len(ring) && goesOn(ring[count]); {
		count++
	}
	return count
}

// arcRun returns the edge that the first borders make, and how many it takes whole. No arc goes past a half turn.
// One that ends within a coarse chord leaves the rest of that in the ring.
func (g *grid) arcRun(ring []border) (v Vertex, count int) {
	first := ring[0]
	c := g.circles[first.arc]
	radial := func(at cell) Point { return g.point(at).Sub(c.center) }
	start := radial(first.from)
	sign := math.Copysign(1, start.cross(radial(first.to)))
	isInHalfTurn := func(at cell) bool { return start.cross(radial(at))*sign >= -touching }
	end := first.to
	for count = 1; count < len(ring) && ring[count].arc == first.arc; count++ {
		next := &ring[count]
		if radial(next.from).cross(radial(next.to))*sign <= 0 {
			break
		}
		if !isInHalfTurn(next.to) {
			if next.isCoarse {
				next.from = g.lastStation(next, isInHalfTurn)
				end = next.from
			}
			break
		}
		end = next.to
	}
	v.Point = g.point(end)
	// An arc that keeps this close to its chord has no sure direction.
	if chord := start.Distance(radial(end)); chord*chord/(8*c.radius) >= 1/g.perMM {
		v.Center = c.center
		v.Turn = Turn(sign)
	}
	return v, count
}

// lastStation returns the last of the stations that a chord passes over for which a test holds, or else its start.
// The test holds for the first ones only.
func (g *grid) lastStation(b *border, holds func(cell) bool) cell {
	c := g.circles[b.arc]
	arc := edge{a: g.point(b.from), b: g.point(b.to), c: c.center, r: c.radius}
	arc.turn = Turn(math.Copysign(1, arc.a.Sub(arc.c).cross(arc.b.Sub(arc.c))))
	all := arc.stations()
	count := sort.Search(all.count, func(n int) bool { return !holds(g.cell(arc.station(all, n))) })
	if count == 0 {
		return b.from
	}
	return g.cell(arc.station(all, count-1))
}
