package idfmap

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

type partKey struct{ pkg, partNumber string }

// library finds parts by package and part number.
type library struct {
	byKey     map[partKey]*idf.Part
	byPackage map[string][]*idf.Part
	bodies    map[*idf.Part]geom.Shape
	// contested has the parts whose key comes again with another height or body.
	contested map[*idf.Part]bool
}

// newLibrary indexes a file, which may be nil. Of parts with one key, the first counts.
func newLibrary(file *idf.File) library {
	l := library{
		byKey:     map[partKey]*idf.Part{},
		byPackage: map[string][]*idf.Part{},
		bodies:    map[*idf.Part]geom.Shape{},
		contested: map[*idf.Part]bool{},
	}
	if file == nil {
		return l
	}
	for i := range file.Parts {
		part := &file.Parts[i]
		key := partKey{part.Package, part.PartNumber}
		if first := l.byKey[key]; first == nil {
			l.byKey[key] = part
			l.byPackage[part.Package] = append(l.byPackage[part.Package], part)
		} else if !isSameBody(first, part) {
			l.contested[first] = true
		}
	}
	return l
}

func isSameBody(a, b *idf.Part) bool {
	samePoints := func(first, second idf.Loop) bool { return slices.Equal(first.Points, second.Points) }
	return a.Unit == b.Unit && a.Height == b.Height && slices.EqualFunc(a.Loops, b.Loops, samePoints)
}

func (m *boardMapper) body(part *idf.Part) geom.Shape {
	body, known := m.library.bodies[part]
	if !known {
		_, mm := model.Unit(string(part.Unit))
		body = loopReader{m.design, m.part.Library.Name, mm}.area(part.Loops)
		m.library.bodies[part] = body
	}
	return body
}

func (m *boardMapper) component(p idf.Placement) {
	row := model.ComponentRow{
		Refdes:   refdes(p.Refdes),
		Package:  p.Package,
		Part:     p.PartNumber,
		Populate: model.Some(true),
		Placed:   model.Some(p.Status != unplaced),
	}
	place := m.placement(p)
	if row.Placed.Value {
		row.SetAt(place.Offset)
		row.Side = model.Side(strings.ToLower(string(p.Side)))
		row.Standoff = m.length(p.Offset)
		row.Rotation = model.Some(place.Rotation)
		row.Mirror = model.Some(place.Mirror)
	}
	part, how := m.library.find(p)
	switch {
	case m.part.Library == nil:
		m.design.Note(missingLibrary, 0)
	case part == nil:
		m.design.NoteAbout(missingPart, fault.Quote(p.Package+" "+p.PartNumber), p.Line)
	case how == swapped:
		row.Package = p.PartNumber
		row.Part = p.Package
		m.design.Note(swappedNames, p.Line)
	case how == packageOnly:
		m.design.Note(otherPartNumber, p.Line)
	}
	if part != nil {
		m.shape(&row, part, place)
	}
	if m.library.contested[part] {
		m.design.NoteAbout(repeatedPart, fault.Quote(p.Package+" "+p.PartNumber), p.Line)
	}
	if part != nil && how != packageOnly {
		m.properties(&row, part)
	}
	m.board.AddPart(model.Component{Row: row})
}

func (m *boardMapper) shape(row *model.ComponentRow, part *idf.Part, place geom.Transform) {
	_, mm := model.Unit(string(part.Unit))
	// The library's height is that at no mounting offset (clause 4.2).
	row.Height = model.Some(part.Height*mm + row.Standoff.Value)
	if row.Placed.Value {
		row.Geom = place.Shape(m.body(part))
	}
}

func (m *boardMapper) properties(row *model.ComponentRow, part *idf.Part) {
	owner := model.PropertyRow{OwnerKind: "component", Owner: row.Refdes}
	if row.Refdes == "" {
		owner = model.PropertyRow{OwnerKind: "part", Owner: row.Part}
	}
	for _, property := range part.Properties {
		owner.Name = property.Name
		owner.Value = property.Value
		m.board.Add(&owner)
	}
	row.Value = valueOf(part, row.Refdes)
}
