package odbmap

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// brush is the shape of a symbol, about its origin.
type brush struct {
	// shape is nil for a symbol that is not known, or has no area.
	shape geom.Shape
	box   geom.Box
	// name and size are as the table pads has them.
	name     string
	size     geom.Point
	vertices int
	// pen is the end of the lines that it draws, if it is a circle or a square.
	pen   geom.Cap
	isPen bool
	// plating is that of a symbol of the form hole.
	plating string
	// doubt is what to say of each file that uses it, or nil.
	doubt *diagnostic.Kind
}

func (b *brush) isRound() bool { return b.isPen && b.pen == geom.RoundCap }

func (b *brush) isUnknown() bool { return b.doubt == unknownSymbol || b.doubt == unlistedSymbol }

// symbolTable has the brushes so far, by a symbol with its name in lower case and without its line.
type symbolTable map[odb.Symbol]*brush

// The limits of what a job expands to.
const (
	maxSymbolDepth    = 32
	maxFeatures       = model.MaxFeatures
	maxSymbolVertices = 2_000_000
	// maxVertices limits the pads and texts of a job, with their symbols and glyphs written out.
	maxVertices = 100_000_000
)

// palette has the brush of each symbol that one file uses.
type palette map[*odb.Symbol]*brush

// paletteOf reads the symbols that a file uses. within lists the user symbols that the file is part of.
func (m *mapper) paletteOf(file *odb.Features, within []string) (palette, error) {
	brushes := palette{}
	for i := range file.Features {
		f := &file.Features[i]
		if !hasSymbol(f) || brushes[f.Symbol] != nil {
			continue
		}
		b, err := m.brushOf(f.Symbol, within)
		if err != nil {
			return nil, fault.InFile(m.nameOf(file.Source), err)
		}
		brushes[f.Symbol] = b
	}
	return brushes, nil
}

func hasSymbol(f *odb.Feature) bool { return f.Kind == odb.Pad || isStroke(f) }

// noteSymbols warns of each feature whose symbol is in doubt.
func (m *mapper) noteSymbols(file *odb.Features, brushes palette) {
	m.about(file.Source)
	for i := range file.Features {
		switch f := &file.Features[i]; {
		case !hasSymbol(f) || brushes[f.Symbol].doubt == nil:
		case f.Symbol == nil:
			m.design.Note(unlistedSymbol, f.Line)
		default:
			m.design.Note(brushes[f.Symbol].doubt, f.Line, fault.Quote(f.Symbol.Name))
		}
	}
}

func (m *mapper) brushOf(symbol *odb.Symbol, within []string) (*brush, error) {
	if symbol == nil {
		return &brush{doubt: unlistedSymbol}, nil
	}
	key := odb.Symbol{Name: strings.ToLower(symbol.Name), Unit: symbol.Unit, Resize: symbol.Resize}
	if known := m.symbols[key]; known != nil {
		return known, nil
	}
	standard, isStandard := symbol.Standard()
	_, isDefined := m.job.File("symbols", symbol.Name, "features")
	b := &brush{name: customShape, doubt: unknownSymbol}
	switch {
	case isDefined && (!isStandard || standard.Angle != 0):
		shape, err := m.userSymbol(symbol, within)
		if err != nil {
			return nil, err
		}
		b.shape, b.doubt = shape, nil
	case isStandard:
		b = standardBrush(m.work, standard)
	}
	if symbol.Resize != 0 && b.shape != nil {
		b.resize(m.work, symbol.Resize)
	}
	if len(b.shape) > 0 {
		b.box = b.shape.Bounds()
		b.size = b.box.Size()
		b.vertices = b.shape.Vertices()
	}
	m.symbols[key] = b
	return b, nil
}

func (b *brush) resize(work *geom.Work, by float64) {
	size := b.shape.Bounds().Size().Add(geom.Point{X: by, Y: by})
	switch {
	case min(size.X, size.Y) <= 0:
		b.shape = nil
	case b.isRound():
		b.shape = geom.Disc(geom.Point{}, size.X)
	case b.name == rectangle:
		b.shape = geom.Rect(size.X, size.Y)
	default:
		b.shape = work.Buffer(b.shape, by/2)
		b.doubt = resizedSymbol
	}
}

// userSymbol draws the features of a symbol. Its negative ones erase only its own.
func (m *mapper) userSymbol(symbol *odb.Symbol, within []string) (shape geom.Shape, err error) {
	name := strings.ToLower(symbol.Name)
	if at := slices.Index(within, name); at >= 0 {
		cause := fmt.Sprintf("the symbol %s contains itself, through %s", name, strings.Join(within[at:], ", "))
		return nil, fault.At(symbol.Line, cause, "remove the cycle")
	}
	if len(within) >= maxSymbolDepth {
		cause := fmt.Sprintf("symbols are nested deeper than the limit of %d", maxSymbolDepth)
		return nil, fault.At(symbol.Line, cause, "flatten them in the CAM tool")
	}
	file, err := m.job.Symbol(m.ctx, name)
	if err != nil {
		return nil, err
	}
	brushes, err := m.paletteOf(file, append(within, name))
	if err != nil {
		return nil, err
	}
	m.take(file.Source)
	m.noteSymbols(file, brushes)
	vertices := 0
	for i := range file.Features {
		f := &file.Features[i]
		var drawn geom.Shape
		if f.Lettering == nil {
			drawn = m.figureOf(f, brushes[f.Symbol])
		} else if _, drawn, err = m.lettering(f, textPlace{}); err != nil {
			return nil, err
		}
		if vertices += drawn.Vertices(); vertices > maxSymbolVertices {
			cause := fmt.Sprintf("the symbol expands to more than the limit of %d vertices", maxSymbolVertices)
			return nil, fault.InFile(m.nameOf(file.Source), fault.At(f.Line, cause, "check the symbols that it uses"))
		}
		if f.IsNegative {
			shape = m.work.Without(shape, drawn)
		} else {
			shape = append(shape, drawn...)
		}
	}
	return shape, m.spend(file.Source, 0, vertices)
}

// spend counts what a file adds to the job, and refuses too much.
func (m *mapper) spend(file odb.Source, features, vertices int) error {
	m.features += features
	m.vertices += vertices
	if m.features <= maxFeatures && m.vertices <= maxVertices {
		return nil
	}
	cause := fmt.Sprintf("the job expands to more than the limit of %d features or %d vertices", maxFeatures,
		maxVertices)
	return fault.InFile(m.nameOf(file), fault.At(0, cause, "check its symbols, or read one step with --step"))
}

// figureOf returns what a feature that is no lettering covers, in place. The brush is that of its symbol.
func (m *mapper) figureOf(f *odb.Feature, b *brush) geom.Shape {
	m.work.Step()
	switch f.Kind {
	case odb.Pad:
		return placeOf(f.Start, f.Orientation).Shape(b.shape)
	case odb.Surface:
		return m.surface(f.Polygons, f.Line)
	default:
		return m.drag(b, m.edgeOf(f))
	}
}

// drag returns what a brush covers along a path. A square turns with the path, and any other keeps its direction.
func (m *mapper) drag(b *brush, path geom.Path) geom.Shape {
	switch {
	case b.isUnknown():
		return nil
	case len(path) == 2 && path[0] == path[1] && b.shape != nil:
		return geom.Move(path[0].Point).Shape(b.shape)
	case b.isPen:
		return geom.Capped(path, b.size.X, b.pen)
	}
	return m.work.Dragged(b.shape, path)
}
