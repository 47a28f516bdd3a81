package ipcmap

import (
	"cmp"
	"math"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// paint is what most standard primitives have besides their dimensions.
type paint struct {
	xform *ipc.Xform
	pen   ipc.LineDescGroup
	fill  ipc.FillDescGroup
}

// primitive appends one of the sixteen standard primitives (clause 3.5.9).
func (r ruler) primitive(list []figure, feature ipc.Feature) []figure {
	kind, shape, p := r.solid(feature)
	if shape == nil {
		return list
	}
	if p.xform != nil {
		shape = r.transform(p.xform, geom.Point{}).Shape(shape)
	}
	switch fill := r.fill(p.fill); fill {
	case ipc.FillPropertyHollow:
		for _, part := range shape {
			for _, region := range part.Regions() {
				for _, ring := range region.Paths {
					list = append(list, figure{kind: kind, path: ring, pen: r.pen(p.pen)})
				}
			}
		}
		return list
	case ipc.FillPropertyHatch, ipc.FillPropertyMesh:
		r.design.Note(model.Info, "hatched-fill", "a hatched or meshed fill is taken as solid", feature.SourceLine())
		fallthrough
	default:
		return append(list, figure{kind: kind, filled: shape, void: fill == ipc.FillPropertyVoid})
	}
}

func (r ruler) solid(feature ipc.Feature) (kind string, shape geom.Shape, p paint) {
	size := func(name string, value ipc.Optional[float64]) float64 { return r.size(feature, name, value) }
	switch f := feature.(type) {
	case *ipc.Butterfly:
		return "butterfly", r.butterfly(f), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Circle:
		return "circle", geom.Disc(geom.Point{}, size("diameter", f.Diameter)), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Contour:
		if f.Polygon == nil {
			return "", nil, p
		}
		shape = geom.Region(append([]geom.Path{r.polygon(f.Polygon)}, r.cutouts(f.Polygon, f.Cutout)...)...)
		return "contour", shape, paint{f.Xform, cmp.Or(f.Polygon.LineDescGroup, f.LineDescGroup), cmp.Or(f.Polygon.FillDescGroup, f.FillDescGroup)}
	case *ipc.Diamond:
		w, h := size("width", f.Width)/2, size("height", f.Height)/2
		return "diamond", polygon(w, 0, 0, h, -w, 0, 0, -h), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Donut:
		form := string(f.Shape.Value)
		shape = geom.Region(ringOf(form, size("outerDiameter", f.OuterDiameter)), ringOf(form, size("innerDiameter", f.InnerDiameter)))
		return "donut", shape, paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Ellipse:
		return "ellipse", ellipse(size("width", f.Width)/2, size("height", f.Height)/2), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Hexagon:
		return "hexagon", geom.Region(ringOf("HEXAGON", size("length", f.Length))), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Moire:
		return "moire", r.moire(f), p
	case *ipc.Octagon:
		return "octagon", geom.Region(ringOf("OCTAGON", size("length", f.Length))), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Oval:
		w, h := size("width", f.Width), size("height", f.Height)
		end := geom.Point{X: max(0, w-h) / 2, Y: max(0, h-w) / 2}
		return "oval", geom.Stroke(slices.Compact(geom.PathOf(end.Times(-1), end)), min(w, h)), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.RectCenter:
		return "rectangle", geom.Rect(size("width", f.Width), size("height", f.Height)), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.RectCham:
		shape = cornered(size("width", f.Width), size("height", f.Height), size("chamfer", f.Chamfer), geom.Straight, f.UpperRight, f.UpperLeft, f.LowerLeft, f.LowerRight)
		return "chamfered_rectangle", shape, paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.RectCorner:
		shape = geom.Region(geom.RectPath(r.point(f, f.LowerLeftX, f.LowerLeftY), r.point(f, f.UpperRightX, f.UpperRightY)))
		return "rectangle", shape, paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.RectRound:
		shape = cornered(size("width", f.Width), size("height", f.Height), size("radius", f.Radius), geom.CounterClockwise, f.UpperRight, f.UpperLeft, f.LowerLeft, f.LowerRight)
		return "rounded_rectangle", shape, paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Thermal:
		return "thermal", r.thermal(f), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Triangle:
		w, h := size("base", f.Base)/2, size("height", f.Height)/2
		return "triangle", polygon(-w, -h, w, -h, 0, h), paint{f.Xform, f.LineDescGroup, f.FillDescGroup}
	}
	r.unmapped(feature)
	return "", nil, p
}

func polygon(xy ...float64) geom.Shape {
	var path geom.Path
	for i := 0; i < len(xy); i += 2 {
		path = append(path, geom.Vertex{Point: geom.Point{X: xy[i], Y: xy[i+1]}})
	}
	return geom.Region(path)
}

// ringOf returns one edge of a donut or thermal. A polygon has a corner at the top, and its size is across corners.
func ringOf(form string, size float64) geom.Path {
	corners := map[string]int{"HEXAGON": 6, "OCTAGON": 8}[form]
	switch {
	case form == "SQUARE":
		return geom.Rect(size, size)[0].Paths[0]
	case corners == 0:
		return geom.CirclePath(geom.Point{}, size/2)
	}
	path := make(geom.Path, corners)
	for i := range path {
		path[i].Point = geom.Polar(size/2, 90+360*float64(i)/float64(corners))
	}
	return path
}

// cornered cuts or rounds the chosen corners of a rectangle, which are given
// counter-clockwise from the upper right. If the file says nothing of any, all are.
func cornered(width, height, by float64, turn geom.Turn, chosen ...ipc.Optional[bool]) geom.Shape {
	by = min(by, width/2, height/2)
	all := !slices.ContainsFunc(chosen, func(c ipc.Optional[bool]) bool { return c.Present })
	var path geom.Path
	for i, sign := range []geom.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}} {
		corner := geom.Point{X: sign.X * width / 2, Y: sign.Y * height / 2}
		if by == 0 || !all && !chosen[i].Value {
			path = append(path, geom.Vertex{Point: corner})
			continue
		}
		center := corner.Sub(sign.Times(by))
		path = append(path, geom.Vertex{Point: center.Add(geom.Polar(by, 90*float64(i)))},
			geom.Vertex{Point: center.Add(geom.Polar(by, 90*float64(i+1))), Center: center, Turn: turn})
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
		from, middle, to := at(i), at(i+0.5), at(i+1)
		first, second := middle.Sub(from), to.Sub(middle)
		bend := math.Atan2(first.X*second.Y-first.Y*second.X, first.X*second.X+first.Y*second.Y)
		path = append(path, geom.Bulge(from, to, 2*bend*180/math.Pi))
	}
	return geom.Region(path)
}

func (r ruler) butterfly(f *ipc.Butterfly) geom.Shape {
	size, other := f.Diameter, f.Side
	square := f.Shape.Value == ipc.ButterflyShapeSquare
	if square {
		size, other = other, size
	}
	if !size.Present {
		size = other
	}
	half := r.size(f, "diameter or side", size) / 2
	ring := geom.Path{{}, {Point: geom.Point{Y: half}}, {Point: geom.Point{X: -half}, Turn: geom.CounterClockwise}, {}}
	if square {
		ring = geom.PathOf(geom.Point{}, geom.Point{Y: half}, geom.Point{X: -half, Y: half}, geom.Point{X: -half}, geom.Point{})
	}
	// One ring that passes the centre twice keeps the area exact.
	return geom.Region(slices.Concat(ring, geom.Place(geom.Point{}, 180, false).Path(ring)[1:]))
}

// moire reads ringGap as the space between rings, as Gerber and ODB++ do.
func (r ruler) moire(f *ipc.Moire) (shape geom.Shape) {
	const mostRings = 1000
	outer, width, gap := r.size(f, "diameter", f.Diameter)/2, r.size(f, "ringWidth", f.RingWidth), r.size(f, "ringGap", f.RingGap)
	for n := int64(0); n < min(f.RingNumber.Value, mostRings) && outer > 0; n, outer = n+1, outer-width-gap {
		rings := []geom.Path{geom.CirclePath(geom.Point{}, outer)}
		if outer > width {
			rings = append(rings, geom.CirclePath(geom.Point{}, outer-width))
		}
		shape = append(shape, geom.Region(rings...)...)
	}
	if hair, length := r.length(f, f.LineWidth).Value, r.length(f, f.LineLength).Value; hair > 0 && length > 0 {
		for _, turn := range []float64{0, 90} {
			shape = append(shape, geom.Place(geom.Point{}, f.LineAngle.Value+turn, false).Shape(geom.Rect(length, hair))...)
		}
	}
	return shape
}

func (r ruler) thermal(f *ipc.Thermal) geom.Shape {
	form := string(f.Shape.Value)
	outer, inner := r.size(f, "outerDiameter", f.OuterDiameter), r.size(f, "innerDiameter", f.InnerDiameter)
	spokes := int(min(f.SpokeCount.Value, 64))
	if !f.SpokeCount.Present && f.Shape.Value == ipc.ThermalShapeHexagon {
		spokes = 3
	}
	gap := r.length(f, f.SpokeWidth).Or(r.length(f, f.Gap)).Or(model.Some(outer - inner)).Value
	start := model.Number(f.SpokeStartAngle).Or(model.Some(45.0)).Value
	ring := geom.Region(ringOf(form, outer), ringOf(form, inner))
	if spokes <= 0 || gap <= 0 {
		return ring
	}
	step := 360 / float64(spokes)
	var shape, cuts geom.Shape
	// Where the sides of a spoke meet each circle, in degrees from the spoke's axis.
	far, near := math.Asin(gap/outer)*180/math.Pi, math.Asin(gap/inner)*180/math.Pi
	for i := 0.0; i < float64(spokes); i++ {
		turn := geom.Place(geom.Point{}, start+i*step, false)
		cuts = append(cuts, turn.Shape(geom.Region(geom.RectPath(geom.Point{Y: -gap / 2}, geom.Point{X: outer, Y: gap / 2})))...)
		shape = append(shape, turn.Shape(geom.Region(geom.Path{
			{Point: geom.Polar(outer/2, far)}, {Point: geom.Polar(outer/2, step-far), Turn: geom.CounterClockwise},
			{Point: geom.Polar(inner/2, step-near)}, {Point: geom.Polar(inner/2, near), Turn: geom.Clockwise},
		}))...)
	}
	if (form == "" || f.Shape.Value == ipc.ThermalShapeRound) && 2*near < step && inner < outer {
		return shape
	}
	shape, err := geom.Difference(ring, cuts)
	if err != nil {
		r.fail(f, "the Thermal has no valid shape: "+err.Error(), "check its sizes")
	}
	return shape
}
