package odbmap

import (
	"slices"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file draws the standard symbols, each about the middle of its box.

// Some words of the column pads.shape.
const (
	circle       = "circle"
	rectangle    = "rectangle"
	oval         = "oval"
	customShape  = "custom"
	contourShape = "contour"
)

var allCorners = model.Corners{true, true, true, true}

func standardBrush(work *geom.Work, s odb.Standard) *brush {
	b := &brush{}
	// Only the hole of a ring may be negative, as KiCad writes it for a filled circle.
	if s.Values[0] < 0 || len(s.Values) > 1 && s.Values[1] < 0 && s.Form != "donut_r" {
		return &brush{name: customShape, doubt: unknownSymbol}
	}
	switch s.Form {
	case "r", "hole":
		b.isPen, b.pen = true, geom.RoundCap
	case "s":
		b.isPen, b.pen = true, geom.SquareCap
	case "rect", "oval":
		b.isPen = s.Values[0] == s.Values[1] && s.Radius+s.Chamfer+s.Angle == 0
		if s.Form == "rect" {
			b.pen = geom.SquareCap
		}
	}
	if s.Form == "hole" {
		b.plating = map[string]string{"p": plated, "n": unplated, "v": via}[s.Style]
	}
	if s.Form == "radhplate" || s.Form == "oval_h" && s.Values[0] < s.Values[1] {
		b.doubt = guessedSymbol
	}
	b.shape, b.name = standardShape(work, s)
	if s.Form == "null" || s.Values[0] == 0 {
		b.shape = nil
	}
	if s.Angle != 0 {
		b.shape, b.name = geom.Place(geom.Point{}, -s.Angle, false).Shape(b.shape), customShape
	}
	return b
}

func standardShape(work *geom.Work, s odb.Standard) (shape geom.Shape, name string) {
	v := s.Values
	size := geom.Point{X: v[0], Y: v[min(1, len(v)-1)]}
	switch s.Form {
	case "r", "hole", "null":
		return geom.Disc(geom.Point{}, v[0]), circle
	case "s", "rect":
		return rectangleOf(size, s)
	case "oval":
		return model.OvalPad(size.X, size.Y), oval
	case "di":
		return model.DiamondPad(size.X, size.Y), "diamond"
	case "el":
		if size.Y == 0 {
			return nil, "ellipse"
		}
		return model.EllipsePad(size.X, size.Y), "ellipse"
	case "tri":
		return model.TrianglePad(size.X, size.Y), "triangle"
	case "oval_h":
		return halfOval(size), "half_oval"
	case "oct":
		return model.CorneredPad(size, v[2], geom.Straight, allCorners), "octagon"
	case "hex_l":
		return hexagon(size, v[2]), "hexagon"
	case "hex_s":
		return quarterTurn.Shape(hexagon(geom.Point{X: size.Y, Y: size.X}, v[2])), "hexagon"
	case "bfr", "bfs":
		return model.ButterflyPad(v[0], s.Form == "bfs"), "butterfly"
	case "moire":
		return moire(v), "moire"
	case "donut_r", "donut_s", "donut_sr", "donut_rc", "donut_o":
		return ringOf(s).shape(), "donut"
	case "hplate", "rhplate", "fhplate", "radhplate", "dshape", "cross", "dogbone", "dpack":
		return stencilShape(work, s), customShape
	}
	return thermal(work, s), "thermal"
}

var quarterTurn = geom.Place(geom.Point{}, 90, false)

func rectangleOf(size geom.Point, s odb.Standard) (shape geom.Shape, name string) {
	switch {
	case size.Y == 0:
		return nil, rectangle
	case s.Radius > 0:
		return model.CorneredPad(size, s.Radius, geom.CounterClockwise, s.Corners), "rounded_rectangle"
	case s.Chamfer > 0:
		return model.CorneredPad(size, s.Chamfer, geom.Straight, s.Corners), "chamfered_rectangle"
	}
	return geom.Rect(size.X, size.Y), rectangle
}

// halfOval is round on the right, or at the top if it stands.
func halfOval(size geom.Point) geom.Shape {
	if size.X < size.Y {
		return model.CorneredPad(size, size.X/2, geom.CounterClockwise, model.Corners{true, true, false, false})
	}
	return model.CorneredPad(size, size.Y/2, geom.CounterClockwise, model.Corners{true, false, false, true})
}

// hexagon has its points on the X axis, and the other corners a distance further in.
func hexagon(size geom.Point, inset float64) geom.Shape {
	x, y := size.X/2, size.Y/2
	flat := max(0, x-inset)
	return polygon(x, 0, flat, y, -flat, y, -x, 0, -flat, -y, flat, -y)
}

// polygon takes the X and the Y of each corner in turn.
func polygon(coordinates ...float64) geom.Shape {
	return geom.Region(geom.PathOf(pointsOf(coordinates)...))
}

func pointsOf(coordinates []float64) (points []geom.Point) {
	for pair := range slices.Chunk(coordinates, 2) {
		points = append(points, geom.Point{X: pair[0], Y: pair[1]})
	}
	return slices.Compact(points)
}

// moire measures its gap from the middle of one ring to the edge of the next.
func moire(v []float64) geom.Shape {
	const maxRings = 1000
	width, rings := v[0], min(v[2], maxRings)
	pitch := v[1] + width/2
	return model.Moire{
		Diameter: 2*rings*pitch + width, RingWidth: width, RingGap: pitch - width, Rings: int64(rings),
		HairWidth: v[3], HairLength: v[4], HairAngle: v[5],
	}.Shape()
}
