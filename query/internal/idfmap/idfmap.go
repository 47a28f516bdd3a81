// Package idfmap maps IDF boards, panels and libraries onto the design model.
package idfmap

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Input is a parsed file and its name.
type Input struct {
	Name string
	*idf.File
}

// Sheet is a board or panel file and its library, which may be nil.
type Sheet struct {
	Input
	Library *Input
}

// warnings are the departures that may make an answer wrong.
const warnings = "encoding decimal-comma short-placement"

// Map maps a board, or a panel followed by the boards that it places.
func Map(sheets []Sheet, options model.Options, sink model.Sink) error {
	design := model.NewDesign(sink, sheets[0].Name)
	mappers := make([]*mapper, len(sheets))
	noted := map[string]bool{}
	for i, sheet := range sheets {
		for _, input := range []*Input{sheet.Library, &sheet.Input} {
			if input != nil && !noted[input.Name] {
				design.File, noted[input.Name] = input.Name, true
				design.NoteAll(input.Departures, warnings)
			}
		}
		m := &mapper{Sheet: sheet, design: design, board: design.AddBoard(cmp.Or(sheet.File.Name, "board"), 0), library: newLibrary(sheet.Library)}
		if m.unit, m.mm = model.Unit(cmp.Or(string(sheet.Unit), options.Units)); m.mm == 0 {
			return &fault.Error{File: sheet.Name, Line: 3, Cause: "the header has no board name and units", Remedy: "add them, or give --units mm or --units mil"}
		}
		mappers[i] = m
	}
	for _, m := range mappers {
		design.File = m.Name
		if err := m.run(mappers); err != nil {
			return fault.InFile(m.Name, err)
		}
	}
	first := mappers[0]
	return fault.InFile(first.Name, design.Finish(model.Header{
		Format: model.IDF, Revision: strconv.FormatFloat(first.Version, 'f', 1, 64), Exporter: first.Source, Units: first.unit,
	}))
}

type mapper struct {
	Sheet
	design  *model.Design
	board   *model.Board
	library library
	unit    string
	mm      float64
}

func (m *mapper) point(x, y float64) geom.Point { return geom.Point{X: x * m.mm, Y: y * m.mm} }

func (m *mapper) length(value *float64) model.Number {
	if value == nil {
		return model.Number{}
	}
	return model.Some(*value * m.mm)
}

func (m *mapper) run(all []*mapper) (err error) {
	if m.Kind == idf.Panel {
		m.board.Kind = model.Panel
	}
	if m.Outline.Thickness > 0 {
		m.board.Thickness = m.length(&m.Outline.Thickness)
	}
	if m.board.Shape, err = area(m.Outline.Loops, m.mm, true); err != nil {
		return err
	}
	for _, zone := range m.Zones {
		if err := m.zone(zone); err != nil {
			return err
		}
	}
	for _, h := range m.Holes {
		hole := model.Hole{At: m.point(h.X, h.Y), Diameter: m.length(&h.Diameter), Plated: model.Some(h.Plated), Refdes: refdes(h.Part)}
		if h.Type != "" || !h.Plated || hole.Refdes != "" {
			hole.Via = model.Some(strings.EqualFold(h.Type, "VIA"))
		}
		m.board.AddHole(hole)
	}
	for _, n := range m.Notes {
		m.design.Text(m.board.Name, &model.Text{Text: n.Text, At: model.Some(m.point(n.X, n.Y)), Height: m.length(&n.Height)})
	}
	if !m.HasPlacement {
		m.design.Note(model.Warning, "no-placement", "there is no .PLACEMENT section: the export has no components, or the file is cut short", 0)
	}
	for _, p := range m.Placements {
		if IsBoard(m.File, p) {
			m.placeBoard(p, all)
		} else if err := m.component(p); err != nil {
			return err
		}
	}
	return nil
}

// refdes returns "" for the words that stand where there is no designator.
func refdes(name string) string {
	switch strings.ToUpper(name) {
	case "NOREFDES", "BOARD", "PANEL":
		return ""
	}
	return name
}

// Path returns a loop in millimetres, given the size of its unit.
func Path(loop idf.Loop, mm float64) geom.Path {
	var path geom.Path
	for i, p := range loop.Points {
		to := geom.Point{X: p.X * mm, Y: p.Y * mm}
		switch {
		case i == 0:
			path = geom.PathOf(to)
		case math.Abs(p.Angle) == 360:
			return geom.CirclePath(path[i-1].Point, path[i-1].Distance(to))
		default:
			path = append(path, geom.Bulge(path[i-1].Point, to, p.Angle))
		}
	}
	return path
}

// area fills loops. Where labels count, any but 0 is a cutout; elsewhere they give only the winding.
func area(loops []idf.Loop, mm float64, labelled bool) (geom.Shape, error) {
	var outlines, cutouts []geom.Path
	for _, loop := range loops {
		if labelled && loop.Label != 0 {
			cutouts = append(cutouts, Path(loop, mm))
		} else {
			outlines = append(outlines, Path(loop, mm))
		}
	}
	if len(loops) == 0 {
		return nil, nil
	} else if outlines == nil {
		outlines, cutouts = cutouts[:1], cutouts[1:]
	}
	return model.Profile(outlines, cutouts, loops[0].Line)
}

func (m *mapper) zone(z idf.Zone) error {
	shape, err := area(z.Loops, m.mm, z.Kind == idf.OtherOutline)
	m.design.Zone(m.board.Name, &model.Zone{Kind: strings.ToLower(string(z.Kind)), Name: z.Name, Owner: strings.ToLower(string(z.Owner)),
		Side: model.Side(strings.ToLower(string(z.Side))), Height: m.length(z.Height), Shape: shape})
	if z.Lowest != nil && *z.Lowest != 0 {
		m.design.Note(model.Info, "unmapped-field", "a keep-out's least height is not mapped", z.Line)
	}
	return err
}

// placement mirrors a bottom-side part after rotating it, which is the standard's flip before a rotation in the part's own frame.
func (m *mapper) placement(p idf.Placement) geom.Transform {
	return geom.Place(m.point(p.X, p.Y), p.Rotation, p.Side == idf.Bottom)
}

// IsBoard reports whether a placement puts a board on a panel.
func IsBoard(file *idf.File, p idf.Placement) bool {
	return file.Kind == idf.Panel && strings.EqualFold(p.Refdes, "BOARD")
}

// Places reports whether a placement on a panel names a board, by its header or by its file's stem.
func Places(p idf.Placement, boardName, fileStem string) bool {
	return strings.EqualFold(p.Package, boardName) || strings.EqualFold(p.Package, fileStem) || strings.EqualFold(p.PartNumber, boardName)
}

func (m *mapper) placeBoard(p idf.Placement, all []*mapper) {
	if p.Status == "UNPLACED" {
		return
	}
	for _, other := range all {
		if other != m && Places(p, other.File.Name, Stem(other.Name)) {
			m.board.AddRepeat(model.Repeat{Board: other.board, First: m.placement(p), Columns: 1, Rows: 1, Line: p.Line})
			return
		}
	}
	m.design.Note(model.Warning, "missing-board", fmt.Sprintf("board %q is not among the inputs or beside the panel, which lacks its copies", p.Package), p.Line)
}

// Stem returns a file's name without its folder and extensions.
func Stem(name string) string {
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	for _, packed := range []string{".gz", ".zst"} {
		name = strings.TrimSuffix(name, packed)
	}
	if dot := strings.LastIndex(name, "."); dot > 0 {
		return name[:dot]
	}
	return name
}
