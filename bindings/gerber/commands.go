package gerber

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
)

// This file reads the extended commands, which stand between percent signs.

func (p *parser) command(word string) {
	const codeLength = 2
	if isAttribute(word) {
		p.attribute(word)
		return
	}
	code := word[:min(len(word), codeLength)]
	argument := strings.TrimSpace(word[len(code):])
	if code == "LN" || code == "IN" {
		p.nameImage(code, argument)
		return
	}
	if p.headerOnly {
		return
	}
	p.endStroke()
	switch code {
	case "FS":
		p.setFormat(word)
	case "MO":
		p.setUnit(word, argument)
	case "AD":
		p.defineAperture(word)
	case "AB":
		p.block(word, argument)
	case "SR":
		p.stepAndRepeat(word, argument)
	case "LP", "LM", "LR", "LS":
		p.load(code, argument)
	case "IP", "OF", "SF", "MI", "IR", "AS", "IC", "IO", "IJ", "KO", "PF":
		p.imageCommand(code, argument)
	default:
		if !isComment([]byte(word)) {
			p.tally.Note(unknownCommand, word, p.line, fault.Quote(code))
		}
	}
}

func (p *parser) nameImage(code, name string) {
	p.deprecated(code)
	if p.file.Name == "" {
		p.file.Name = decodeText(strings.Trim(name, `" `))
	}
}

// coordinateFormat is what the FS command says.
type coordinateFormat struct {
	// x and y are zero before that command.
	x, y            digits
	omitsTrailing   bool
	isIncremental   bool
	hasBeenDeclared bool
}

type digits struct{ integer, decimal int }

var formatPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^FS([LTD]?)([AI]?)(?:[NG]\d)*X(\d)(\d)Y(\d)(\d)(?:[DMZIJ]\d+)*$`)
})

func (p *parser) setFormat(word string) {
	match := formatPattern().FindStringSubmatch(strings.ReplaceAll(word, " ", ""))
	if match == nil {
		p.malformed(word)
		return
	}
	digit := func(group int) int { return int(match[group][0] - '0') }
	p.format = coordinateFormat{
		x:               digits{digit(3), digit(4)},
		y:               digits{digit(5), digit(6)},
		omitsTrailing:   match[1] == "T",
		isIncremental:   match[2] == "I",
		hasBeenDeclared: true,
	}
	if match[1] != "L" || match[2] != "A" {
		p.deprecated("a format other than FSLA")
	}
	p.noteResolution()
}

func (p *parser) setUnit(word, argument string) {
	switch argument {
	case "MM":
		p.file.Unit = Millimeter
	case "IN":
		p.file.Unit = Inch
	default:
		p.malformed(word)
	}
	p.noteResolution()
}

func (p *parser) noteResolution() {
	p.file.Resolution = p.file.Unit.millimeters() / math.Pow10(min(p.format.x.decimal, p.format.y.decimal))
}

// unit returns the size of the file's unit, which must be known by now.
func (p *parser) unit() float64 {
	if p.file.Unit == "" {
		p.fail("the file gives a length before it states its unit", "give the unit with --units, or "+exportAgain)
	}
	return p.file.Unit.millimeters()
}

// load sets the polarity, or a part of the transform.
func (p *parser) load(code, argument string) {
	value, isNumber := number.Parse(argument)
	switch {
	case code == "LP" && (argument == "C" || argument == "D"):
		p.isClear = argument == "C"
	case code == "LM" && (argument == "N" || argument == "X" || argument == "Y" || argument == "XY"):
		p.mirrorsX = strings.Contains(argument, "X")
		p.mirrorsY = strings.Contains(argument, "Y")
	case code == "LR" && isNumber:
		p.rotation = value
	case code == "LS" && isNumber && value > 0:
		p.scale = value
	default:
		p.malformed(code + argument)
	}
}

// imageTransform is what the deprecated commands MI, SF, OF and IR do to every coordinate, in that order.
type imageTransform struct {
	// factor has the scale, and the sign of a mirror.
	factor, offset Point
	rotation       float64
}

func (t imageTransform) apply(p Point) Point {
	return Point{p.X * t.factor.X, p.Y * t.factor.Y}.add(t.offset).rotated(t.rotation)
}

func (p *parser) imageCommand(code, argument string) {
	p.deprecated(code)
	before := p.image
	if !p.setImage(code, argument) || p.hasDrawn && p.image != before {
		p.fail("the deprecated command "+fault.Quote(code+argument)+" has no one meaning here", exportAgain)
	}
}

// setImage reports whether the command has a value that can be followed.
func (p *parser) setImage(code, argument string) bool {
	values, isValid := lettered(argument)
	a, hasA := values['A']
	b, hasB := values['B']
	switch code {
	case "IP":
		p.file.Inverted = argument == "NEG"
		isValid = p.file.Inverted || argument == "POS"
	case "OF":
		if (Point{a, b}) != (Point{}) {
			p.image.offset = Point{a, b}.times(p.unit())
		}
	case "MI":
		p.image.factor = Point{math.Copysign(p.image.factor.X, 0.5-a), math.Copysign(p.image.factor.Y, 0.5-b)}
	case "SF":
		isValid = isValid && hasA == hasB && a == b && (a > 0 || !hasA)
		if hasA {
			p.image.factor = Point{math.Copysign(a, p.image.factor.X), math.Copysign(b, p.image.factor.Y)}
		}
	case "IR":
		p.image.rotation, isValid = number.Parse(argument)
	case "IO", "IJ":
		isValid = isValid && a == 0 && b == 0 || argument == "ALBL"
	case "KO":
		isValid = argument == ""
	default:
		// These concern only the plotter.
		isValid = true
	}
	return isValid
}

var letteredPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[A-Z][^A-Z]*`) })

// lettered reads numbers that each follow a letter, as in X2Y3I1.5J0.
func lettered(text string) (values map[byte]float64, isValid bool) {
	values = map[byte]float64{}
	length := 0
	for _, field := range letteredPattern().FindAllString(text, -1) {
		value, isNumber := number.Parse(strings.TrimSpace(field[1:]))
		if !isNumber {
			return values, false
		}
		values[field[0]] = value
		length += len(field)
	}
	return values, length == len(text)
}

// apertureNumber reads the D code at the start of a text.
func apertureNumber(text string) (code int, rest string, isValid bool) {
	digits, found := strings.CutPrefix(text, "D")
	rest = strings.TrimLeft(digits, "0123456789")
	code, err := strconv.Atoi(digits[:len(digits)-len(rest)])
	return code, rest, found && err == nil
}
