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
	text   *model.Text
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
	if f.filled = t.Shape(f.filled); f.path != nil {
		f.path = t.Path(f.path)
		f.pen.width.Value *= t.Scale
	}
	if f.text != nil {
		text := *f.text
		placed := t.After(geom.Place(text.At.Value, text.Rotation.Value, text.Mirror.Value))
		text.At.Value, text.Rotation.Value, text.Mirror.Value = placed.Offset, placed.Rotation, placed.Mirror
		text.Height.Value *= t.Scale
		f.text = &text
	}
	return f
}

// budget counts what dictionary references and repeated locations have expanded to.
type budget struct{ figures, vertices, cached int }

// Limits on expansion, beside model.MaxFeatures.
const (
	maxVertices = 20 * model.MaxFeatures
	maxCached   = 1_000_000 // figures in all resolved dictionary entries, and in one Set
	maxNesting  = 100
)

// spend reports whether the design can afford some figures, that many times over.
func (m *mapper) spend(e ipc.Element, figures []figure, times int) bool {
	m.budget.figures += len(figures) * times
	for i := range figures {
		m.budget.vertices += (len(figures[i].path) + figures[i].filled.Vertices()) * times
	}
	if m.budget.figures > model.MaxFeatures || m.budget.vertices > maxVertices {
		m.fail(e, fmt.Sprintf("the design expands past the limit of %d features or %d vertices", model.MaxFeatures, maxVertices), "check its user primitives and locations")
	}
	return m.err == nil
}

type entryKey struct {
	id   string
	user bool
}

// entry is a dictionary shape, resolved when first used.
type entry struct {
	feature         ipc.Feature
	ruler           ruler
	figures         []figure
	land            *land
	resolving, done bool
}

func (m *mapper) addEntry(key entryKey, at ipc.Element, feature ipc.Feature, units ipc.UnitsType) {
	if m.entries[key] != nil {
		m.design.NoteAbout(model.Warning, "repeated-entry", "a dictionary defines a shape twice; the first is used", key.id, at.SourceLine())
		return
	}
	m.entries[key] = &entry{feature: feature, ruler: m.rulerOf(units)}
}

// entryOf resolves a reference to a dictionary. It returns nil for any other feature.
func (m *mapper) entryOf(feature ipc.Feature, depth int) *entry {
	var key entryKey
	switch ref := feature.(type) {
	case *ipc.StandardPrimitiveRef:
		key = entryKey{ref.ID.Value, false}
	case *ipc.UserPrimitiveRef:
		key = entryKey{ref.ID.Value, true}
	default:
		return nil
	}
	e := m.entries[key]
	if e == nil {
		e = m.entries[entryKey{key.id, !key.user}]
	}
	switch {
	case e == nil || e.feature == nil:
		m.undefined(model.Warning, feature, "shape", key.id, "it is left without geometry")
		return &entry{}
	case e.resolving || depth > maxNesting:
		m.fail(feature, fmt.Sprintf("user primitive %q refers to itself, or is nested deeper than the limit of %d", key.id, maxNesting), "remove the cycle")
		return &entry{}
	case !e.done:
		e.resolving = true
		e.figures = e.ruler.figures(nil, e.feature, depth+1)
		e.resolving, e.done = false, true
		m.budget.cached += len(e.figures)
	}
	return e
}

// figures appends the pieces of a feature.
func (r ruler) figures(list []figure, feature ipc.Feature, depth int) []figure {
	if feature == nil || r.err != nil {
		return list
	}
	if e := r.entryOf(feature, depth); e != nil {
		if r.budget.cached+len(list)+len(e.figures) > maxCached {
			r.fail(feature, fmt.Sprintf("user primitives expand past the limit of %d shapes", maxCached), "check how they refer to each other")
			return list
		}
		return append(list, e.figures...)
	}
	switch f := feature.(type) {
	case *ipc.Line:
		path := geom.PathOf(r.point(f, f.StartX, f.StartY), r.point(f, f.EndX, f.EndY))
		return append(list, figure{kind: "line", path: path, pen: r.pen(f.LineDescGroup), trace: true})
	case *ipc.Arc:
		path := geom.Path{{Point: r.point(f, f.StartX, f.StartY)},
			{Point: r.point(f, f.EndX, f.EndY), Center: r.point(f, f.CenterX, f.CenterY), Turn: r.turn(f, f.Clockwise)}}
		return append(list, figure{kind: "arc", path: path, pen: r.pen(f.LineDescGroup), trace: true})
	case *ipc.Polyline:
		return append(list, figure{kind: "polyline", path: r.path(f, f.PolyBegin, f.PolyStep), pen: r.pen(f.LineDescGroup), trace: true})
	case *ipc.Outline:
		if f.Polygon == nil {
			return list
		}
		return append(list, figure{kind: "outline", path: r.polygon(f.Polygon), pen: r.pen(cmp.Or(f.LineDescGroup, f.Polygon.LineDescGroup))})
	case *ipc.UserSpecial:
		from := len(list)
		for _, inner := range f.Feature {
			list = r.figures(list, inner, depth)
		}
		return append(list[:from], r.clearVoids(f, list[from:])...)
	case *ipc.Text:
		return append(list, r.text(f))
	}
	return r.primitive(list, feature)
}

func (m *mapper) turn(e ipc.Element, clockwise ipc.Optional[bool]) geom.Turn {
	if !clockwise.Present {
		if _, hasDefault := e.(*ipc.PolyStepCurve); !hasDefault {
			m.design.Note(model.Warning, "missing-attribute", "an Arc gives no direction; it is taken as counter-clockwise", e.SourceLine())
		}
	}
	if clockwise.Value {
		return geom.Clockwise
	}
	return geom.CounterClockwise
}

func (r ruler) path(owner ipc.Element, begin *ipc.PolyBegin, steps []ipc.PolyStep) geom.Path {
	path := make(geom.Path, 1, len(steps)+2)
	if begin == nil {
		r.fail(owner, owner.ElementName()+" has no PolyBegin", "add its first point")
		return path
	}
	path[0].Point = r.point(begin, begin.X, begin.Y)
	for _, step := range steps {
		switch s := step.(type) {
		case *ipc.PolyStepSegment:
			path = append(path, geom.Vertex{Point: r.point(s, s.X, s.Y)})
		case *ipc.PolyStepCurve:
			path = append(path, geom.Vertex{Point: r.point(s, s.X, s.Y), Center: r.point(s, s.CenterX, s.CenterY), Turn: r.turn(s, s.Clockwise)})
		default:
			r.unmapped(step)
		}
	}
	return path
}

func (m *mapper) unmapped(e ipc.Element) {
	m.design.Note(model.Warning, "unmapped-shape", e.ElementName()+" has no geometry in the design tables; its source table has it", e.SourceLine())
}

func (r ruler) ring(owner ipc.Element, begin *ipc.PolyBegin, steps []ipc.PolyStep, x *ipc.Xform) geom.Path {
	path := r.path(owner, begin, steps).Closed()
	if x != nil {
		return r.transform(x, geom.Point{}).Path(path)
	}
	return path
}

func (r ruler) polygon(p *ipc.Polygon) geom.Path { return r.ring(p, p.PolyBegin, p.PolyStep, p.Xform) }

// cutouts take the polygon's transform unless they have their own, because they share its coordinates (clause 3.5.9.3).
func (r ruler) cutouts(polygon *ipc.Polygon, cutouts []*ipc.Cutout) (paths []geom.Path) {
	for _, c := range cutouts {
		paths = append(paths, r.ring(c, c.PolyBegin, c.PolyStep, cmp.Or(c.Xform, polygon.Xform)))
	}
	return paths
}

func (r ruler) text(t *ipc.Text) figure {
	row := &model.Text{Text: t.TextString.Value, At: model.Some(geom.Point{}), Rotation: model.Some(0.0), Mirror: model.Some(false)}
	if box := t.BoundingBox; box != nil {
		row.At.Value = r.point(box, box.LowerLeftX, box.LowerLeftY)
		row.Height = model.Some(r.point(box, box.UpperRightX, box.UpperRightY).Y - row.At.Value.Y)
	}
	return figure{kind: "text", text: row}.moved(r.transform(t.Xform, geom.Point{}))
}

// clearVoids cuts each void out of the filled figures before it, and drops it (clause 3.5.6.1).
func (m *mapper) clearVoids(owner ipc.Element, figures []figure) []figure {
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
			var err error
			if f.filled, err = geom.Clear(f.filled, voids); err != nil {
				m.fail(owner, "a void cannot be cut from its shape: "+err.Error(), "check them for crossing edges")
			}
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

// land is a feature as a pad uses it: one shape.
type land struct {
	name    string
	shape   geom.Shape
	size    model.Maybe[geom.Point]
	figures []figure
}

func (r ruler) land(owner ipc.Element, features []ipc.Feature) *land {
	var e *entry
	if len(features) == 1 {
		if e = r.entryOf(features[0], 0); e != nil && e.land != nil {
			return e.land
		}
	}
	l := &land{}
	for _, feature := range features {
		l.figures = r.figures(l.figures, feature, 0)
	}
	l.figures = r.clearVoids(owner, l.figures)
	for i := range l.figures {
		f := &l.figures[i]
		// An outline without width would be no pad at all, so it stands for its inside.
		if f.path != nil && !f.trace && f.pen.width.Value == 0 {
			l.shape = append(l.shape, geom.Region(f.path)...)
		} else {
			l.shape = append(l.shape, f.shape()...)
		}
		if l.name = f.kind; i > 0 {
			l.name = "custom"
		}
	}
	if l.shape != nil {
		l.size = model.Some(l.shape.Bounds().Size())
	}
	if e != nil {
		e.land = l
	}
	return l
}
