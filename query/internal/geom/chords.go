package geom

import (
	"math"
	"slices"
)

// An overlay works on straight segments, and puts the arcs back afterwards. Where nothing comes between an arc and its
// chord, that chord can stand for it. So an arc is halved, at its stations, only as far as another edge requires: it
// has the finest chords where the two cross or touch, and ever longer ones away from there.

// stations are the points within a piece of an arc that flatten it. They are at angles that depend on the radius alone,
// so that arcs of one circle share their chords.
type stations struct {
	// step is the angle between two, and first the number of steps from the X axis to the first.
	step, first float64
	count       int
}

// stationStep returns the angle between the stations of a circle.
func stationStep(radius float64) float64 {
	const quarter, maxChords = math.Pi / 2, 4096
	return quarter / min(math.Ceil(quarter/(2*math.Acos(1-Tolerance/radius))), maxChords)
}

func (e *edge) stations() stations {
	const slack = 0.01
	if e.turn == Straight || e.r <= Tolerance {
		return stations{}
	}
	step := stationStep(e.r)
	sign := float64(e.turn)
	from, to := e.a.Sub(e.c), e.b.Sub(e.c)
	start := math.Atan2(from.Y*sign, from.X) / step
	end := start + math.Atan2(from.cross(to)*sign, from.dot(to))/step
	first := math.Ceil(start + slack)
	return stations{step: step, first: first, count: int(max(0, math.Ceil(end-slack)-first))}
}

// station returns one of a piece's stations, from 0.
func (e *edge) station(s stations, n int) Point {
	sin, cos := math.Sincos((s.first + float64(n)) * s.step)
	return Point{e.c.X + e.r*cos, e.c.Y + e.r*sin*float64(e.turn)}
}

// chording has the stations that the rims of an overlay need.
type chording struct {
	work *Work
	rims []rim
	// margin is how far the grid may move a point.
	margin float64
	// trees has the position among the forks of each rim's first, or 0 if it stays one chord.
	trees []int32
	// isCrowded marks the rims that have another reaching into their box.
	isCrowded []bool
	// forks starts with a dummy.
	forks []fork
	// arcs has the stations of each rim that another has come near, and numbers its position there, from 1.
	arcs    []stations
	numbers []int32
}

// fork is a station at which a stretch of an arc is halved, with the forks of its two halves, or 0.
type fork struct {
	at     Point
	halves [2]int32
}

// bow is a stretch of a rim, with the area between it and its chord.
type bow struct {
	a, b Point
	// normal is the unit vector across the chord, and rise how far the rim bulges that way.
	normal Point
	rise   float64
	rim    int
	// from and to are the range of the stations within it.
	from, to int
	// parent is the fork of which it is a half, or 0 for a whole rim.
	parent, half int32
}

func (g *grid) newChording(rims []rim) *chording {
	const cellsOfMargin = 3
	w := g.work
	c := &chording{work: w, rims: rims, margin: cellsOfMargin / g.perMM, forks: make([]fork, 1)}
	if !slices.ContainsFunc(rims, func(r rim) bool { return r.turn != Straight }) {
		return c
	}
	c.trees = make([]int32, len(rims))
	c.isCrowded = make([]bool, len(rims))
	c.numbers = make([]int32, len(rims))
	boxes := make([]Box, len(rims))
	for i := range rims {
		w.Step()
		boxes[i] = rims[i].box()
	}
	w.eachPair(boxes, func(i, j int) {
		w.Step()
		crowdsI := rims[i].turn != Straight && reachesInto(boxes[j], boxes[i])
		crowdsJ := rims[j].turn != Straight && reachesInto(boxes[i], boxes[j])
		if crowdsI || crowdsJ {
			c.isCrowded[i] = c.isCrowded[i] || crowdsI
			c.isCrowded[j] = c.isCrowded[j] || crowdsJ
			p, q := c.whole(i), c.whole(j)
			c.separate(&p, &q)
		}
	})
	return c
}

// reachesInto reports whether a box does more than touch another.
func reachesInto(box, other Box) bool {
	const slack = 2e-6
	return other.Grown(-slack).Meets(box)
}

func (c *chording) whole(i int) bow {
	r := &c.rims[i]
	b := bow{a: r.a, b: r.b, rim: i}
	if r.turn != Straight {
		if c.numbers[i] == 0 {
			c.arcs = append(c.arcs, r.stations())
			c.numbers[i] = int32(len(c.arcs))
		}
		b.to = c.arcs[c.numbers[i]-1].count
	}
	b.measure(&r.edge)
	return b
}

func (b *bow) measure(e *edge) {
	b.normal = b.b.Sub(b.a).left().towards(1)
	if e.turn == Straight {
		return
	}
	b.normal = b.normal.Times(-float64(e.turn))
	// Rounding in the file leaves the ends off the circle. The stations may then lie on either side of the chord.
	offCircle := math.Abs(b.a.Distance(e.c)-e.r) + math.Abs(b.b.Distance(e.c)-e.r)
	b.rise = math.Abs(e.r-b.a.Sub(e.c).dot(b.normal)) + offCircle
	if offCircle > Tolerance/100 {
		b.normal = Point{}
	}
}

// liesBeside reports whether another bow is wholly outside the band between this one's chord and its top.
func (b *bow) liesBeside(other *bow, margin float64) bool {
	first, second := other.a.Sub(b.a).dot(b.normal), other.b.Sub(b.a).dot(b.normal)
	if first > second {
		first, second = second, first
	}
	bulge := other.rise * other.normal.dot(b.normal)
	switch {
	case other.normal == Point{}:
		return false
	case bulge < 0:
		first += bulge
	default:
		second += bulge
	}
	return first > b.rise+margin || second < -margin
}

// separate halves two bows until they lie apart, or have no stations left.
func (c *chording) separate(p, q *bow) {
	c.work.Step()
	if p.liesBeside(q, c.margin) || q.liesBeside(p, c.margin) {
		return
	}
	ofP, ofQ := boxBetween(p.a, p.b), boxBetween(q.a, q.b)
	halvesP, halvesQ := p.from < p.to && reachesInto(ofQ, ofP), q.from < q.to && reachesInto(ofP, ofQ)
	if halvesQ && (!halvesP || q.rise > p.rise) {
		p, q = q, p
	} else if !halvesP {
		return
	}
	first, second := c.halve(p)
	c.separate(&first, q)
	c.separate(&second, q)
}

func (c *chording) halve(b *bow) (first, second bow) {
	e := &c.rims[b.rim].edge
	middle := (b.from + b.to) / 2
	link := &c.trees[b.rim]
	if b.parent != 0 {
		link = &c.forks[b.parent].halves[b.half]
	}
	own := *link
	if own == 0 {
		own = int32(len(c.forks))
		*link = own
		c.work.Hold(forkBytes)
		c.forks = append(c.forks, fork{at: e.station(c.arcs[c.numbers[b.rim]-1], middle)})
	}
	at := c.forks[own].at
	first = bow{a: b.a, b: at, rim: b.rim, from: b.from, to: middle, parent: own}
	second = bow{a: at, b: b.b, rim: b.rim, from: middle + 1, to: b.to, parent: own, half: 1}
	first.measure(e)
	second.measure(e)
	return first, second
}

// segments returns the chords of all the rims.
func (c *chording) segments(g *grid) []segment {
	chain := chordChain{grid: g, segments: make([]segment, 0, len(c.rims)+len(c.forks))}
	for i := range c.rims {
		chain.start(&c.rims[i])
		if c.trees != nil {
			chain.like.isCoarse = c.isCrowded[i]
			c.follow(&chain, c.trees[i])
		}
		chain.lineTo(c.rims[i].b)
	}
	return chain.segments
}

func (c *chording) follow(chain *chordChain, own int32) {
	if own != 0 {
		f := &c.forks[own]
		c.follow(chain, f.halves[0])
		chain.lineTo(f.at)
		c.follow(chain, f.halves[1])
	}
}

// chordChain makes the segments of one rim after another.
type chordChain struct {
	grid     *grid
	segments []segment
	like     segment
	from     cell
}

func (c *chordChain) start(r *rim) {
	c.like = segment{step: r.step}
	c.from = c.grid.cell(r.a)
	if r.turn != Straight {
		c.like.arc = c.grid.number(r.c, r.r)
	}
}

func (c *chordChain) lineTo(p Point) {
	if to := c.grid.cell(p); to != c.from {
		c.grid.work.Hold(segmentBytes)
		c.segments = append(c.segments, c.like.along(c.from, to))
		c.from = to
	}
}

// flattened returns the chords of some regions between all their stations.
func (g *grid) flattened(regions Shape, operand int) []segment {
	chain := chordChain{grid: g}
	for _, r := range g.work.appendRims(nil, regions, operand) {
		chain.start(&r)
		all := r.stations()
		for n := range all.count {
			chain.lineTo(r.station(all, n))
		}
		chain.lineTo(r.b)
	}
	return chain.segments
}
