package ipcmap

import (
	"math"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// solid is a standard primitive as a filled shape, with what the file says of how to place and paint it.
type solid struct {
	kind  string
	shape geom.Shape
	xform *ipc.Xform
	pen   ipc.LineDescGroup
	fill  ipc.FillDescGroup
}

// solidOf reads a standard primitive other than a Contour (clause 3.5.9). Of any other feature, the shape is nil.
func solidOf(feature ipc.Feature, r ruler) solid {
	switch f := feature.(type) {
	case *ipc.Butterfly:
		return solid{"butterfly", butterfly(f, r), f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Circle:
		shape := geom.Disc(geom.Point{}, r.size(f, "diameter", f.Diameter))
		return solid{"circle", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Diamond:
		shape := diamond(r.size(f, "width", f.Width), r.size(f, "height", f.Height))
		return solid{"diamond", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Donut:
		outer := ringOf(string(f.Shape.Value), r.size(f, "outerDiameter", f.OuterDiameter))
		inner := ringOf(string(f.Shape.Value), r.size(f, "innerDiameter", f.InnerDiameter))
		return solid{"donut", geom.Region(outer, inner), f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Ellipse:
		shape := ellipse(r.size(f, "width", f.Width)/2, r.size(f, "height", f.Height)/2)
		return solid{"ellipse", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Hexagon:
		shape := geom.Region(regularPolygon(hexagonCorners, r.size(f, "length", f.Length)))
		return solid{"hexagon", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Moire:
		return solid{kind: "moire", shape: moire(f, r)}
	case *ipc.Octagon:
		shape := geom.Region(regularPolygon(octagonCorners, r.size(f, "length", f.Length)))
		return solid{"octagon", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Oval:
		shape := oval(r.size(f, "width", f.Width), r.size(f, "height", f.Height))
		return solid{"oval", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Thermal:
		return solid{"thermal", thermal(f, r), f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Triangle:
		shape := triangle(r.size(f, "base", f.Base), r.size(f, "height", f.Height))
		return solid{"triangle", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	}
	return rectangleOf(feature, r)
}

func rectangleOf(feature ipc.Feature, r ruler) solid {
	switch f := feature.(type) {
	case *ipc.RectCenter:
		shape := geom.Rect(r.size(f, "width", f.Width), r.size(f, "height", f.Height))
		return solid{"rectangle", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.RectCorner:
		path := geom.RectPath(r.point(f, f.LowerLeftX, f.LowerLeftY), r.point(f, f.UpperRightX, f.UpperRightY))
		return solid{"rectangle", geom.Region(path), f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.RectCham:
		size := geom.Point{X: r.size(f, "width", f.Width), Y: r.size(f, "height", f.Height)}
		chosen := corners{f.UpperRight, f.UpperLeft, f.LowerLeft, f.LowerRight}
		shape := cornered(size, r.size(f, "chamfer", f.Chamfer), geom.Straight, chosen)
		return solid{"chamfered_rectangle", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.RectRound:
		size := geom.Point{X: r.size(f, "width", f.Width), Y: r.size(f, "height", f.Height)}
		chosen := corners{f.UpperRight, f.UpperLeft, f.LowerLeft, f.LowerRight}
		shape := cornered(size, r.size(f, "radius", f.Radius), geom.CounterClockwise, chosen)
		return solid{"rounded_rectangle", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	}
	r.ledger.note(unmappedShape, feature, feature.ElementName())
	return solid{}
}

func diamond(width, height float64) geom.Shape {
	right := geom.Point{X: width / 2}
	top := geom.Point{Y: height / 2}
	return geom.Region(geom.PathOf(right, top, right.Times(-1), top.Times(-1)))
}

func triangle(base, height float64) geom.Shape {
	left := geom.Point{X: -base / 2, Y: -height / 2}
	right := geom.Point{X: base / 2, Y: -height / 2}
	return geom.Region(geom.PathOf(left, right, geom.Point{Y: height / 2}))
}

func oval(width, height float64) geom.Shape {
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

// ringOf returns one edge of a donut or thermal.
func ringOf(form string, size float64) geom.Path {
	switch form {
	case "SQUARE":
		return geom.Rect(size, size)[0].Paths[0]
	case "HEXAGON":
		return regularPolygon(hexagonCorners, size)
	case "OCTAGON":
		return regularPolygon(octagonCorners, size)
	}
	return geom.CirclePath(geom.Point{}, size/2)
}

// corners says which corners of a rectangle are cut, counter-clockwise from the upper right.
type corners [4]ipc.Optional[bool]

// cornered cuts or rounds the chosen corners of a rectangle. If the file says nothing of any, all are.
func cornered(size geom.Point, by float64, turn geom.Turn, chosen corners) geom.Shape {
	by = min(by, size.X/2, size.Y/2)
	all := chosen == corners{}
	var path geom.Path
	for i, sign := range []geom.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}} {
		corner := geom.Point{X: sign.X * size.X / 2, Y: sign.Y * size.Y / 2}
		isCut := by > 0 && (all || chosen[i].Value)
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

// ellipse follows the curve with circular arcs, each through three of its points.
func ellipse(a, b float64) geom.Shape {
	const arcs = 128
	at := func(step float64) geom.Point {
		p := geom.Polar(1, step*360/arcs)
		return geom.Point{X: a * p.X, Y: b * p.Y}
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

func butterfly(f *ipc.Butterfly, r ruler) geom.Shape {
	square := f.Shape.Value == ipc.ButterflyShapeSquare
	size := f.Diameter
	if square && f.Side.Present || !size.Present {
		size = f.Side
	}
	half := r.size(f, "diameter or side", size) / 2
	top := geom.Point{Y: half}
	left := geom.Point{X: -half}
	wing := geom.Path{{}, {Point: top}, {Point: left, Turn: geom.CounterClockwise}, {}}
	if square {
		wing = geom.PathOf(geom.Point{}, top, top.Add(left), left, geom.Point{})
	}
	// One ring that passes the centre twice keeps the area exact.
	return geom.Region(slices.Concat(wing, geom.Place(geom.Point{}, 180, false).Path(wing)[1:]))
}

// moire reads ringGap as the space between rings, as Gerber and ODB++ do.
func moire(f *ipc.Moire, r ruler) (shape geom.Shape) {
	const mostRings = 1000
	outer := r.size(f, "diameter", f.Diameter) / 2
	width := r.size(f, "ringWidth", f.RingWidth)
	gap := r.size(f, "ringGap", f.RingGap)
	for n := int64(0); n < min(f.RingNumber.Value, mostRings) && outer > 0; n++ {
		rings := []geom.Path{geom.CirclePath(geom.Point{}, outer)}
		if outer > width {
			rings = append(rings, geom.CirclePath(geom.Point{}, outer-width))
		}
		shape = append(shape, geom.Region(rings...)...)
		outer = outer - width - gap
	}
	hair := r.length(f, f.LineWidth).Value
	length := r.length(f, f.LineLength).Value
	if hair > 0 && length > 0 {
		for _, turn := range []float64{0, 90} {
			place := geom.Place(geom.Point{}, f.LineAngle.Value+turn, false)
			shape = append(shape, place.Shape(geom.Rect(length, hair))...)
		}
	}
	return shape
}

func thermal(f *ipc.Thermal, r ruler) geom.Shape {
	const mostSpokes, hexagonSpokes, usualStart = 64, 3, 45
	form := string(f.Shape.Value)
	outer := r.size(f, "outerDiameter", f.OuterDiameter)
	inner := r.size(f, "innerDiameter", f.InnerDiameter)
	spokes := int(min(f.SpokeCount.Value, mostSpokes))
	if !f.SpokeCount.Present && f.Shape.Value == ipc.ThermalShapeHexagon {
		spokes = hexagonSpokes
	}
	gap := r.length(f, f.SpokeWidth).Or(r.length(f, f.Gap)).Else(outer - inner)
	start := model.Number(f.SpokeStartAngle).Else(usualStart)
	ring := geom.Region(ringOf(form, outer), ringOf(form, inner))
	if spokes <= 0 || gap <= 0 {
		return ring
	}
	step := 360 / float64(spokes)
	// Where the sides of a spoke meet each circle, in degrees from the spoke's axis.
	far := math.Asin(gap/outer) * 180 / math.Pi
	near := math.Asin(gap/inner) * 180 / math.Pi
	spoke := geom.Region(geom.RectPath(geom.Point{Y: -gap / 2}, geom.Point{X: outer, Y: gap / 2}))
	sector := geom.Region(geom.Path{
		{Point: geom.Polar(outer/2, far)},
		{Point: geom.Polar(outer/2, step-far), Turn: geom.CounterClockwise},
		{Point: geom.Polar(inner/2, step-near)},
		{Point: geom.Polar(inner/2, near), Turn: geom.Clockwise},
	})
	var sectors, cuts geom.Shape
	for i := range spokes {
		turn := geom.Place(geom.Point{}, start+float64(i)*step, false)
		cuts = append(cuts, turn.Shape(spoke)...)
		sectors = append(sectors, turn.Shape(sector)...)
	}
	// Sectors keep their arcs exact.
	round := form == "" || f.Shape.Value == ipc.ThermalShapeRound
	if round && 2*near < step && inner < outer {
		return sectors
	}
	shape, err := geom.Difference(ring, cuts)
	if err != nil {
		r.ledger.fail(f, "the Thermal has no valid shape: "+err.Error(), "check its sizes")
	}
	return shape
}
