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
	text   *model.TextRow
	// trace marks the strokes that are tracks when they are on copper.
	trace bool
	void  bool
}

func (f *figure) shape() geom.Shape {
	if f.path != nil {
		return geom.Capped(f.path, f.pen.width.Value, f.pen.cap)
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
		text := *f.text
		placed := t.After(geom.Place(text.At(), text.Rotation.Value, text.Mirror.Value))
		text.SetAt(placed.Offset)
		text.Rotation = model.Some(placed.Rotation)
		text.Mirror = model.Some(placed.Mirror)
		text.Height.Value *= t.Scale
		f.text = &text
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
		return append(list[:from], s.clearVoids(f, list[from:])...)
	case *ipc.Text:
		return append(list, s.text(f))
	}
	return s.primitive(list, feature)
}

func (s shaper) outline(list []figure, outline *ipc.Outline) []figure {
	if outline.Polygon == nil {
		return list
	}
	path := s.ruler.polygon(outline.Polygon)
	edge := s.pen(cmp.Or(outline.LineDescGroup, outline.Polygon.LineDescGroup))
	return append(list, figure{kind: "outline", path: path, pen: edge})
}

// primitive appends one of the sixteen standard primitives (clause 3.5.9).
func (s shaper) primitive(list []figure, feature ipc.Feature) []figure {
	solid := solidOf(feature, s.ruler)
	if solid.shape == nil {
		return list
	}
	if solid.xform != nil {
		solid.shape = s.ruler.transform(solid.xform, geom.Point{}).Shape(solid.shape)
	}
	fill := s.dictionary.fill(solid.fill)
	if fill == ipc.FillPropertyHollow {
		return s.edges(list, solid)
	}
	if fill == ipc.FillPropertyHatch || fill == ipc.FillPropertyMesh {
		s.ledger.note(hatchedFill, feature)
	}
	return append(list, figure{kind: solid.kind, filled: solid.shape, void: fill == ipc.FillPropertyVoid})
}

// edges appends the edges of a hollow primitive.
func (s shaper) edges(list []figure, solid solid) []figure {
	for _, part := range solid.shape {
		for _, region := range part.Regions() {
			for _, ring := range region.Paths {
				list = append(list, figure{kind: solid.kind, path: ring, pen: s.pen(solid.pen)})
			}
		}
	}
	return list
}

func (s shaper) text(t *ipc.Text) figure {
	row := &model.TextRow{Text: t.TextString.Value, Rotation: model.Some(0.0), Mirror: model.Some(false)}
	row.SetAt(geom.Point{})
	if box := t.BoundingBox; box != nil {
		row.SetAt(s.ruler.point(box, box.LowerLeftX, box.LowerLeftY))
		row.Height = model.Some(s.ruler.point(box, box.UpperRightX, box.UpperRightY).Y - row.Y.Value)
	}
	return figure{kind: "text", text: row}.moved(s.ruler.transform(t.Xform, geom.Point{}))
}

// clearVoids cuts each void out of the filled figures before it, and drops it (clause 3.5.6.1).
func (s shaper) clearVoids(owner ipc.Element, figures []figure) []figure {
	if !slices.ContainsFunc(figures, func(f figure) bool { return f.void }) {
		return figures
	}
	var kept []figure
	var voids []*geom.Prepared
	for _, f := range slices.Backward(figures) {
		if f.void {
			voids = append(voids, geom.Prepare(f.filled))
			continue
		}
		if f.filled != nil && voids != nil {
			cleared, err := geom.Clear(f.filled, voids)
			if err != nil {
				cause := "a void cannot be cut from its shape: " + err.Error()
				s.ledger.fail(owner, cause, "check them for crossing edges")
			}
			f.filled = cleared
		}
		kept = append(kept, f)
	}
	// With nothing before it here, a void belongs to the enclosing Set.
	if kept == nil {
		return figures
	}
	slices.Reverse(kept)
	return kept
}
