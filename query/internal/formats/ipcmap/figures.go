package ipcmap

import (
	"cmp"
	"fmt"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// figure is one piece of a resolved feature, in millimetres: a filled shape, a stroke or a text.
type figure struct {
	kind   string
	filled geom.Shape
	path   geom.Path
	pen    pen
	text   *text
	// trace marks the strokes that are tracks when they are on copper.
	trace bool
	void  bool
	// predefined marks what comes from a dictionary.
	predefined bool
	// unfilled marks the edge of an Outline that states no fill.
	unfilled bool
}

// textKind is the kind of a text, and of the shapes of its letters.
const textKind = "text"

// text is a text's row, and the box that its letters fill, if the file gives one.
type text struct {
	row model.TextRow
	box geom.Shape
	// lettering is nil unless the file has its glyphs. place puts them where the text is.
	lettering *lettering
	place     geom.Transform
}

func (f *figure) shape() geom.Shape {
	if f.path != nil {
		return f.pen.draw(f.path)
	}
	return f.filled
}

func (f figure) moved(t geom.Transform) figure {
	if t == geom.Move(geom.Point{}) {
		return f
	}
	f.filled = t.Shape(f.filled)
	if f.path != nil {
		f.path = t.Path(f.path)
		f.pen.width.Value *= t.Scale
	}
	if f.text != nil {
		row := f.text.row
		placed := t.After(geom.Place(row.At(), row.Rotation.Value, row.Mirror.Value))
		row.SetAt(placed.Offset)
		row.Rotation = model.Some(placed.Rotation)
		row.Mirror = model.Some(placed.Mirror)
		row.Height.Value *= t.Scale
		f.text = &text{row: row, box: t.Shape(f.text.box), lettering: f.text.lettering, place: t.After(f.text.place)}
	}
	return f
}

// shaper turns features into figures.
type shaper struct {
	ruler      ruler
	ledger     *ledger
	dictionary *dictionary
}

func (s shaper) pen(group ipc.LineDescGroup) pen { return s.dictionary.pen(group, s.ruler) }

// figures appends the pieces of a feature. depth counts the dictionary entries that it is inside.
func (s shaper) figures(list []figure, feature ipc.Feature, depth int) []figure {
	if feature == nil || s.ledger.err != nil {
		return list
	}
	if e := s.dictionary.entryOf(feature, depth); e != nil {
		if s.dictionary.cached+len(list)+len(e.figures) > maxCached {
			cause := fmt.Sprintf("user primitives expand past the limit of %d shapes", maxCached)
			s.ledger.fail(feature, cause, "check how they refer to each other")
			return list
		}
		return append(list, e.figures...)
	}
	switch f := feature.(type) {
	case *ipc.Line:
		path := geom.PathOf(s.ruler.point(f, f.StartX, f.StartY), s.ruler.point(f, f.EndX, f.EndY))
		return append(list, figure{kind: "line", path: path, pen: s.pen(f.LineDescGroup), trace: true})
	case *ipc.Arc:
		return append(list, figure{kind: "arc", path: s.ruler.arc(f), pen: s.pen(f.LineDescGroup), trace: true})
	case *ipc.Polyline:
		path := s.ruler.path(f, f.PolyBegin, f.PolyStep)
		return append(list, figure{kind: "polyline", path: path, pen: s.pen(f.LineDescGroup), trace: true})
	case *ipc.Outline:
		return s.outline(list, f)
	case *ipc.UserSpecial:
		from := len(list)
		for _, inner := range f.Feature {
			list = s.figures(list, inner, depth)
		}
		return append(list[:from], withinPrimitive(list[from:], f, s.ledger)...)
	case *ipc.Text:
		return append(list, s.text(f))
	}
	return s.primitive(list, feature)
}

// outline appends the edge of a polygon, and its inside if it has a fill (clause 3.5.6).
func (s shaper) outline(list []figure, outline *ipc.Outline) []figure {
	if outline.Polygon == nil {
		return list
	}
	from := len(list)
	list = s.paint(list, outline, solid{
		kind:  "outline",
		shape: geom.Region(s.ruler.polygon(outline.Polygon)),
		pen:   cmp.Or(outline.LineDescGroup, outline.Polygon.LineDescGroup),
		fill:  cmp.Or[ipc.FillDescGroup](outline.Polygon.FillDescGroup, hollow),
	})
	for i := from; i < len(list); i++ {
		list[i].unfilled = outline.Polygon.FillDescGroup == nil
	}
	return list
}

var hollow = &ipc.FillDesc{FillProperty: ipc.Some(ipc.FillPropertyHollow)}

// primitive appends one of the sixteen standard primitives (clause 3.5.9).
func (s shaper) primitive(list []figure, feature ipc.Feature) []figure {
	if contour, is := feature.(*ipc.Contour); is {
		return s.paint(list, feature, s.contour(contour))
	}
	solid := solidOf(feature, s.ruler)
	if s.ruler.exporter.sizeIncludesEdge(feature) && s.dictionary.fill(solid.fill, s.ruler).isSolid() {
		solid.pen = nil
	}
	return s.paint(list, feature, solid)
}

// paint appends a closed shape as its fill and its pen draw it.
func (s shaper) paint(list []figure, feature ipc.Feature, solid solid) []figure {
	if solid.shape == nil {
		return list
	}
	place := s.ruler.transform(solid.xform, geom.Point{})
	fill := s.dictionary.fill(solid.fill, s.ruler)
	edge := s.pen(solid.pen)
	if fill.property == ipc.FillPropertyHollow {
		return appendEdges(list, solid, edge, place)
	}
	inside := figure{kind: solid.kind, filled: solid.shape, void: fill.property == ipc.FillPropertyVoid}
	if fill.rulings != nil {
		if hatched, drawn := s.hatch(solid.shape, fill, edge); drawn {
			inside.filled = hatched
		} else {
			s.ledger.note(solidHatch, feature)
		}
	}
	if edge.width.Value == 0 {
		return append(list, inside.moved(place))
	}
	if inside.void || edge.erase {
		return appendEdges(append(list, inside.moved(place)), solid, edge, place)
	}
	for _, ring := range model.RingsOf(solid.shape) {
		inside.filled = slices.Concat(inside.filled, edge.draw(ring))
	}
	return append(list, inside.moved(place))
}

func appendEdges(list []figure, solid solid, edge pen, place geom.Transform) []figure {
	for _, ring := range model.RingsOf(solid.shape) {
		list = append(list, figure{kind: solid.kind, path: ring, pen: edge}.moved(place))
	}
	return list
}

func (s shaper) text(t *ipc.Text) figure {
	made := &text{row: model.TextRow{Text: t.TextString.Value, Rotation: model.Some(0.0), Mirror: model.Some(false)}}
	made.row.SetAt(geom.Point{})
	made.place = geom.Move(geom.Point{})
	if box := t.BoundingBox; box != nil {
		low := s.ruler.point(box, box.LowerLeftX, box.LowerLeftY)
		high := s.ruler.point(box, box.UpperRightX, box.UpperRightY)
		made.row.SetAt(low)
		made.row.Height = model.Some(high.Y - low.Y)
		made.box = geom.Region(geom.RectPath(low, high))
		made.lettering = s.setText(t, geom.Box{Min: low, Max: high})
	}
	return figure{kind: textKind, text: made}.moved(s.ruler.transform(t.Xform, geom.Point{}))
}
