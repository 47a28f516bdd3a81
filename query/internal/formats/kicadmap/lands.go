package kicadmap

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file gives a land its shape, and the shapes of its openings in the mask and the stencil.

const maxCornerRatio = 0.5

func isChamfered(land *kicad.Land) bool {
	isRectangle := land.Shape == kicad.RoundRectShape || land.Shape == kicad.RectShape
	return isRectangle && land.Chamfers != kicad.Corners{} && land.ChamferRatio > 0
}

func radiusOf(land *kicad.Land) float64 {
	return min(land.RadiusRatio, maxCornerRatio) * min(land.Size.X, land.Size.Y)
}

// shapeName returns the value of pads.shape.
func shapeName(land *kicad.Land) string {
	switch {
	case isChamfered(land):
		return "chamfered_rectangle"
	case land.Shape == kicad.RectShape, land.Shape == kicad.RoundRectShape && land.RadiusRatio == 0:
		return "rectangle"
	case land.Shape == kicad.RoundRectShape:
		return "rounded_rectangle"
	}
	return string(land.Shape)
}

// shapeKey is all that the shape of a land depends on.
type shapeKey struct {
	shape, anchor             kicad.PadShape
	size, delta               kicad.Point
	radiusRatio, chamferRatio float64
	chamfers                  kicad.Corners
	primitives                string
	margin                    geom.Point
}

func keyOfShape(land *kicad.Land, margin geom.Point) shapeKey {
	var primitives []byte
	for _, g := range land.Primitives {
		primitives = fmt.Append(primitives, g.Kind, g.Fill, g.Start, g.Mid, g.End, g.Radius, g.Stroke, len(g.Points))
		for _, v := range g.Points {
			for _, value := range [...]float64{v.X, v.Y, v.Mid.Value.X, v.Mid.Value.Y} {
				primitives = binary.LittleEndian.AppendUint64(primitives, math.Float64bits(value))
			}
			primitives = strconv.AppendBool(primitives, v.Mid.Present)
		}
	}
	return shapeKey{
		shape: land.Shape, anchor: land.Anchor, size: land.Size, delta: land.Delta, radiusRatio: land.RadiusRatio,
		chamferRatio: land.ChamferRatio, chamfers: land.Chamfers, primitives: string(primitives), margin: margin,
	}
}

// landShape returns a land about its own centre, grown by a margin on each side as KiCad plots it.
// It is empty if nothing is left. Like lands share their shape.
func (m *mapper) landShape(land *kicad.Land, margin geom.Point) geom.Shape {
	key := keyOfShape(land, margin)
	shape, isKnown := m.shapes[key]
	if !isKnown {
		shape = m.newLandShape(land, margin)
		m.shapes[key] = shape
	}
	return shape
}

func (m *mapper) newLandShape(land *kicad.Land, margin geom.Point) geom.Shape {
	if land.Shape == kicad.CustomShape {
		return m.grown(m.customShape(land), margin.X)
	}
	size := sizeOf(land.Size).Add(margin.Times(2))
	if land.Shape == kicad.CircleShape {
		size.Y = size.X
	}
	switch {
	case size.X < nanometre || size.Y < nanometre:
		return nil
	case isChamfered(land):
		return m.grown(chamferedShape(land), margin.X)
	}
	switch land.Shape {
	case kicad.CircleShape:
		return geom.Disc(geom.Point{}, size.X)
	case kicad.OvalShape:
		return model.OvalPad(size.X, size.Y)
	case kicad.TrapezoidShape:
		return m.grown(trapezoidShape(land), margin.X)
	case kicad.RectShape, kicad.RoundRectShape:
		return roundedRect(size, m.grownRadius(land, size, margin.X))
	default:
		return nil
	}
}

// grownRadius returns the radius of the corners of a rectangle that has grown to a size.
func (m *mapper) grownRadius(land *kicad.Land, size geom.Point, margin float64) float64 {
	version := m.doc.version
	switch {
	case land.Shape == kicad.RectShape && version <= kicad.KiCad5:
		return 0
	case land.Shape == kicad.RectShape:
		return max(0, margin)
	case version > kicad.KiCad5 && version <= kicad.KiCad6:
		return max(0, radiusOf(land)+margin)
	}
	return min(land.RadiusRatio, maxCornerRatio) * min(size.X, size.Y)
}

func (m *mapper) grown(shape geom.Shape, margin float64) geom.Shape {
	if margin != 0 {
		shape = m.work.Buffer(shape, margin)
	}
	if len(shape) > 1 {
		return m.work.Merged(shape)
	}
	return shape
}

func trapezoidShape(land *kicad.Land) geom.Shape {
	half, delta := sizeOf(land.Size).Times(0.5), sizeOf(land.Delta).Times(0.5)
	return geom.Region(slices.Compact(geom.PathOf(
		geom.Point{X: -half.X - delta.Y, Y: -half.Y - delta.X},
		geom.Point{X: half.X + delta.Y, Y: -half.Y + delta.X},
		geom.Point{X: half.X - delta.Y, Y: half.Y - delta.X},
		geom.Point{X: -half.X + delta.Y, Y: half.Y + delta.X},
	)))
}

// chamferedShape cuts the chosen corners, and rounds the others.
func chamferedShape(land *kicad.Land) geom.Shape {
	const quarterTurn = 90
	chamfer := min(land.ChamferRatio, maxCornerRatio) * min(land.Size.X, land.Size.Y)
	isCut := model.Corners{
		land.Chamfers.TopRight, land.Chamfers.TopLeft, land.Chamfers.BottomLeft, land.Chamfers.BottomRight,
	}
	var path geom.Path
	for i, sign := range []geom.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}} {
		by := radiusOf(land)
		if isCut[i] {
			by = chamfer
		}
		center := geom.Point{X: sign.X * (land.Size.X/2 - by), Y: sign.Y * (land.Size.Y/2 - by)}
		from := geom.Vertex{Point: center.Add(geom.Polar(by, quarterTurn*float64(i)))}
		to := geom.Vertex{Point: center.Add(geom.Polar(by, quarterTurn*float64(i+1)))}
		if !isCut[i] && by > 0 {
			to.Center = center
			to.Turn = geom.CounterClockwise
		}
		path = append(path, from, to)
	}
	return geom.Region(slices.Compact(path))
}

// customShape returns the anchor and the primitives, which may overlap.
func (m *mapper) customShape(land *kicad.Land) geom.Shape {
	shape := m.newLandShape(&kicad.Land{Shape: land.Anchor, Size: land.Size}, geom.Point{})
	for _, g := range land.Primitives {
		path := pathOf(g)
		switch {
		case !m.afford(len(path), g.Line):
		case isSolid(g, path), g.Kind == kicad.CircleGraphic && g.Stroke.Width == 0 && enclosesArea(path):
			shape = append(shape, solidOf(g, path, g.Stroke.Width)...)
		case path != nil && g.Stroke.Width > 0:
			shape = append(shape, geom.Stroke(path, g.Stroke.Width)...)
		}
	}
	return shape
}

// landOn returns the land that a padstack has on a copper layer, or else the usual one.
func landOn(l *layer, usual *kicad.Land, padstack []kicad.LayerLand) *kicad.Land {
	for i := range padstack {
		if own := &padstack[i]; own.Layer == l.Layer || own.Layer == kicad.InnerLayers && l.Side == model.Internal {
			return &own.Land
		}
	}
	return usual
}

// marginOn returns how much larger than a land its opening on a layer is, on each side.
func marginOn(l *layer, land *kicad.Land, margins kicad.Margins) geom.Point {
	switch l.Kind {
	case model.MaskLayer:
		margin := max(margins.Mask.Value, -min(land.Size.X, land.Size.Y)/2)
		return geom.Point{X: margin, Y: margin}
	case model.PasteLayer:
		fixed := geom.Point{X: margins.Paste.Value, Y: margins.Paste.Value}
		return sizeOf(land.Size).Times(margins.PasteRatio.Value).Add(fixed)
	default:
		return geom.Point{}
	}
}
