package ipcmap

import (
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
		shape := model.DiamondPad(r.size(f, "width", f.Width), r.size(f, "height", f.Height))
		return solid{"diamond", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Donut:
		outer := formOf(string(f.Shape.Value)).Ring(r.size(f, "outerDiameter", f.OuterDiameter))
		inner := formOf(string(f.Shape.Value)).Ring(r.size(f, "innerDiameter", f.InnerDiameter))
		return solid{"donut", geom.Region(outer, inner), f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Ellipse:
		shape := model.EllipsePad(r.size(f, "width", f.Width), r.size(f, "height", f.Height))
		return solid{"ellipse", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Hexagon:
		shape := geom.Region(model.HexagonForm.Ring(r.size(f, "length", f.Length)))
		return solid{"hexagon", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Moire:
		return solid{kind: "moire", shape: moire(f, r)}
	case *ipc.Octagon:
		shape := geom.Region(model.OctagonForm.Ring(r.size(f, "length", f.Length)))
		return solid{"octagon", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Oval:
		shape := model.OvalPad(r.size(f, "width", f.Width), r.size(f, "height", f.Height))
		return solid{"oval", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Thermal:
		return solid{"thermal", thermal(f, r), f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.Triangle:
		shape := model.TrianglePad(r.size(f, "base", f.Base), r.size(f, "height", f.Height))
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
		chosen := cornersOf(f.UpperRight, f.UpperLeft, f.LowerLeft, f.LowerRight)
		shape := model.CorneredPad(size, r.size(f, "chamfer", f.Chamfer), geom.Straight, chosen)
		return solid{"chamfered_rectangle", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	case *ipc.RectRound:
		size := geom.Point{X: r.size(f, "width", f.Width), Y: r.size(f, "height", f.Height)}
		chosen := cornersOf(f.UpperRight, f.UpperLeft, f.LowerLeft, f.LowerRight)
		shape := model.CorneredPad(size, r.size(f, "radius", f.Radius), geom.CounterClockwise, chosen)
		return solid{"rounded_rectangle", shape, f.Xform, f.LineDescGroup, f.FillDescGroup}
	}
	r.ledger.note(unmappedShape, feature, feature.ElementName())
	return solid{}
}

// cornersOf takes the corners counter-clockwise from the upper right. If the file says nothing of any, all are cut.
func cornersOf(given ...ipc.Optional[bool]) (chosen model.Corners) {
	all := !slices.ContainsFunc(given, func(corner ipc.Optional[bool]) bool { return corner.Present })
	for i, corner := range given {
		chosen[i] = all || corner.Value
	}
	return chosen
}

// formOf takes a donut or thermal whose shape is not given as round.
func formOf(shape string) model.Form {
	switch shape {
	case "SQUARE":
		return model.SquareForm
	case "HEXAGON":
		return model.HexagonForm
	case "OCTAGON":
		return model.OctagonForm
	}
	return model.RoundForm
}

func butterfly(f *ipc.Butterfly, r ruler) geom.Shape {
	square := f.Shape.Value == ipc.ButterflyShapeSquare
	size := f.Diameter
	if square && f.Side.Present || !size.Present {
		size = f.Side
	}
	return model.ButterflyPad(r.size(f, "diameter or side", size), square)
}

// moire reads ringGap as the space between rings, as Gerber does.
func moire(f *ipc.Moire, r ruler) geom.Shape {
	return model.Moire{
		Diameter:   r.size(f, "diameter", f.Diameter),
		RingWidth:  r.size(f, "ringWidth", f.RingWidth),
		RingGap:    r.size(f, "ringGap", f.RingGap),
		Rings:      f.RingNumber.Value,
		HairWidth:  r.length(f, f.LineWidth).Value,
		HairLength: r.length(f, f.LineLength).Value,
		HairAngle:  f.LineAngle.Value,
	}.Shape()
}

func thermal(f *ipc.Thermal, r ruler) geom.Shape {
	const hexagonSpokes, usualStart = 3, 45
	relief := model.Thermal{
		Form:   formOf(string(f.Shape.Value)),
		Outer:  r.size(f, "outerDiameter", f.OuterDiameter),
		Inner:  r.size(f, "innerDiameter", f.InnerDiameter),
		Spokes: f.SpokeCount.Value,
		Start:  model.Number(f.SpokeStartAngle).Else(usualStart),
	}
	if !f.SpokeCount.Present && relief.Form == model.HexagonForm {
		relief.Spokes = hexagonSpokes
	}
	relief.Gap = r.length(f, f.SpokeWidth).Or(r.length(f, f.Gap)).Else(relief.Outer - relief.Inner)
	shape, err := relief.Shape()
	if err != nil {
		r.ledger.fail(f, "the Thermal has no valid shape: "+err.Error(), "check its sizes")
	}
	return shape
}
