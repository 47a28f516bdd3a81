package ipcmap

import (
	"cmp"
	"fmt"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// preamble is the part of a document that features depend on.
type preamble struct {
	content  *ipc.Content
	history  *ipc.HistoryRecord
	header   *ipc.CadHeader
	layers   []*ipc.Layer
	stackups []*ipc.Stackup
}

func preambleOf(document *ipc.IPC2581) preamble {
	data := cadDataOf(document)
	p := preamble{content: document.Content, history: document.HistoryRecord, layers: data.Layer, stackups: data.Stackup}
	if document.Ecad != nil {
		p.header = document.Ecad.CadHeader
	}
	return p
}

// definitions is a preamble made ready for use.
type definitions struct {
	preamble
	layerTable
	exporter string
	// offsetLast is set for Allegro, which applies an Xform's offset after its
	// rotation and mirror. The standard says before, and the data cannot tell.
	offsetLast bool
	unitName   string
	cad        ruler
	pens       map[string]pen
	fills      map[string]ipc.FillPropertyType
	entries    map[entryKey]*entry
}

func (m *mapper) define(p preamble) {
	if m.definitions != nil {
		return
	}
	m.definitions = &definitions{preamble: p, exporter: exporterOf(p.history),
		pens: map[string]pen{}, fills: map[string]ipc.FillPropertyType{}, entries: map[entryKey]*entry{}}
	m.offsetLast = strings.Contains(strings.ToLower(m.exporter), "allegro")
	m.layerTable = newLayerTable(p.layers)
	content := cmp.Or(p.content, &ipc.Content{})
	pens := cmp.Or(content.DictionaryLineDesc, &ipc.DictionaryLineDesc{})
	standard := cmp.Or(content.DictionaryStandard, &ipc.DictionaryStandard{})
	user := cmp.Or(content.DictionaryUser, &ipc.DictionaryUser{})
	m.chooseUnits(pens.Units.Value, standard.Units.Value, user.Units.Value)
	m.stack(m.mapStackups(p.stackups))
	for _, e := range pens.EntryLineDesc {
		if e.LineDesc != nil {
			m.pens[e.ID.Value] = m.rulerOf(pens.Units.Value).pen(e.LineDesc)
		}
	}
	for _, e := range cmp.Or(content.DictionaryFillDesc, &ipc.DictionaryFillDesc{}).EntryFillDesc {
		if e.FillDesc != nil {
			m.fills[e.ID.Value] = e.FillDesc.FillProperty.Value
		}
	}
	for _, e := range standard.EntryStandard {
		m.addEntry(entryKey{e.ID.Value, false}, e, e.StandardPrimitive, standard.Units.Value)
	}
	for _, e := range user.EntryUser {
		m.addEntry(entryKey{e.ID.Value, true}, e, e.UserPrimitive, user.Units.Value)
	}
}

func exporterOf(history *ipc.HistoryRecord) string {
	if history == nil {
		return ""
	}
	if history.FileRevision == nil || history.FileRevision.SoftwarePackage == nil {
		return history.Software.Value
	}
	tool := history.FileRevision.SoftwarePackage
	return cmp.Or(strings.TrimSpace(tool.Name.Value+" "+tool.Revision.Value), history.Software.Value)
}

// chooseUnits takes the header's units; failing that the user's; failing that
// those of the dictionaries, if they agree.
func (m *mapper) chooseUnits(dictionaries ...ipc.UnitsType) {
	header := cmp.Or(m.header, &ipc.CadHeader{})
	m.cad = ruler{mapper: m, written: string(header.Units.Value)}
	if m.unitName, m.cad.mm = model.Unit(m.cad.written); m.cad.mm != 0 {
		return
	}
	if m.unitName, m.cad.mm = model.Unit(m.options.Units); m.cad.mm != 0 {
		m.design.Note(model.Warning, "assumed-units", "the file states no units; lengths were read as "+m.unitName+", as asked", header.SourceLine())
		return
	}
	name, mm := model.Unit(string(cmp.Or(dictionaries...)))
	for _, units := range dictionaries {
		if other, _ := model.Unit(string(units)); units != "" && other != name {
			return
		}
	}
	if mm != 0 && m.cad.written == "" {
		m.unitName, m.cad.mm = name, mm
		m.design.Note(model.Warning, "assumed-units", "CadHeader states no units; lengths were read as "+name+", like the dictionaries", header.SourceLine())
	}
}

// ruler reads lengths in the units of one section.
type ruler struct {
	*mapper
	mm      float64
	written string
}

func (m *mapper) rulerOf(units ipc.UnitsType) ruler {
	if units == "" {
		return m.cad
	}
	_, mm := model.Unit(string(units))
	if _, assumed := model.Unit(m.options.Units); mm == 0 {
		mm = assumed
	}
	return ruler{m, mm, string(units)}
}

// maxLength is 100 m: beyond any board, and small enough that nanometres stay exact.
const maxLength = 1e5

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
		r.fail(e, cause, "give --units mm, mil, inch or micron")
	}
	mm := value.Value * r.mm
	// The centre of a very flat arc may lie far off the board.
	if mm > maxLength*1e3 || mm < -maxLength*1e3 {
		r.fail(e, fmt.Sprintf("%s has a length of %g mm", e.ElementName(), mm), "correct the value")
		return model.Some(0.0)
	}
	return model.Some(mm)
}

// need converts an attribute without which the element has no meaning.
func (r ruler) need(e ipc.Element, name string, value ipc.Optional[float64]) float64 {
	if !value.Present {
		r.fail(e, e.ElementName()+" has no "+name, "add the attribute")
	}
	return r.length(e, value).Value
}

// size is need for an attribute that cannot be negative.
func (r ruler) size(e ipc.Element, name string, value ipc.Optional[float64]) float64 {
	mm := r.need(e, name, value)
	if mm < 0 || mm > maxLength {
		r.fail(e, fmt.Sprintf("%s@%s is %g mm, which is no possible size", e.ElementName(), name, mm), "correct the value")
		return 0
	}
	return mm
}

func (r ruler) point(e ipc.Element, x, y ipc.Optional[float64]) geom.Point {
	return geom.Point{X: r.need(e, "X coordinate", x), Y: r.need(e, "Y coordinate", y)}
}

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
		if t.Scale = x.Scale.Value; t.Scale <= 0 || t.Scale > 1e6 {
			r.fail(x, fmt.Sprintf("Xform has a scale of %g", t.Scale), "give a positive factor")
		}
	}
	offset := geom.Point{X: r.length(x, x.XOffset).Value, Y: r.length(x, x.YOffset).Value}
	if r.offsetLast {
		t.Offset = at.Add(offset)
	} else {
		t.Offset = t.Point(offset)
	}
	return t
}

// pen is a LineDesc in millimetres.
type pen struct {
	width model.Number
	cap   geom.Cap
	erase bool
}

func (r ruler) pen(group ipc.LineDescGroup) pen {
	switch desc := group.(type) {
	case *ipc.LineDescRef:
		found, defined := r.pens[desc.ID.Value]
		if !defined {
			r.undefined(model.Warning, desc, "line description", desc.ID.Value, "its strokes have no width")
		}
		return found
	case *ipc.LineDesc:
		p := pen{erase: desc.LineProperty.Value == ipc.LinePropertyErase}
		if desc.LineWidth.Present {
			p.width = model.Some(r.size(desc, "lineWidth", desc.LineWidth))
		}
		switch desc.LineEnd.Value {
		case ipc.LineEndSquare:
			p.cap = geom.SquareCap
		case ipc.LineEndNone:
			p.cap = geom.FlatCap
		}
		return p
	}
	return pen{}
}

func (m *mapper) fill(group ipc.FillDescGroup) ipc.FillPropertyType {
	switch desc := group.(type) {
	case *ipc.FillDescRef:
		found, defined := m.fills[desc.ID.Value]
		if !defined {
			m.undefined(model.Info, desc, "fill description", desc.ID.Value, "it is taken as solid")
		}
		return found
	case *ipc.FillDesc:
		return desc.FillProperty.Value
	}
	return ipc.FillPropertyFill
}

func (m *mapper) undefined(severity model.Severity, e ipc.Element, kind, name, consequence string) {
	m.design.NoteAbout(severity, "undefined-reference",
		fmt.Sprintf("%s names a %s that is not defined; %s", e.ElementName(), kind, consequence), fault.Quote(name), e.SourceLine())
}
