package odbmap

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/geom/strokefont"
)

// font is a font of the job.
type font struct {
	*odb.Font
	// corner is the point of each glyph that comes to the lower left of its cell.
	corner geom.Point
}

// textPlace is what a text's variables may refer to. Both are nil within a symbol.
type textPlace struct {
	step  *step
	layer *layer
}

// fontNamed returns nil if the job lacks the font.
func (m *mapper) fontNamed(name string) (*font, error) {
	name = strings.ToLower(name)
	if known, isKnown := m.fonts[name]; isKnown {
		return known, nil
	}
	file, err := m.job.Font(m.ctx, name)
	if err != nil {
		return nil, err
	}
	m.fonts[name] = nil
	if len(file.Glyphs) > 0 && file.Width > 0 && file.Height > 0 {
		m.fonts[name] = &font{Font: file, corner: cornerOf(file)}
	}
	user := m.design.File
	m.take(file.Source)
	m.design.File = user
	return m.fonts[name], nil
}

// cornerOf returns the lower left of a wide capital, since fonts have their origin anywhere.
func cornerOf(f *odb.Font) geom.Point {
	box := geom.NoBox()
	join := func(strokes []odb.Stroke) {
		for _, stroke := range strokes {
			box = box.Join(geom.Stroke(geom.PathOf(geom.Point(stroke.Start), geom.Point(stroke.End)), 0).Bounds())
		}
	}
	join(f.Glyphs['A'])
	if box == geom.NoBox() {
		for _, strokes := range f.Glyphs {
			join(strokes)
		}
	}
	return box.Min
}

// lettering returns what a text says, and its strokes in place.
func (m *mapper) lettering(f *odb.Feature, where textPlace) (text string, shape geom.Shape, err error) {
	text = m.filledIn(f, where)
	if f.Kind == odb.Barcode {
		m.design.Note(barcode, f.Line)
		return text, nil, nil
	}
	face, err := m.fontNamed(f.Lettering.Font)
	if err != nil {
		return "", nil, err
	}
	if face == nil {
		m.design.Note(missingFont, f.Line, fault.Quote(f.Lettering.Font))
		corner := geom.Point{X: f.Lettering.Width * float64(utf8.RuneCountInString(text)), Y: f.Lettering.Height}
		shape = strokefont.Fit(text, corner)
	} else if shape, err = m.strokes(text, f, face); err != nil {
		return "", nil, fault.InFile(m.design.File, err)
	}
	return text, placeOf(f.Start, f.Orientation).Shape(shape), nil
}

// strokes draws a text from the origin. A character's size includes the pen.
func (m *mapper) strokes(text string, f *odb.Feature, face *font) (shape geom.Shape, err error) {
	pen := max(0, f.Lettering.Pen)
	scale := geom.Point{X: (f.Lettering.Width - pen) / face.Width, Y: (f.Lettering.Height - pen) / face.Height}
	left := pen / 2
	inCell := func(p odb.Point) geom.Point {
		return geom.Point{X: left + (p.X-face.corner.X)*scale.X, Y: pen/2 + (p.Y-face.corner.Y)*scale.Y}
	}
	for _, character := range text {
		strokes, isDrawn := face.Glyphs[character]
		if !isDrawn && !unicode.IsSpace(character) {
			m.design.Note(missingGlyph, f.Line, fault.Quote(f.Lettering.Font))
		}
		var glyph geom.Shape
		for _, stroke := range strokes {
			m.work.Step()
			end := geom.RoundCap
			if stroke.IsSquare {
				end = geom.SquareCap
			}
			drawn := geom.Capped(geom.PathOf(inCell(stroke.Start), inCell(stroke.End)), pen, end)
			if stroke.IsNegative {
				glyph = m.work.Without(glyph, drawn)
			} else {
				glyph = append(glyph, drawn...)
			}
		}
		if shape = append(shape, glyph...); len(shape) > maxSymbolVertices/2 {
			cause := fmt.Sprintf("the text expands to more than the limit of %d vertices", maxSymbolVertices)
			return nil, fault.At(f.Line, cause, "check the text and its font")
		}
		left += f.Lettering.Width + face.Offset*scale.X
	}
	return shape, nil
}

// dateLayouts has the variables that show a time. Of two that start alike, the longer comes first.
var dateLayouts = [][2]string{
	{"date-ddmmyyyy", "02/01/2006"}, {"date-mmddyyyy", "01/02/2006"}, {"date-ddmmyy", "02/01/06"},
	{"date-mmddyy", "01/02/06"}, {"date", "01/02/06"}, {"time", "15:04"},
	{"yyyy", "2006"}, {"yy", "06"}, {"mm", "01"}, {"dd", "02"}, {"ww", ""},
}

// filledIn replaces a text's variables.
func (m *mapper) filledIn(f *odb.Feature, where textPlace) string {
	pieces := strings.Split(f.Lettering.Text, "$$")
	for i, piece := range pieces[1:] {
		value, rest, isKnown := m.variable(piece, f, where)
		if !isKnown {
			m.design.Note(unknownVariable, f.Line)
			value, rest = "$$", piece
		}
		pieces[i+1] = value + rest
	}
	return strings.Join(pieces, "")
}

// variable reads the variable at the start of a piece of text.
func (m *mapper) variable(piece string, f *odb.Feature, where textPlace) (value, rest string, isKnown bool) {
	starts := func(name string) bool {
		isStart := len(piece) >= len(name) && strings.EqualFold(piece[:len(name)], name)
		if isStart {
			rest = piece[len(name):]
		}
		return isStart
	}
	word, _, _ := strings.Cut(piece, " ")
	if value = m.attributeAt(strings.ToLower(word), where); value != "" {
		return value, piece[len(word):], true
	}
	for _, layout := range dateLayouts {
		if starts(layout[0]) {
			value = m.savedAt(layout[1], f.Line)
			return value, rest, value != ""
		}
	}
	inch := odb.Inch.Millimeters()
	switch {
	case starts("job"):
		value = strings.ToUpper(cmp.Or(m.job.Info.Name, m.source.Name))
	case starts("step") && where.step != nil:
		value = strings.ToUpper(where.step.Name)
	case starts("layer") && where.layer != nil:
		value = strings.ToUpper(where.layer.Name)
	case starts("x_mm"):
		value = strconv.FormatFloat(geom.Round(f.Start.X), 'f', -1, 64)
	case starts("y_mm"):
		value = strconv.FormatFloat(geom.Round(f.Start.Y), 'f', -1, 64)
	case strings.EqualFold(word, "x") && starts("x"):
		value = strconv.FormatFloat(geom.Round(f.Start.X/inch), 'f', -1, 64)
	case strings.EqualFold(word, "y") && starts("y"):
		value = strconv.FormatFloat(geom.Round(f.Start.Y/inch), 'f', -1, 64)
	}
	return value, rest, value != ""
}

func (m *mapper) attributeAt(name string, where textPlace) string {
	value := m.attributes.Get(name)
	if where.step != nil {
		value = cmp.Or(where.layer.attributes.Get(name), where.step.attributes.Get(name), value)
	}
	return value
}

// savedAt shows when the job was saved, so that it reads the same every day. No layout is the week.
func (m *mapper) savedAt(layout string, line int) string {
	saved, err := time.Parse("20060102 150405", strings.Replace(m.job.Info.Saved, ".", " ", 1))
	if err != nil {
		return ""
	}
	m.design.Note(datedText, line)
	if layout == "" {
		_, week := saved.ISOWeek()
		return fmt.Sprintf("%02d", week)
	}
	return saved.Format(layout)
}
