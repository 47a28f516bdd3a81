package odb

import (
	"context"
	"io"
	"strconv"
	"strings"
)

// Features is the artwork of a layer, a user symbol or a profile.
type Features struct {
	Source
	Symbols []*Symbol
	// Features apply in order. EDA data refers to them by their index.
	Features []Feature
}

// Kind is a kind of feature, by the letter of its record.
type Kind byte

// The kinds.
const (
	Pad     Kind = 'P'
	Line    Kind = 'L'
	Arc     Kind = 'A'
	Surface Kind = 'S'
	Text    Kind = 'T'
	Barcode Kind = 'B'
)

// Feature is one piece of artwork.
type Feature struct {
	Kind Kind
	// IsNegative reports that it erases the features before it.
	IsNegative bool
	// Turn is that of an arc, which is a full circle if it ends where it starts.
	Turn Turn
	// Start is also the centre of a pad, and the lower left corner of a text.
	Start, End, Center Point
	// Symbol is what a pad shows, or a line or an arc is drawn with. It is nil if the file does not define it.
	Symbol *Symbol
	// Orientation is that of a pad or a text.
	Orientation
	// DCode is the number of a tool or an aperture, or 0.
	DCode      int
	Polygons   []Polygon
	Lettering  *Lettering
	Attributes Attributes
	Line       int
}

// Lettering is what a text or a barcode says.
type Lettering struct {
	// Text may have variables, such as $$date.
	Text, Font string
	// Width is that of a character or a bar. Pen is 0 for a barcode.
	Width, Height, Pen float64
}

type featureParser struct {
	*scanner
	result     *Features
	attributes *attributeTables
	symbols    map[int]*Symbol
	resized    map[resizing]*Symbol
}

type resizing struct {
	symbol *Symbol
	by     float64
}

// ParseFeatures reads a file features or profile.
func ParseFeatures(ctx context.Context, r io.Reader, options Options) (features *Features, err error) {
	s := newScanner(ctx, r, options)
	features = &Features{Features: make([]Feature, 0, min(countFeatures(s.text), MaxRecords))}
	p := featureParser{s, features, newAttributeTables(s, options), map[int]*Symbol{}, map[resizing]*Symbol{}}
	stated, statedLine := -1, 0
	for s.nextRecord() {
		switch s.record {
		case "P", "L", "A", "S", "T", "B":
			features.Features = append(features.Features, Feature{Kind: Kind(s.record[0]), Line: s.line})
			p.feature(&features.Features[len(features.Features)-1])
			s.limit(len(features.Features), MaxRecords, "features")
		case "F":
			stated, statedLine = s.integer(), s.line
		default:
			p.definition()
		}
	}
	if found := len(features.Features); found < stated {
		s.tally.Note(wrongCount, "", statedLine, strconv.Itoa(stated), strconv.Itoa(found))
	}
	features.Source, err = s.finish()
	return features, err
}

// countFeatures estimates how many there are, since a list of them is costly to grow.
func countFeatures(text string) (count int) {
	const shortest = len("P 0 0 0 P")
	for line := range strings.Lines(text) {
		if len(line) > 1 && line[1] == ' ' && (len(line) >= shortest || line[0] == byte(Surface)) {
			count++
		}
	}
	return min(count, len(text)/shortest)
}

func (p *featureParser) definition() {
	if !strings.HasPrefix(p.record, "$") {
		if !p.attributes.define() {
			p.common()
		}
		return
	}
	index := p.toInteger(p.record[1:])
	symbol := &Symbol{Name: p.name(), Unit: p.source.Unit, Line: p.line}
	switch strings.ToUpper(p.word()) {
	case "M":
		symbol.Unit = Millimeter
	case "I":
		symbol.Unit = Inch
	}
	p.symbols[index] = symbol
	p.result.Symbols = append(p.result.Symbols, symbol)
	p.limit(len(p.result.Symbols), MaxRecords, "symbols")
}

func (p *featureParser) feature(f *Feature) {
	if f.Kind != Surface {
		f.Start = p.point()
	}
	switch f.Kind {
	case Pad:
		f.Symbol = p.padSymbol()
		p.polarityAndCode(f)
		f.Orientation = p.orientation()
	case Line:
		f.End = p.point()
		f.Symbol = p.symbols[p.integer()]
		p.polarityAndCode(f)
	case Arc:
		f.End = p.point()
		f.Center = p.point()
		f.Symbol = p.symbols[p.integer()]
		p.polarityAndCode(f)
		f.Turn = p.turn()
	case Surface:
		p.polarityAndCode(f)
	case Text, Barcode:
		p.lettering(f)
	}
	f.Attributes = p.attributes.read()
	if f.Kind == Surface {
		f.Polygons = p.polygons("SE")
	}
}

func (p *featureParser) polarityAndCode(f *Feature) {
	f.IsNegative = p.either("N", "P")
	f.DCode = max(0, p.optionalInteger())
}

func (p *featureParser) padSymbol() *Symbol {
	const isResized = -1
	index := p.integer()
	if index != isResized {
		return p.symbols[index]
	}
	key := resizing{p.symbols[p.integer()], p.toLength(p.word(), p.scale*thousandth)}
	if key.symbol != nil && p.resized[key] == nil {
		grown := *key.symbol
		grown.Resize = key.by
		p.resized[key] = &grown
	}
	return p.resized[key]
}

func (s *scanner) orientation() Orientation {
	// The codes below freeAngle are right angles, and from quarters on they are mirrored.
	const quarters, freeAngle, freeAngleMirrored = 4, 8, 9
	switch code := s.integer(); {
	case code == freeAngle, code == freeAngleMirrored:
		return Orientation{Angle: s.toLength(s.word(), 1), Mirror: code == freeAngleMirrored}
	case code < 0, code > freeAngleMirrored:
		s.refuse(strconv.Itoa(code), "an orientation from 0 to 9")
		return Orientation{}
	default:
		return Orientation{Angle: 90 * float64(code%quarters), Mirror: code >= quarters}
	}
}

func (p *featureParser) lettering(f *Feature) {
	// A text's pen is given in units of 12 mils, in every file.
	const penUnit = 0.3048
	if f.Kind == Barcode {
		p.word() // the kind of code
	}
	f.Lettering = &Lettering{Font: p.word()}
	f.IsNegative = p.either("N", "P")
	f.Orientation = p.orientation()
	if f.Kind == Barcode {
		p.word() // reserved
	}
	f.Lettering.Width = p.length()
	f.Lettering.Height = p.length()
	if f.Kind == Text {
		f.Lettering.Pen = p.toLength(p.word(), penUnit)
	}
	f.Lettering.Text = p.quoted()
}
