package idfmap

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

// mapDesign maps a board, or a panel followed by the boards that it places.
func mapDesign(source *input.Design, open input.Opener, sink model.Sink) error {
	documents := map[*input.File]*idf.File{}
	for _, file := range source.Files() {
		content, err := open(file)
		if err == nil {
			documents[file], err = idf.Parse(content, source.Options.Encoding)
		}
		if err != nil {
			return fault.InFile(file.Name, err)
		}
	}
	design := model.NewDesign(sink, source.File().Name)
	noted := map[*input.File]bool{}
	var mappers []*boardMapper
	for _, part := range source.Parts {
		for _, file := range []*input.File{part.Library, part.File} {
			if file != nil && !noted[file] {
				noted[file] = true
				design.File = file.Name
				design.NoteAll(documents[file].Departures)
			}
		}
		m, err := newBoardMapper(design, part, documents, source.Options)
		if err != nil {
			return err
		}
		mappers = append(mappers, m)
	}
	for _, m := range mappers {
		design.File = m.part.File.Name
		if err := m.run(mappers); err != nil {
			return fault.InFile(design.File, err)
		}
	}
	first := mappers[0]
	return design.Finish(model.DesignRow{
		Format:      formatName,
		Revision:    strconv.FormatFloat(first.document.Version, 'f', 1, 64),
		Exporter:    first.document.Source,
		SourceUnits: first.unit,
		IsNetlist:   model.Some(false),
	})
}

// boardMapper maps one board or panel file.
type boardMapper struct {
	design   *model.Design
	board    *model.BoardBuilder
	part     input.DesignFile
	document *idf.File
	library  library
	unit     string
	mm       float64
}

func newBoardMapper(
	design *model.Design, part input.DesignFile, documents map[*input.File]*idf.File, options model.Options,
) (*boardMapper, error) {
	const unitsLine = 3
	document := documents[part.File]
	if document.Outline == nil {
		return nil, fault.InFile(part.File.Name, fault.At(0, "this is a library, not a board", "name its board file"))
	}
	m := &boardMapper{
		design:   design,
		board:    design.AddBoard(cmp.Or(document.Name, "board"), 0),
		part:     part,
		document: document,
		library:  newLibrary(documents[part.Library]),
	}
	m.unit, m.mm = model.Unit(cmp.Or(string(document.Unit), options.Units))
	if m.mm == 0 {
		err := fault.At(unitsLine, "the header has no board name and units",
			"add them, or give --units mm or --units mil")
		return nil, fault.InFile(part.File.Name, err)
	}
	return m, nil
}

func (m *boardMapper) point(x, y float64) geom.Point { return geom.Point{X: x * m.mm, Y: y * m.mm} }

func (m *boardMapper) length(value *float64) model.Number {
	if value == nil {
		return model.Number{}
	}
	return model.Some(*value * m.mm)
}

func (m *boardMapper) run(all []*boardMapper) error {
	if err := m.outline(); err != nil {
		return err
	}
	for _, zone := range m.document.Zones {
		if err := m.zone(zone); err != nil {
			return err
		}
	}
	for _, hole := range m.document.Holes {
		m.hole(hole)
	}
	for _, note := range m.document.Notes {
		text := model.TextRow{Text: note.Text, Height: m.length(&note.Height)}
		text.SetAt(m.point(note.X, note.Y))
		m.board.Add(&text)
	}
	if !m.document.HasPlacement {
		m.design.Note(noPlacement, 0)
	}
	for _, p := range m.document.Placements {
		if placesBoard(m.document, p) {
			m.placeBoard(p, all)
		} else {
			m.component(p)
		}
	}
	return nil
}

func (m *boardMapper) outline() (err error) {
	outline := m.document.Outline
	if m.document.Kind == idf.Panel {
		m.board.Row.Kind = model.Panel
	}
	m.board.Row.Thickness = model.SomeIf(outline.Thickness*m.mm, outline.Thickness > 0)
	m.board.Row.Geom, err = m.loops().outline(outline.Loops)
	return err
}

func (m *boardMapper) hole(h idf.Hole) {
	hole := model.RoundHole(m.point(h.X, h.Y), h.Diameter*m.mm)
	hole.Plated = model.Some(h.Plated)
	hole.Refdes = refdes(h.Part)
	hole.DrilledDepth = m.board.Row.Thickness
	// In version 2.0 a hole has no type, so a plated one of the board may or may not be a via.
	viaKnown := h.Type != "" || !h.Plated || hole.Refdes != ""
	hole.Via = model.SomeIf(strings.EqualFold(h.Type, "VIA"), viaKnown)
	m.board.AddHole(hole)
}

// refdes returns "" for the words that stand where there is no designator.
func refdes(name string) string {
	switch strings.ToUpper(name) {
	case "NOREFDES", "BOARD", "PANEL":
		return ""
	}
	return name
}

func (m *boardMapper) loops() loopReader { return loopReader{m.design, m.part.File.Name, m.mm} }

func (m *boardMapper) zone(z idf.Zone) (err error) {
	var shape geom.Shape
	if z.Kind == idf.OtherOutline {
		shape, err = m.loops().outline(z.Loops)
	} else {
		shape = m.loops().area(z.Loops)
	}
	m.board.Add(&model.ZoneRow{
		Kind:      strings.ToLower(string(z.Kind)),
		Name:      z.Name,
		Side:      model.Side(strings.ToLower(string(z.Side))),
		Height:    m.length(z.Height),
		Owner:     strings.ToLower(string(z.Owner)),
		Geom:      shape,
		MinHeight: m.length(z.Lowest),
	})
	return err
}

// placement mirrors a bottom-side part after rotating it, which is the standard's flip
// before a rotation in the part's own frame.
func (m *boardMapper) placement(p idf.Placement) geom.Transform {
	return geom.Place(m.point(p.X, p.Y), p.Rotation, p.Side == idf.Bottom)
}

// unplaced is the status of a part that has no place yet.
const unplaced = "UNPLACED"

// placesBoard reports whether a placement puts a board on a panel.
func placesBoard(file *idf.File, p idf.Placement) bool {
	return file.Kind == idf.Panel && strings.EqualFold(p.Refdes, "BOARD")
}

func (m *boardMapper) placeBoard(p idf.Placement, all []*boardMapper) {
	if p.Status == unplaced {
		return
	}
	for _, other := range all {
		if other != m && namesBoard(p, other.document.Name, other.part.File.Name) {
			repeat := model.Repeat{Board: other.board, First: m.placement(p), Columns: 1, Rows: 1, Line: p.Line}
			m.board.AddRepeat(repeat)
			return
		}
	}
	m.design.Note(missingBoard, p.Line, strconv.Quote(p.Package))
}
