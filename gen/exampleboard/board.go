package main

import (
	"fmt"
	"math"
	"slices"
)

type point struct{ x, y float64 }

func (p point) plus(x, y float64) point { return point{p.x + x, p.y + y} }

// vertex ends a straight edge, or an arc of sweep degrees counter-clockwise about a centre.
type vertex struct {
	point
	centre point
	sweep  float64
}

type path []vertex

func polyline(points ...point) (p path) {
	for _, at := range points {
		p = append(p, vertex{point: at})
	}
	return p
}

func rectangle(centre, size point) path {
	x, y := size.x/2, size.y/2
	return polyline(centre.plus(-x, -y), centre.plus(x, -y), centre.plus(x, y), centre.plus(-x, y), centre.plus(-x, -y))
}

func circle(centre point, diameter float64) path {
	right := centre.plus(diameter/2, 0)
	return path{{point: right}, {centre.plus(-diameter/2, 0), centre, 180}, {right, centre, 180}}
}

// rounded returns the board's edge, moved inwards.
func rounded(inset float64) path {
	const corner = 4
	r := corner - inset
	a := point{width - corner, corner}
	b := point{width - corner, height - corner}
	c := point{corner, height - corner}
	d := point{corner, corner}
	return path{
		{
			point: d.plus(0, -r),
		},
		{point: a.plus(0, -r)},
		{a.plus(r, 0), a, 90},
		{point: b.plus(r, 0)},
		{b.plus(0, r), b, 90},
		{point: c.plus(0, r)},
		{c.plus(-r, 0), c, 90},
		{point: d.plus(-r, 0)},
		{d.plus(0, -r), d, 90},
	}
}

// angle returns the direction from an arc's centre to a point, in degrees.
func (v vertex) angle(p point) float64 {
	return math.Mod(math.Round(math.Atan2(p.y-v.centre.y, p.x-v.centre.x)*180/math.Pi)+360, 360)
}

func (v vertex) radius() float64 { return math.Hypot(v.x-v.centre.x, v.y-v.centre.y) }

// land is a pad, and its hole if drill is not zero. A drill longer than it is wide is a slot.
type land struct {
	name        string
	size, drill point
}

type footprint struct {
	name   string
	body   point
	height float64
	land   land
	pins   []point
}

type item struct {
	part, value, maker, mpn, description string
	*footprint
}

type component struct {
	*item
	refdes          string
	at              point
	rotation        float64
	bottom, omitted bool
	nets            []string
}

// pin returns where a pin is on the board: rotated by quarter turns, and then mirrored.
func (c *component) pin(number int) point {
	p := c.pins[number-1]
	for range int(c.rotation / 90) {
		p = point{-p.y, p.x}
	}
	if c.bottom {
		p.x = -p.x
	}
	return c.at.plus(p.x, p.y)
}

func (c *component) layer() int {
	if c.bottom {
		return bottom
	}
	return top
}

// feature is a pin, a via or a mounting hole.
type feature struct {
	land
	at       point
	net      string
	owner    *component
	pin      int
	rotation float64
}

func (f feature) via() bool    { return f.land == viaLand }
func (f feature) plated() bool { return f.size.x > 0 }
func (f feature) slot() bool   { return f.drill.x != f.drill.y }

// on reports whether the feature has a pad on a copper layer.
func (f feature) on(layer int) bool {
	return f.plated() && (f.drill.x > 0 || f.owner.layer() == layer)
}

// turned returns a size of the land as it lies on the board.
func (f feature) turned(size point) point {
	if int(f.rotation)%180 != 0 {
		return point{size.y, size.x}
	}
	return size
}

// ends returns the centres of the two ends of a slot.
func (f feature) ends() (from, to point) {
	half := f.turned(point{(f.drill.x - f.drill.y) / 2, 0})
	return f.at.plus(-half.x, -half.y), f.at.plus(half.x, half.y)
}

type track struct {
	net   string
	layer int
	width float64
	path  path
}

type board struct {
	components []*component
	features   []feature
	tracks     []track
}

func (b *board) place(c component) *component {
	b.components = append(b.components, &c)
	for i, net := range c.nets {
		b.features = append(b.features, feature{c.land, c.pin(i + 1), net, &c, i + 1, c.rotation})
	}
	return &c
}

// drop takes a pin to a via.
func (b *board) drop(c *component, pin int, x, y float64) point {
	const trackWidth = 0.3
	at := c.pin(pin).plus(x, y)
	net := c.nets[pin-1]
	b.features = append(b.features, feature{land: viaLand, at: at, net: net})
	b.tracks = append(b.tracks, track{net, c.layer(), trackWidth, polyline(c.pin(pin), at)})
	return at
}

// clearances returns the openings that a plane needs.
func (b *board) clearances(net string) []path {
	const gap = 0.6 // of both sides together
	openings := []path{circle(cableHole, cableDiameter+1)}
	for _, f := range b.features {
		size := f.turned(f.size.plus(gap, gap))
		if !f.plated() {
			size = f.drill.plus(2*gap, 2*gap)
		}
		switch {
		case f.drill.x == 0 || f.net == net:
		case f.slot():
			openings = append(openings, rectangle(f.at, size))
		default:
			openings = append(openings, circle(f.at, size.x))
		}
	}
	return openings
}

func (b *board) items() (items []*item) {
	for _, c := range b.components {
		if !slices.Contains(items, c.item) {
			items = append(items, c.item)
		}
	}
	return items
}

func (b *board) nets() (nets []string) {
	for _, f := range b.features {
		if f.net != "" && !slices.Contains(nets, f.net) {
			nets = append(nets, f.net)
		}
	}
	return nets
}

func numbered(prefix string, n int) string { return fmt.Sprint(prefix, n) }
