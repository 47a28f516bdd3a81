package ipcmap

import (
	"cmp"
	"fmt"
	"math"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

const (
	// maxSize is 100 m: beyond any board, and small enough that nanometres stay exact.
	maxSize = 1e5
	// maxCoordinate is larger, since the centre of a very flat arc may lie far off the board.
	maxCoordinate = 1e8
	maxScale      = 1e6
)

// chooseUnits takes the header's units; failing that the user's; failing that
// those of the dictionaries, if they agree. Without any, the size is 0.
func chooseUnits(header *ipc.CadHeader, content *ipc.Content, options model.Options, ledger *ledger) (string, float64) {
	if name, mm := model.Unit(string(header.Units.Value)); mm != 0 {
		return name, mm
	}
	if name, mm := model.Unit(options.Units); mm != 0 {
		ledger.note(unitsAsAsked, header, name)
		return name, mm
	}
	dictionaries := []ipc.UnitsType{
		cmp.Or(content.DictionaryLineDesc, &ipc.DictionaryLineDesc{}).Units.Value,
		cmp.Or(content.DictionaryStandard, &ipc.DictionaryStandard{}).Units.Value,
		cmp.Or(content.DictionaryUser, &ipc.DictionaryUser{}).Units.Value,
	}
	name, mm := model.Unit(string(cmp.Or(dictionaries...)))
	if mm == 0 || header.Units.Value != "" {
		return "", 0
	}
	for _, units := range dictionaries {
		if other, _ := model.Unit(string(units)); units != "" && other != name {
			return "", 0
		}
	}
	ledger.note(unitsOfDictionaries, header, name)
	return name, mm
}

// ruler reads lengths, points and paths in the units of one section.
type ruler struct {
	ledger *ledger
	// mm is the size of the unit, or 0 if it is unknown. written is the file's word for it.
	mm       float64
	written  string
	exporter exporter
}

// in returns a ruler for a section that may have units of its own.
func (r ruler) in(units ipc.UnitsType, options model.Options) ruler {
	if units == "" {
		return r
	}
	r.written = string(units)
	_, r.mm = model.Unit(r.written)
	if r.mm == 0 {
		_, r.mm = model.Unit(options.Units)
	}
	return r
}

// length converts an attribute that may be absent.
func (r ruler) length(e ipc.Element, value ipc.Optional[float64]) model.Number {
	if !value.Present {
		return model.Number{}
	}
	if r.mm == 0 && value.Value != 0 {
		cause := e.ElementName() + " has a length, but the file states no units"
		if r.written != "" {
			cause = e.ElementName() + " has a length in units " + fault.Quote(r.written) + ", which are unknown"
		}
		r.ledger.fail(e, cause, "give --units mm, mil, inch or micron")
	}
	mm := value.Value * r.mm
	if math.Abs(mm) > maxCoordinate {
		r.ledger.fail(e, fmt.Sprintf("%s has a length of %g mm", e.ElementName(), mm), "correct the value")
		return model.Some(0.0)
	}
	return model.Some(mm)
}

// property converts the value of a Property, which may have a unit of its own.
func (r ruler) property(p *ipc.Property) model.Number {
	if p.Unit.Value != "" {
		r.written = string(p.Unit.Value)
		_, r.mm = model.Unit(r.written)
	}
	if r.mm == 0 && p.Value.Present {
		r.ledger.noteAbout(notALength, r.written, p)
		return model.Number{}
	}
	return r.length(p, p.Value)
}

// need converts an attribute without which the element has no meaning.
func (r ruler) need(e ipc.Element, name string, value ipc.Optional[float64]) float64 {
	if !value.Present {
		r.ledger.fail(e, e.ElementName()+" has no "+name, "add the attribute")
	}
	return r.length(e, value).Value
}

// size is need for an attribute that cannot be negative.
func (r ruler) size(e ipc.Element, name string, value ipc.Optional[float64]) float64 {
	mm := r.need(e, name, value)
	if mm < 0 || mm > maxSize {
		cause := fmt.Sprintf("%s@%s is %g mm, which is not a possible size", e.ElementName(), name, mm)
		r.ledger.fail(e, cause, "correct the value")
		return 0
	}
	return mm
}

func (r ruler) point(e ipc.Element, x, y ipc.Optional[float64]) geom.Point {
	return geom.Point{X: r.need(e, "X coordinate", x), Y: r.need(e, "Y coordinate", y)}
}

// location gives the origin for a Location that is absent.
func (r ruler) location(l *ipc.Location) geom.Point {
	if l == nil {
		return geom.Point{}
	}
	return r.point(l, l.X, l.Y)
}

// transform combines an Xform, which may be nil, with a location (clause 3.3).
func (r ruler) transform(x *ipc.Xform, at geom.Point) geom.Transform {
	if x == nil {
		return geom.Move(at)
	}
	t := geom.Place(at, x.Rotation.Value, x.Mirror.Value != x.FaceUp.Value)
	if x.Scale.Present {
		t.Scale = x.Scale.Value
	}
	if t.Scale <= 0 || t.Scale > maxScale {
		r.ledger.fail(x, fmt.Sprintf("Xform has a scale of %g", t.Scale), "give a positive factor")
	}
	offset := geom.Point{X: r.length(x, x.XOffset).Value, Y: r.length(x, x.YOffset).Value}
	if r.exporter.offsetsLast() {
		t.Offset = at.Add(offset)
	} else {
		t.Offset = t.Point(offset)
	}
	return t
}

func turnOf(clockwise ipc.Optional[bool]) geom.Turn {
	if clockwise.Value {
		return geom.Clockwise
	}
	return geom.CounterClockwise
}

func (r ruler) arc(arc *ipc.Arc) geom.Path {
	start := geom.Vertex{Point: r.point(arc, arc.StartX, arc.StartY)}
	end := geom.Vertex{
		Point:  r.point(arc, arc.EndX, arc.EndY),
		Center: r.point(arc, arc.CenterX, arc.CenterY),
		Turn:   turnOf(arc.Clockwise),
	}
	if !arc.Clockwise.Present {
		r.ledger.note(arcWithoutDirection, arc)
	}
	return geom.Path{start, r.plausible(arc, start.Point, end)}
}

// plausible straightens an arc that goes the long way around a centre far off any board. KiCad writes such a centre
// for an arc that is too short to have one.
func (r ruler) plausible(e ipc.Element, from geom.Point, to geom.Vertex) geom.Vertex {
	const maxCircleRadius = 1500
	radius := from.Distance(to.Center)
	if radius <= maxCircleRadius || (geom.Path{{Point: from}, to}).Length() < math.Pi*radius {
		return to
	}
	r.ledger.note(runawayArc, e)
	return geom.Vertex{Point: to.Point}
}

func (r ruler) path(owner ipc.Element, begin *ipc.PolyBegin, steps []ipc.PolyStep) geom.Path {
	path := make(geom.Path, 1, len(steps)+2)
	if begin == nil {
		r.ledger.fail(owner, owner.ElementName()+" has no PolyBegin", "add its first point")
		return path
	}
	path[0].Point = r.point(begin, begin.X, begin.Y)
	for _, step := range steps {
		switch s := step.(type) {
		case *ipc.PolyStepSegment:
			path = append(path, geom.Vertex{Point: r.point(s, s.X, s.Y)})
		case *ipc.PolyStepCurve:
			to := r.point(s, s.X, s.Y)
			center := r.point(s, s.CenterX, s.CenterY)
			curve := geom.Vertex{Point: to, Center: center, Turn: turnOf(s.Clockwise)}
			path = append(path, r.plausible(s, path[len(path)-1].Point, curve))
		default:
			r.ledger.note(unmappedShape, step, step.ElementName())
		}
	}
	return path
}

func (r ruler) ring(owner ipc.Element, begin *ipc.PolyBegin, steps []ipc.PolyStep, x *ipc.Xform) geom.Path {
	path := r.path(owner, begin, steps).Closed()
	if x != nil {
		return r.transform(x, geom.Point{}).Path(path)
	}
	return path
}

func (r ruler) polygon(p *ipc.Polygon) geom.Path { return r.ring(p, p.PolyBegin, p.PolyStep, p.Xform) }

// cutouts take the polygon's transform unless they have their own, since they share its coordinates (clause 3.5.9.3).
func (r ruler) cutouts(polygon *ipc.Polygon, cutouts []*ipc.Cutout) (paths []geom.Path) {
	for _, c := range cutouts {
		paths = append(paths, r.ring(c, c.PolyBegin, c.PolyStep, cmp.Or(c.Xform, polygon.Xform)))
	}
	return paths
}

// profile returns the area of a Profile, which may be nil.
func (r ruler) profile(p *ipc.Profile) geom.Shape {
	if p == nil || p.Polygon == nil {
		return nil
	}
	shape, err := model.Profile([]geom.Path{r.polygon(p.Polygon)}, r.cutouts(p.Polygon, p.Cutout), p.SourceLine())
	r.ledger.err = cmp.Or(r.ledger.err, err)
	return shape
}

// inside returns the area within an Outline, which may be nil.
func (r ruler) inside(outline *ipc.Outline) geom.Shape {
	if outline == nil || outline.Polygon == nil {
		return nil
	}
	return geom.Region(r.polygon(outline.Polygon))
}
