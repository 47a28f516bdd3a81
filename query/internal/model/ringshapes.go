package model

import (
	"math"

	"github.com/boardql/boardql/query/internal/geom"
)

// Moire is a target of rings and cross hairs.
type Moire struct {
	Diameter, RingWidth float64
	// RingGap is the space between two rings.
	RingGap                          float64
	Rings                            int64
	HairWidth, HairLength, HairAngle float64
}

// Shape draws the target about the origin.
func (m Moire) Shape() (shape geom.Shape) {
	const maxRings = 1000
	outer := m.Diameter / 2
	for n := int64(0); n < min(m.Rings, maxRings) && outer > 0; n++ {
		rings := []geom.Path{geom.CirclePath(geom.Point{}, outer)}
		if outer > m.RingWidth {
			rings = append(rings, geom.CirclePath(geom.Point{}, outer-m.RingWidth))
		}
		shape = append(shape, geom.Region(rings...)...)
		outer = outer - m.RingWidth - m.RingGap
	}
	if m.HairWidth > 0 && m.HairLength > 0 {
		for _, turn := range []float64{0, 90} {
			place := geom.Place(geom.Point{}, m.HairAngle+turn, false)
			shape = append(shape, place.Shape(geom.Rect(m.HairLength, m.HairWidth))...)
		}
	}
	return shape
}

// Thermal is a ring that spokes cut through.
type Thermal struct {
	Form         Form
	Outer, Inner float64
	Spokes       int64
	// Gap is the width of a spoke, and Start the angle of the first.
	Gap, Start float64
}

// Shape draws what is left of the ring, about the origin.
func (t Thermal) Shape() (geom.Shape, error) {
	const maxSpokes = 64
	spokes := int(min(t.Spokes, maxSpokes))
	ring := geom.Region(t.Form.Ring(t.Outer), t.Form.Ring(t.Inner))
	if spokes <= 0 || t.Gap <= 0 {
		return ring, nil
	}
	step := 360 / float64(spokes)
	// Where the sides of a spoke meet each circle, in degrees from the spoke's axis.
	far := math.Asin(t.Gap/t.Outer) * 180 / math.Pi
	near := math.Asin(t.Gap/t.Inner) * 180 / math.Pi
	spoke := geom.Region(geom.RectPath(geom.Point{Y: -t.Gap / 2}, geom.Point{X: t.Outer, Y: t.Gap / 2}))
	sector := geom.Region(geom.Path{
		{Point: geom.Polar(t.Outer/2, far)},
		{Point: geom.Polar(t.Outer/2, step-far), Turn: geom.CounterClockwise},
		{Point: geom.Polar(t.Inner/2, step-near)},
		{Point: geom.Polar(t.Inner/2, near), Turn: geom.Clockwise},
	})
	var sectors, cuts geom.Shape
	for i := range spokes {
		turn := geom.Place(geom.Point{}, t.Start+float64(i)*step, false)
		cuts = append(cuts, turn.Shape(spoke)...)
		sectors = append(sectors, turn.Shape(sector)...)
	}
	// Sectors keep their arcs exact.
	if t.Form == RoundForm && 2*near < step && t.Inner < t.Outer {
		return sectors, nil
	}
	return geom.Difference(ring, cuts)
}
