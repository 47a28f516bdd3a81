package gerbermap

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// brush is an aperture under a transform.
type brush struct {
	aperture *gerber.Aperture
	// shape is about the aperture's origin, and has been transformed. box is its bounds.
	shape geom.Shape
	box   geom.Box
	// name, size and rotation are as the table pads has them.
	name     string
	size     geom.Point
	rotation float64
	isRound  bool
}

type brushKey struct {
	aperture  *gerber.Aperture
	transform gerber.Transform
}

type brushes map[brushKey]*brush

const thermalShape = "thermal"

func (all brushes) of(work *geom.Work, aperture *gerber.Aperture, t gerber.Transform) *brush {
	key := brushKey{aperture, t}
	if all[key] != nil {
		return all[key]
	}
	b := &brush{aperture: aperture, isRound: aperture.Template == gerber.Circle}
	if aperture.Template == gerber.Macro {
		b.shape, b.name = macroShape(work, aperture)
	} else {
		b.shape, b.name = standardShape(work, aperture)
	}
	if len(b.shape) > 0 {
		b.size = b.shape.Bounds().Size().Times(t.Scale)
	}
	// Gerber mirrors before it rotates, and the model after.
	b.rotation = t.Rotation
	if t.Mirror {
		b.rotation = -t.Rotation
	}
	place := geom.Place(geom.Point{}, b.rotation, t.Mirror)
	place.Scale = t.Scale
	b.shape = place.Shape(b.shape)
	b.rotation = geom.Degrees(b.rotation)
	b.box = b.shape.Bounds()
	all[key] = b
	return b
}

func standardShape(work *geom.Work, a *gerber.Aperture) (shape geom.Shape, name string) {
	switch a.Template {
	case gerber.Rectangle:
		shape, name = geom.Rect(a.Width, a.Height), "rectangle"
	case gerber.Obround:
		shape, name = model.OvalPad(a.Width, a.Height), "oval"
	case gerber.Polygon:
		corners := make(geom.Path, a.Corners)
		for i := range corners {
			corners[i].Point = geom.Polar(a.Width/2, a.Rotation+360*float64(i)/float64(a.Corners))
		}
		shape, name = geom.Region(corners), "contour"
	default:
		shape, name = geom.Disc(geom.Point{}, a.Width), "circle"
	}
	switch {
	case a.HoleHeight > 0:
		return work.Without(shape, geom.Rect(a.Hole, a.HoleHeight)), "custom"
	case a.Hole > 0:
		return work.Without(shape, geom.Disc(geom.Point{}, a.Hole)), "custom"
	}
	return shape, name
}

func macroShape(work *geom.Work, a *gerber.Aperture) (shape geom.Shape, name string) {
	for i := range a.Primitives {
		if part := primitiveShape(&a.Primitives[i]); a.Primitives[i].Clear {
			shape = work.Without(shape, part)
		} else {
			shape = append(shape, part...)
		}
	}
	if len(shape) > 1 {
		shape = work.Merged(shape)
	}
	isThermal := func(p gerber.Primitive) bool { return p.Kind == gerber.ThermalPrimitive }
	macro := strings.ToLower(a.Name)
	switch {
	case slices.ContainsFunc(a.Primitives, isThermal):
		return shape, thermalShape
	case strings.HasPrefix(macro, "round") && strings.Contains(macro, "rect"):
		return shape, "rounded_rectangle"
	}
	return shape, "custom"
}

func primitiveShape(p *gerber.Primitive) (shape geom.Shape) {
	const spokes = 4
	switch p.Kind {
	case gerber.OutlinePrimitive:
		corners := make(geom.Path, len(p.Points))
		for i, corner := range p.Points {
			corners[i].Point = geom.Point(corner)
		}
		if len(corners) > 2 {
			shape = geom.Region(corners)
		}
		return shape
	case gerber.ThermalPrimitive:
		// A ring that cannot be cut has no area to draw.
		shape, _ = model.Thermal{Outer: p.Diameter, Inner: p.Inner, Spokes: spokes, Gap: p.Gap}.Shape()
	case gerber.MoirePrimitive:
		shape = model.Moire{
			Diameter: p.Diameter, RingWidth: p.RingWidth, RingGap: p.Gap, Rings: int64(p.Rings),
			HairWidth: p.HairWidth, HairLength: p.HairLength,
		}.Shape()
	default:
		if p.Diameter > 0 {
			shape = geom.Disc(geom.Point{}, p.Diameter)
		}
	}
	return geom.Place(geom.Point(p.Center), p.Rotation, false).Shape(shape)
}

// drag returns what the brush covers along a path. Any but a round one keeps its direction, and sweeps its hull.
func (b *brush) drag(work *geom.Work, path geom.Path) geom.Shape {
	if b.isRound {
		return geom.Stroke(slices.CompactFunc(path, func(v, before geom.Vertex) bool {
			return v.Point == before.Point && v.Turn == geom.Straight
		}), b.size.X)
	}
	return work.Dragged(b.shape, path)
}

// isSquare reports a square whose sides lie along the axes.
func (b *brush) isSquare() bool {
	return b.name == "rectangle" && b.size.X == b.size.Y && b.rotation == 0
}
