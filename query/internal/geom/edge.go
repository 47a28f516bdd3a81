package geom

import (
	"iter"
	"math"
)

// edge is a segment, or an arc about c of radius r.
type edge struct {
	a, b, c Point
	r       float64
	turn    Turn
}

// edges yields a path's edges; of a single point, one edge of no length.
func (p Path) edges() iter.Seq[edge] {
	return func(yield func(edge) bool) {
		if len(p) == 1 {
			yield(edge{a: p[0].Point, b: p[0].Point})
		}
		for i := 1; i < len(p); i++ {
			e := edge{a: p[i-1].Point, b: p[i].Point}
			// Rounding in the file leaves the two ends at slightly different radii.
			if r := (e.a.Distance(p[i].Center) + e.b.Distance(p[i].Center)) / 2; p[i].Turn != Straight && r > 0 {
				e.c = p[i].Center
				e.r = r
				e.turn = p[i].Turn
			}
			if !yield(e) {
				return
			}
		}
	}
}

// sweep returns the angle that an arc turns through, in (0, 2π].
func (e edge) sweep() float64 {
	if e.a == e.b {
		return 2 * math.Pi
	}
	from, to := e.a.Sub(e.c), e.b.Sub(e.c)
	angle := math.Atan2(from.cross(to), from.dot(to)) * float64(e.turn)
	if angle < 0 {
		angle += 2 * math.Pi
	}
	return angle
}

func (e edge) length() float64 {
	if e.turn == Straight {
		return e.a.Distance(e.b)
	}
	return e.r * e.sweep()
}

// pieces yields a path's edges with the arcs cut where they cross the axes of
// their centres. Each piece then lies in the box of its ends, and rises or falls throughout.
func (p Path) pieces() iter.Seq[edge] {
	return func(yield func(edge) bool) {
		for e := range p.edges() {
			if !e.cut(yield) {
				return
			}
		}
	}
}

func (e edge) cut(yield func(edge) bool) bool {
	if e.turn == Straight {
		return yield(e)
	}
	const quarter, slack = math.Pi / 2, 1e-9
	axes := [4]Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
	// A clockwise arc is walked as its reflection in the X axis.
	sign := float64(e.turn)
	start := math.Atan2((e.a.Y-e.c.Y)*sign, e.a.X-e.c.X)
	end := start + e.sweep()
	last := e.b
	for k := int(math.Floor(start/quarter+slack)) + 1; float64(k)*quarter < end-slack; k++ {
		axis := axes[k&3]
		e.b = Point{e.c.X + axis.X*e.r, e.c.Y + axis.Y*e.r*sign}
		if !yield(e) {
			return false
		}
		e.a = e.b
	}
	e.b = last
	return yield(e)
}

// Tolerance is the maximum distance of a flattened curve from the true one.
const Tolerance = 0.0002

// Flatten returns the path's points, with arcs as chords that stray by at most tolerance.
func (p Path) Flatten(tolerance float64) []Point {
	points := append(make([]Point, 0, 1+p.flatPoints(tolerance)), p[0].Point)
	for e := range p.pieces() {
		if e.turn != Straight && e.r > tolerance {
			from, to := e.a.Sub(e.c), e.b.Sub(e.c)
			start, sweep := math.Atan2(from.Y, from.X), math.Atan2(from.cross(to), from.dot(to))
			chords := chordCount(e.r, sweep, tolerance)
			for i := 1.0; i < chords; i++ {
				sin, cos := math.Sincos(start + sweep*i/chords)
				points = append(points, Point{e.c.X + e.r*cos, e.c.Y + e.r*sin})
			}
		}
		if e.b != points[len(points)-1] {
			points = append(points, e.b)
		}
	}
	return points
}

// flatPoints estimates how many points Flatten gives after the first.
func (p Path) flatPoints(tolerance float64) (count int) {
	const quarters = 4
	for e := range p.edges() {
		count++
		if e.turn != Straight && e.r > tolerance {
			count += quarters * int(chordCount(e.r, e.sweep()/quarters, tolerance))
		}
	}
	return count
}

// chordCount returns how many chords keep within a tolerance of a piece of an arc.
func chordCount(radius, sweep, tolerance float64) float64 {
	const maxChords = 4096 // a quarter turn; enough for a radius of ten metres
	return min(math.Ceil(math.Abs(sweep)/(2*math.Acos(1-tolerance/radius))), maxChords)
}

// The rest works on pieces.

// spans reports whether the direction from an arc's centre to p falls within the arc.
func (e *edge) spans(p Point) bool {
	from := e.a.Sub(e.c)
	to := e.b.Sub(e.c)
	v := p.Sub(e.c)
	sign := float64(e.turn)
	return from.cross(v)*sign >= 0 && v.cross(to)*sign >= 0 && v.dot(from.Add(to)) > 0
}

// nearest returns the point of the piece that is closest to p.
func (e *edge) nearest(p Point) Point {
	if e.turn == Straight {
		along := e.b.Sub(e.a)
		t := p.Sub(e.a).dot(along)
		if t <= 0 {
			return e.a
		} else if size := along.dot(along); t < size {
			return e.a.Add(along.Times(t / size))
		}
		return e.b
	}
	if e.spans(p) {
		return e.c.Add(p.Sub(e.c).towards(e.r))
	}
	if p.Distance(e.a) < p.Distance(e.b) {
		return e.a
	}
	return e.b
}

// pair is the closest two points found so far, one on each of two things.
type pair struct {
	p, q     Point
	distance float64
	found    bool
}

func (c *pair) offer(p, q Point) {
	d := p.Distance(q)
	// Along parallel edges the leftmost place wins, whichever way they were drawn.
	tied := c.found && d < c.distance+touching && d > c.distance-touching
	if tied && p.Add(q).precedes(c.p.Add(c.q)) || !tied && d < c.distance {
		*c = pair{p: p, q: q, distance: d, found: true}
	}
}

func (c pair) swapped() pair { return pair{p: c.q, q: c.p, distance: c.distance, found: c.found} }

// precedes orders points from left to right, and then upwards.
func (p Point) precedes(q Point) bool { return p.X < q.X-touching || p.X < q.X+touching && p.Y < q.Y }

// approach offers every pair of points at which two pieces can be closest:
// an end of either, a crossing, or where a line through an arc's centre meets both squarely.
func (c *pair) approach(e, f *edge) {
	if e.turn != Straight && f.turn == Straight {
		flipped := c.swapped()
		flipped.approach(f, e)
		*c = flipped.swapped()
		return
	}
	c.offer(e.a, f.nearest(e.a))
	c.offer(e.b, f.nearest(e.b))
	c.offer(e.nearest(f.a), f.a)
	c.offer(e.nearest(f.b), f.b)
	// try moves a candidate onto e first, so that a wrong one does no harm.
	try := func(p Point) {
		p = e.nearest(p)
		c.offer(p, f.nearest(p))
	}
	along := e.b.Sub(e.a)
	switch {
	case e.turn == Straight && along == Point{}:
	case f.turn == Straight:
		other := f.b.Sub(f.a)
		if area := along.cross(other); area != 0 {
			try(e.a.Add(along.Times(f.a.Sub(e.a).cross(other) / area)))
		}
	case e.turn == Straight:
		foot := e.a.Add(along.Times(f.c.Sub(e.a).dot(along) / along.dot(along)))
		try(foot)
		if d := foot.Distance(f.c); d < f.r {
			half := along.towards(math.Sqrt(f.r*f.r - d*d))
			try(foot.Add(half))
			try(foot.Sub(half))
		}
	case e.c != f.c:
		between := f.c.Sub(e.c)
		try(e.c.Add(between.towards(e.r)))
		try(e.c.Sub(between.towards(e.r)))
		d := between.norm()
		if x := (d*d + e.r*e.r - f.r*f.r) / (2 * d); math.Abs(x) < e.r {
			middle := e.c.Add(between.towards(x))
			half := between.left().towards(math.Sqrt(e.r*e.r - x*x))
			try(middle.Add(half))
			try(middle.Sub(half))
		}
	}
}

// crossing returns +1 or -1 if the piece passes up or down to the right of p, else 0.
func (e *edge) crossing(p Point) int {
	if (e.a.Y <= p.Y) == (e.b.Y <= p.Y) {
		return 0
	}
	x := e.a.X + (p.Y-e.a.Y)/(e.b.Y-e.a.Y)*(e.b.X-e.a.X)
	if e.turn != Straight {
		dy := p.Y - e.c.Y
		x = e.c.X + math.Copysign(math.Sqrt(max(0, e.r*e.r-dy*dy)), e.a.X+e.b.X-2*e.c.X)
		x = min(max(x, min(e.a.X, e.b.X)), max(e.a.X, e.b.X))
	}
	switch {
	case x <= p.X:
		return 0
	case e.b.Y > e.a.Y:
		return 1
	}
	return -1
}

// Quartered returns the same path with no arc longer than a quarter turn.
func (p Path) Quartered() Path {
	quartered := append(make(Path, 0, len(p)), Vertex{Point: p[0].Point})
	for e := range p.pieces() {
		if e.a != e.b {
			quartered = append(quartered, Vertex{e.b, e.c, e.turn})
		}
	}
	return quartered
}
