package idfmap

import (
	"strings"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// library finds parts by package and part number.
type library struct {
	byKey     map[[2]string]*idf.Part
	byPackage map[string][]*idf.Part
	bodies    map[*idf.Part]geom.Shape
}

func newLibrary(input *Input) library {
	l := library{byKey: map[[2]string]*idf.Part{}, byPackage: map[string][]*idf.Part{}, bodies: map[*idf.Part]geom.Shape{}}
	if input == nil {
		return l
	}
	for i := range input.Parts {
		part := &input.Parts[i]
		if key := [2]string{part.Package, part.PartNumber}; l.byKey[key] == nil {
			l.byKey[key], l.byPackage[part.Package] = part, append(l.byPackage[part.Package], part)
		}
	}
	return l
}

// match says how a placement was found in a library.
type match uint8

const (
	exact match = iota
	swapped
	packageOnly
)

func (l library) find(p idf.Placement) (*idf.Part, match) {
	if part := l.byKey[[2]string{p.Package, p.PartNumber}]; part != nil {
		return part, exact
	}
	if part := l.byKey[[2]string{p.PartNumber, p.Package}]; part != nil {
		return part, swapped
	}
	if parts := l.byPackage[p.Package]; len(parts) == 1 {
		return parts[0], packageOnly
	}
	if parts := l.byPackage[p.PartNumber]; len(parts) == 1 {
		return parts[0], swapped
	}
	return nil, exact
}

// Covered counts the placements of a board that a library has parts for.
func Covered(board, parts *idf.File) (count int) {
	l := newLibrary(&Input{File: parts})
	for _, p := range board.Placements {
		if part, _ := l.find(p); part != nil {
			count++
		}
	}
	return count
}

func (m *mapper) component(p idf.Placement) error {
	row := model.Component{Refdes: refdes(p.Refdes), Package: p.Package, Part: p.PartNumber, Unplaced: p.Status == "UNPLACED"}
	place := m.placement(p)
	if !row.Unplaced {
		row.Side, row.Standoff = model.Side(strings.ToLower(string(p.Side))), m.length(p.Offset)
		row.At, row.Rotation, row.Mirror = model.Some(place.Offset), model.Some(place.Rotation), model.Some(place.Mirror)
	}
	part, how := m.library.find(p)
	switch {
	case m.Library == nil:
		m.design.Note(model.Warning, "missing-library", "no library was found among the inputs or beside the board, so components have no height or body", 0)
	case part == nil:
		m.design.NoteAbout(model.Warning, "missing-part", "the library lacks a part, whose components have no height or body", fault.Quote(p.Package+" "+p.PartNumber), p.Line)
	case how == swapped:
		row.Package, row.Part = p.PartNumber, p.Package
		m.design.Note(model.Info, "swapped-names", "package and part number are the other way round in the library, and are taken as it has them", p.Line)
	case how == packageOnly:
		m.design.Note(model.Info, "package-only", "the library has a package under another part number; its shape is used, and not its properties", p.Line)
	}
	if part != nil {
		if err := m.describe(&row, part, how, place); err != nil {
			return fault.InFile(m.Library.Name, err)
		}
	}
	m.design.Component(m.board.Name, &row)
	return nil
}

func (m *mapper) describe(row *model.Component, part *idf.Part, how match, place geom.Transform) (err error) {
	_, mm := model.Unit(string(part.Unit))
	// The library's height is that at no mounting offset (clause 4.2).
	row.Height = model.Some(part.Height*mm + row.Standoff.Value)
	body, known := m.library.bodies[part]
	if !known {
		body, err = area(part.Loops, mm, false)
		m.library.bodies[part] = body
	}
	if !row.Unplaced {
		row.Body = place.Shape(body)
	}
	if how == packageOnly {
		return err
	}
	for _, property := range part.Properties {
		owner := model.Property{OwnerKind: "component", Owner: row.Refdes, Name: property.Name, Value: property.Value}
		if row.Refdes == "" {
			owner.OwnerKind, owner.Owner = "part", row.Part
		}
		m.design.Property(m.board.Name, &owner)
		if strings.EqualFold(property.Name, "VALUE") {
			row.Value = property.Value
		}
	}
	return err
}
