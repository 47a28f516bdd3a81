package odbmap

import (
	"math"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file draws the donuts, and the thermals, which are donuts that spokes cut through.

// ring is the space between two rectangles, whose corners may be rounded as far as to make ovals or circles.
type ring struct {
	outer, inner             geom.Point
	outerRadius, innerRadius float64
	corners                  model.Corners
}

// fullyRound is a radius that every rectangle cuts down to half its shorter side.
var fullyRound = math.Inf(1)

func ringOf(s odb.Standard) ring {
	v := s.Values
	r := ring{outer: geom.Point{X: v[0], Y: v[0]}, inner: geom.Point{X: v[1], Y: v[1]}, corners: s.Corners}
	switch s.Form {
	case "donut_rc", "donut_o", "rc_ths", "rc_tho", "o_ths", "oblong_ths":
		line := v[len(v)-1]
		r.outer.Y = v[1]
		r.inner = r.outer.Sub(geom.Point{X: 2 * line, Y: 2 * line})
	}
	switch s.Form {
	case "donut_r", "donut_o", "thr", "ths", "o_ths", "oblong_ths":
		r.outerRadius, r.innerRadius = fullyRound, fullyRound
	case "donut_sr", "sr_ths":
		r.innerRadius = fullyRound
	default:
		r.outerRadius, r.innerRadius = s.Radius, max(0, s.Radius-r.width())
	}
	return r
}

func (r ring) width() float64 { return (r.outer.X - r.inner.X) / 2 }

func (r ring) edge(size geom.Point, radius float64) geom.Path {
	if radius == fullyRound && size.X == size.Y {
		return geom.CirclePath(geom.Point{}, size.X/2)
	}
	return model.CorneredPad(size, radius, geom.CounterClockwise, r.corners)[0].Paths[0]
}

func (r ring) shape() geom.Shape {
	switch {
	case r.width() <= 0:
		return nil
	case min(r.inner.X, r.inner.Y) <= 0:
		return geom.Region(r.edge(r.outer, r.outerRadius))
	}
	return geom.Region(r.edge(r.outer, r.outerRadius), r.edge(r.inner, r.innerRadius))
}

func thermal(work *geom.Work, s odb.Standard) geom.Shape {
	const maxSpokes = 64
	r := ringOf(s)
	start, spokes, gap := s.Values[2], int(min(s.Values[3], maxSpokes)), s.Values[4]
	switch {
	case spokes <= 0 || gap <= 0 || r.width() <= 0:
		return r.shape()
	case s.Form == "thr":
		return r.roundEndedArcs(start, spokes, gap)
	case s.Form == "s_thr":
		return r.fourLines(gap)
	case s.Form == "ths" && r.inner.X > gap:
		// A ring that is this wide can always be cut.
		plain := model.Thermal{Outer: r.outer.X, Inner: r.inner.X, Spokes: int64(spokes), Gap: gap, Start: start}
		shape, _ := plain.Shape()
		return shape
	}
	var cuts geom.Shape
	for i := range spokes {
		cuts = append(cuts, r.spoke(start+360*float64(i)/float64(spokes), gap, strings.HasSuffix(s.Form, "tho"))...)
	}
	shape := work.Without(r.shape(), cuts)
	if s.Style == "r" {
		// Just under half the line's width leaves something to grow back.
		const almostHalf = 0.499
		shape = rounded(work, shape, almostHalf*r.width())
	}
	return shape
}

// rounded rounds the outer corners of a shape, or with a negative radius the inner ones.
func rounded(work *geom.Work, shape geom.Shape, radius float64) geom.Shape {
	if radius == 0 {
		return shape
	}
	return work.Buffer(work.Buffer(shape, -radius), radius)
}

// spoke returns what one gap removes. An oblique one aims at a corner, and removes all of it if that is open.
func (r ring) spoke(angle, gap float64, isOpen bool) geom.Shape {
	const onAxis = 1e-6
	direction := geom.Polar(1, angle)
	reach := r.outer.X + r.outer.Y
	toCorner := func(p geom.Point) geom.Point {
		return geom.Point{X: math.Copysign(1, direction.X) * p.X, Y: math.Copysign(1, direction.Y) * p.Y}
	}
	var from geom.Point
	if min(math.Abs(direction.X), math.Abs(direction.Y)) > onAxis {
		if isOpen {
			// The gap is between the inner corners of two bars.
			near := r.inner.Times(0.5).Sub(geom.Point{X: gap, Y: gap}.Times(1 / math.Sqrt2))
			return geom.Region(geom.RectPath(toCorner(near), toCorner(geom.Point{X: reach, Y: reach})))
		}
		from = toCorner(geom.Point{X: max(0, r.outer.X-r.outer.Y) / 2, Y: max(0, r.outer.Y-r.outer.X) / 2})
	}
	bar := geom.Region(geom.RectPath(geom.Point{Y: -gap / 2}, geom.Point{X: reach, Y: gap / 2}))
	return geom.Place(from, angle, false).Shape(bar)
}

func (r ring) roundEndedArcs(start float64, spokes int, gap float64) (arcs geom.Shape) {
	radius := (r.outer.X + r.inner.X) / 4
	step := 360 / float64(spokes)
	// inset is the angle from the axis of a gap to the centre of the end beside it.
	inset := math.Asin(min(1, (gap+r.width())/2/radius)) * 180 / math.Pi
	for i := 0; i < spokes && 2*inset < step; i++ {
		from := start + float64(i)*step
		arcs = append(arcs, geom.Stroke(geom.Path{
			{Point: geom.Polar(radius, from+inset)},
			{Point: geom.Polar(radius, from+step-inset), Turn: geom.CounterClockwise},
		}, r.width())...)
	}
	return arcs
}

// fourLines has the gap between the round ends that meet at each corner.
func (r ring) fourLines(gap float64) (lines geom.Shape) {
	middle := (r.outer.X + r.inner.X) / 4
	end := max(0, middle-(gap+r.width())/math.Sqrt2)
	line := geom.Stroke(geom.PathOf(pointsOf([]float64{-end, middle, end, middle})...), r.width())
	for range 4 {
		lines = append(lines, line...)
		line = quarterTurn.Shape(line)
	}
	return lines
}
