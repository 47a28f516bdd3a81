package model

import (
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// DiamondPad has its corners on the axes. Like every pad shape here, it is centred on the origin.
func DiamondPad(width, height float64) geom.Shape {
	right := geom.Point{X: width / 2}
	top := geom.Point{Y: height / 2}
	return geom.Region(geom.PathOf(right, top, right.Times(-1), top.Times(-1)))
}

// TrianglePad points up.
func TrianglePad(base, height float64) geom.Shape {
	left := geom.Point{X: -base / 2, Y: -height / 2}
	right := geom.Point{X: base / 2, Y: -height / 2}
	return geom.Region(geom.PathOf(left, right, geom.Point{Y: height / 2}))
}

// OvalPad is a rectangle whose short sides are half circles.
func OvalPad(width, height float64) geom.Shape {
	end := geom.Point{X: max(0, width-height) / 2, Y: max(0, height-width) / 2}
	return geom.Stroke(slices.Compact(geom.PathOf(end.Times(-1), end)), min(width, height))
}

const (
	hexagonCorners = 6
	octagonCorners = 8
)

// regularPolygon has a corner at the top, and its size is across corners.
func regularPolygon(corners int, size float64) geom.Path {
	path := make(geom.Path, corners)
	for i := range path {
		path[i].Point = geom.Polar(size/2, 90+360*float64(i)/float64(corners))
	}
	return path
}

// Form is the shape of a regular pad, or of each edge of a donut or thermal.
type Form uint8

// The forms. A hexagon and an octagon have a corner at the top, and are measured across corners.
const (
	RoundForm Form = iota
	SquareForm
	HexagonForm
	OctagonForm
)

// Ring returns the form's edge.
func (f Form) Ring(size float64) geom.Path {
	switch f {
	case SquareForm:
		return geom.Rect(size, size)[0].Paths[0]
	case HexagonForm:
		return regularPolygon(hexagonCorners, size)
	case OctagonForm:
		return regularPolygon(octagonCorners, size)
	default:
		return geom.CirclePath(geom.Point{}, size/2)
	}
}

// Corners says which corners of a rectangle are cut, counter-clockwise from the upper right.
type Corners [4]bool

// CorneredPad is a rectangle whose chosen corners are cut (geom.Straight) or rounded (geom.CounterClockwise).
func CorneredPad(size geom.Point, by float64, turn geom.Turn, chosen Corners) geom.Shape {
	by = min(by, size.X/2, size.Y/2)
	var path geom.Path
	for i, sign := range []geom.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}} {
		corner := geom.Point{X: sign.X * size.X / 2, Y: sign.Y * size.Y / 2}
		isCut := by > 0 && chosen[i]
		if !isCut {
			path = append(path, geom.Vertex{Point: corner})
			continue
		}
		center := corner.Sub(sign.Times(by))
		from := center.Add(geom.Polar(by, 90*float64(i)))
		to := center.Add(geom.Polar(by, 90*float64(i+1)))
		path = append(path, geom.Vertex{Point: from}, geom.Vertex{Point: to, Center: center, Turn: turn})
	}
	return geom.Region(path)
}

// EllipsePad follows the curve with circular arcs, each through three of its points.
func EllipsePad(width, height float64) geom.Shape {
	const arcs = 128
	at := func(step float64) geom.Point {
		p := geom.Polar(1, step*360/arcs)
		return geom.Point{X: width / 2 * p.X, Y: height / 2 * p.Y}
	}
	path := geom.PathOf(at(0))
	for i := 0.0; i < arcs; i++ {
		from := at(i)
		middle := at(i + 0.5)
		to := at(i + 1)
		first, second := middle.Sub(from), to.Sub(middle)
		bend := math.Atan2(first.X*second.Y-first.Y*second.X, first.X*second.X+first.Y*second.Y)
		path = append(path, geom.Bulge(from, to, 2*bend*180/math.Pi))
	}
	return geom.Region(path)
}

// ButterflyPad is the upper left and the lower right quarter of a disc or a square.
func ButterflyPad(size float64, square bool) geom.Shape {
	half := size / 2
	top := geom.Point{Y: half}
	left := geom.Point{X: -half}
	wing := geom.Path{{}, {Point: top}, {Point: left, Turn: geom.CounterClockwise}, {}}
	if square {
		wing = geom.PathOf(geom.Point{}, top, top.Add(left), left, geom.Point{})
	}
	// One ring that passes the centre twice keeps the area exact.
	return geom.Region(slices.Concat(wing, geom.Place(geom.Point{}, 180, false).Path(wing)[1:]))
}
