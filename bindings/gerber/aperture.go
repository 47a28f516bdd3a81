package gerber

import (
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
)

// Template is what an aperture is made from.
type Template uint8

// The templates. The first four are the standard apertures, which are centred on their origin.
const (
	Circle Template = iota
	Rectangle
	// Obround has half circles for its short sides.
	Obround
	// Polygon is regular. Before its rotation it has a corner on the positive X axis.
	Polygon
	Macro
	Block
)

// Aperture is a shape that is flashed or dragged.
type Aperture struct {
	// Number is its D code.
	Number   int
	Template Template
	// Width and Height are those of a standard aperture. Both are the diameter of a circle, or through a polygon's
	// corners.
	Width, Height float64
	// Corners and Rotation are those of a polygon.
	Corners  int
	Rotation float64
	// Hole is the diameter of a standard aperture's hole, or 0. With HoleHeight, the hole is a rectangle.
	// What lies under a hole shows through it.
	Hole, HoleHeight float64
	// Name is that of a macro, and Primitives what it gives with this aperture's parameters.
	Name       string
	Primitives []Primitive
	// Objects are those of a block.
	Objects    []Object
	Attributes Attributes

	// size is what one flash of it adds to an image, beyond its own vertex.
	size extent
}

func (p *parser) defineAperture(word string) {
	code, rest, isValid := apertureNumber(strings.TrimSpace(word[len("AD"):]))
	name, list, _ := strings.Cut(rest, ",")
	name = strings.TrimSpace(name)
	var values []float64
	for text := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == 'X' || r == 'x' }) {
		value, isNumber := number.Parse(strings.TrimSpace(text))
		values = append(values, value)
		isValid = isValid && isNumber
	}
	aperture := &Aperture{Number: code, Attributes: p.apertureAttributes}
	switch m := p.macros[name]; {
	case !isValid || code <= flash:
		p.malformed(word)
	case m != nil:
		p.instantiate(aperture, m, values)
	case len(name) != 1 || !strings.Contains("CROP", name):
		p.fail("the aperture macro "+fault.Quote(name)+" is not defined", exportAgain)
	case !aperture.setStandard(name[0], values, p.unit()):
		p.malformed(word)
	}
	p.declare(aperture)
}

func (p *parser) declare(aperture *Aperture) {
	if p.apertures[aperture.Number] != nil {
		p.tally.Note(redefinedAperture, "", p.line)
	}
	p.apertures[aperture.Number] = aperture
}

// setStandard reports whether the values suit the template of that letter.
func (a *Aperture) setStandard(letter byte, values []float64, unit float64) bool {
	if len(values) == 0 {
		return false
	}
	take := func() (value float64) {
		if len(values) > 0 {
			value, values = values[0], values[1:]
		}
		return value
	}
	a.Template = map[byte]Template{'C': Circle, 'R': Rectangle, 'O': Obround, 'P': Polygon}[letter]
	a.Width = take() * unit
	a.Height = a.Width
	if (a.Template == Rectangle || a.Template == Obround) && len(values) > 0 {
		a.Height = take() * unit
	}
	if a.Template == Polygon {
		corners := take()
		if corners < minCorners || corners > maxCorners {
			return false
		}
		a.Corners = int(corners)
		a.Rotation = take()
	}
	a.Hole = take() * unit
	a.HoleHeight = take() * unit
	return min(a.Width, a.Height, a.Hole, a.HoleHeight) >= 0
}

// The specification allows 12 corners, and some writers use more.
const minCorners, maxCorners = 3, 360
