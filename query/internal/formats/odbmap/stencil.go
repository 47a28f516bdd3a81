package odbmap

import (
	"math"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file draws the symbols for stencils. A home plate's point or notch is on the right.

func stencilShape(work *geom.Work, s odb.Standard) geom.Shape {
	v := s.Values
	x, y := v[0]/2, v[1]/2
	if min(x, y) <= 0 {
		return nil
	}
	switch s.Form {
	case "hplate":
		return filleted(s, -x, -y, x-v[2], -y, x, 0, x-v[2], y, -x, y)
	case "rhplate":
		return filleted(s, -x, -y, x, -y, x-v[2], 0, x, y, -x, y)
	case "fhplate":
		return filleted(s, -x, -y, x-v[3], -y, x, v[2]-y, x, y-v[2], x-v[3], y, -x, y)
	case "radhplate":
		return rounded(work, notchedPlate(x, y, min(v[2]/2, x, y)), s.AcuteRadius)
	case "dshape":
		return rounded(work, domedPlate(x, y, min(v[2], v[0])), s.AcuteRadius)
	case "cross":
		return rounded(work, cross(work, s), -s.AcuteRadius)
	case "dogbone":
		return rounded(work, dogbone(work, s), s.AcuteRadius)
	}
	return grid(s)
}

// filleted is a polygon whose corners of up to a right angle have one radius, and the others another.
func filleted(s odb.Standard, coordinates ...float64) geom.Shape {
	const rightAngle = math.Pi/2 + 1e-9
	corners := pointsOf(coordinates)
	var path geom.Path
	for i, corner := range corners {
		back := corners[(i+len(corners)-1)%len(corners)].Sub(corner)
		on := corners[(i+1)%len(corners)].Sub(corner)
		bend := math.Atan2(on.X*back.Y-on.Y*back.X, on.X*back.X+on.Y*back.Y)
		opening := math.Abs(bend)
		radius := s.ObtuseRadius
		if opening <= rightAngle {
			radius = s.AcuteRadius
		}
		backLength, onLength := math.Hypot(back.X, back.Y), math.Hypot(on.X, on.Y)
		tangent := min(radius/math.Tan(opening/2), backLength, onLength)
		if !(tangent > geom.Tolerance) {
			path = append(path, geom.Vertex{Point: corner})
			continue
		}
		from, to := corner.Add(back.Times(tangent/backLength)), corner.Add(on.Times(tangent/onLength))
		turn := math.Copysign(180-opening*180/math.Pi, bend)
		path = append(path, geom.Vertex{Point: from}, geom.Bulge(from, to, turn))
	}
	return geom.Region(path)
}

// notchedPlate has a half-round notch between two half-round lobes.
func notchedPlate(x, y, notch float64) geom.Shape {
	const halfTurn = 180
	neck := max(-x, x-(y-notch)/2)
	p := pointsOf([]float64{-x, -y, neck, -y, neck, -notch, neck, notch, neck, y, -x, y})
	if len(p) < 6 {
		return geom.Rect(2*x, 2*y)
	}
	return geom.Region(geom.Path{
		{Point: p[0]}, {Point: p[1]},
		geom.Bulge(p[1], p[2], halfTurn), geom.Bulge(p[2], p[3], -halfTurn), geom.Bulge(p[3], p[4], halfTurn),
		{Point: p[5]},
	})
}

// domedPlate ends in an arc that stands out by some relief.
func domedPlate(x, y, relief float64) geom.Shape {
	low, high := geom.Point{X: x - relief, Y: -y}, geom.Point{X: x - relief, Y: y}
	if relief <= 0 {
		return geom.Rect(2*x, 2*y)
	}
	angle := 4 * math.Atan(relief/y) * 180 / math.Pi
	return geom.Region(geom.Path{
		{Point: geom.Point{X: -x, Y: -y}}, {Point: low}, geom.Bulge(low, high, angle), {Point: geom.Point{X: -x, Y: y}},
	})
}

// bar is a rectangle, with half-round ends for the style r.
func bar(style string, center geom.Point, width, height float64) geom.Shape {
	if min(width, height) <= 0 {
		return nil
	}
	if style == "r" {
		return geom.Move(center).Shape(model.OvalPad(width, height))
	}
	return geom.Move(center).Shape(geom.Rect(width, height))
}

// across returns where a bar lies that is some percent of the way across a size, and wholly within it.
func across(size, bar, percent float64) float64 {
	room := max(0, size-bar) / 2
	return max(-room, min(room, size*(percent/100-0.5)))
}

func cross(work *geom.Work, s odb.Standard) geom.Shape {
	v := s.Values
	lying := bar(s.Style, geom.Point{Y: across(v[1], v[2], v[5])}, v[0], v[2])
	standing := bar(s.Style, geom.Point{X: across(v[0], v[3], v[4])}, v[3], v[1])
	return work.Merged(append(lying, standing...))
}

func dogbone(work *geom.Work, s odb.Standard) geom.Shape {
	v := s.Values
	end := geom.Point{Y: (v[1] - v[2]) / 2}
	shape := bar("s", geom.Point{X: across(v[0], v[3], v[4])}, v[3], v[1]-v[2])
	shape = append(shape, bar(s.Style, end, v[0], v[2])...)
	return work.Merged(append(shape, bar(s.Style, end.Times(-1), v[0], v[2])...))
}

// grid is a pad that gaps divide into columns and rows.
func grid(s odb.Standard) (shape geom.Shape) {
	const maxCount = 100
	v := s.Values
	columns, rows := math.Floor(min(v[4], maxCount)), math.Floor(min(v[5], maxCount))
	size := geom.Point{X: (v[0] - v[2]*(columns-1)) / columns, Y: (v[1] - v[3]*(rows-1)) / rows}
	if min(columns, rows) < 1 || min(size.X, size.Y) <= 0 {
		return nil
	}
	pad := model.CorneredPad(size, s.AcuteRadius, geom.CounterClockwise, allCorners)
	for column := range int(columns) {
		for row := range int(rows) {
			at := geom.Point{
				X: (float64(column) - (columns-1)/2) * (size.X + v[2]),
				Y: (float64(row) - (rows-1)/2) * (size.Y + v[3]),
			}
			shape = append(shape, geom.Move(at).Shape(pad)...)
		}
	}
	return shape
}
