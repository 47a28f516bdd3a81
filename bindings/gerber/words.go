package gerber

import (
	"fmt"
	"math"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
)

// This file reads the words outside percent signs, which are nearly all of a file.

// The D codes that are operations. Those from firstAperture up select an aperture.
const (
	plot          = 1
	move          = 2
	flash         = 3
	firstAperture = 10
)

// field is a letter and its number.
type field struct {
	letter byte
	value  int64
	// digits counts those that are written.
	digits int
	// literal is set for a number with a decimal point, and is then its value.
	literal    float64
	hasLiteral bool
}

// nextField takes the first field off a word. Its letter is 0 at the end of the word, and if it is malformed.
func (p *parser) nextField(word []byte) (f field, rest []byte) {
	const maxDigits = 18
	sign := int64(1)
	start, end := 0, 0
	for ; end < len(word); end++ {
		c := word[end]
		switch {
		case c >= '0' && c <= '9' && f.letter != 0 && f.digits < maxDigits:
			f.value = f.value*10 + int64(c-'0')
			f.digits++
		case isLetter(c) && f.letter == 0:
			f.letter = c
			start = end + 1
		case c == '\n':
			p.line++
		case isBlank(c) || c == '+' && f.digits == 0:
		case c == '-' && f.digits == 0:
			sign = -1
		case c == '.' && !f.hasLiteral:
			f.hasLiteral = true
		case isLetter(c):
			return p.endField(f, sign, word[start:end]), word[end:]
		default:
			return field{}, word
		}
	}
	return p.endField(f, sign, word[start:]), nil
}

func isLetter(c byte) bool { return c >= 'A' && c <= 'Z' }

func isBlank(c byte) bool { return c == '\r' || c == ' ' || c == '\t' }

func (p *parser) endField(f field, sign int64, text []byte) field {
	f.value *= sign
	if f.hasLiteral {
		f.literal, f.hasLiteral = number.Parse(text)
		p.tally.Note(decimalCoordinate, "", p.line)
	}
	return f
}

var powersOfTen = func() (powers [32]float64) {
	for i := range powers {
		powers[i] = math.Pow10(i)
	}
	return powers
}()

// length returns a coordinate in millimetres.
func (p *parser) length(f field, format digits) float64 {
	if !p.format.hasBeenDeclared {
		p.fail("the file has no format command, so it is RS-274-D, whose apertures are not in it", exportAgain)
	}
	if f.hasLiteral {
		return f.literal * p.unit()
	}
	value := float64(f.value)
	if missing := format.integer + format.decimal - f.digits; p.format.omitsTrailing && missing > 0 {
		value *= powersOfTen[missing]
	}
	return value / powersOfTen[format.decimal] * p.unit()
}

// coordinates are those of one word.
type coordinates struct {
	to, offset Point
	areGiven   bool
}

func (p *parser) word(word []byte) {
	c := coordinates{to: p.point}
	operation := 0
	for rest := word; len(rest) > 0 && p.err == nil; {
		var f field
		f, rest = p.nextField(rest)
		switch {
		case f.letter == 0 && rest == nil:
		case f.letter == 0 || f.digits == 0:
			p.malformed(string(word))
		case p.headerOnly:
			p.ended = p.ended || f.letter == 'X' || f.letter == 'Y'
		case f.letter == 'D' && f.value >= plot && f.value <= flash:
			operation = int(f.value)
		case !p.takeCoordinate(f, &c) && !p.takeCode(f):
			p.malformed(string(word))
		}
	}
	p.endWord(operation, c)
}

// takeCode reports whether a field is a code that is no operation.
func (p *parser) takeCode(f field) bool {
	switch f.letter {
	case 'D':
		p.selectAperture(int(f.value))
	case 'G':
		p.setMode(f.value)
	case 'M':
		p.stop(f.value)
	case 'N':
		p.deprecated("a sequence number")
	default:
		return false
	}
	return true
}

func (p *parser) endWord(operation int, c coordinates) {
	if operation == 0 && c.areGiven {
		p.deprecated("a coordinate without a D code")
		operation = p.operation
	}
	if p.err == nil && (operation != 0 || c.areGiven) {
		p.operate(operation, c)
	}
}

// takeCoordinate reports whether a field is a coordinate.
func (p *parser) takeCoordinate(f field, c *coordinates) bool {
	var base Point
	if p.format.isIncremental {
		base = p.point
	}
	switch f.letter {
	case 'X':
		c.to.X = base.X + p.length(f, p.format.x)
	case 'Y':
		c.to.Y = base.Y + p.length(f, p.format.y)
	case 'I':
		c.offset.X = p.length(f, p.format.x)
	case 'J':
		c.offset.Y = p.length(f, p.format.y)
	default:
		return false
	}
	c.areGiven = true
	return true
}

// The G codes.
const (
	linear           = 1
	clockwise        = 2
	counterClockwise = 3
	beginRegion      = 36
	endRegion        = 37
	prepareSelection = 54
	prepareFlash     = 55
	inches           = 70
	millimeters      = 71
	singleQuadrant   = 74
	multiQuadrant    = 75
	absolute         = 90
	incremental      = 91
)

func (p *parser) setMode(code int64) {
	switch code {
	case linear:
		p.turn = Straight
	case clockwise:
		p.turn = Clockwise
	case counterClockwise:
		p.turn = CounterClockwise
	case beginRegion, endRegion:
		p.setRegion(code == beginRegion)
	case multiQuadrant:
		p.arcMode = code
	default:
		p.setDeprecatedMode(code)
	}
}

func (p *parser) setDeprecatedMode(code int64) {
	name := fmt.Sprintf("G%02d", code)
	switch code {
	case singleQuadrant:
		p.arcMode = code
	case inches:
		p.setUnit(name, "IN")
	case millimeters:
		p.setUnit(name, "MM")
	case absolute, incremental:
		p.format.isIncremental = code == incremental
	case prepareSelection, prepareFlash, 0:
	default:
		p.tally.Note(unknownCommand, name, p.line, fault.Quote(name))
		return
	}
	p.deprecated(name)
}

// stop takes an M code.
func (p *parser) stop(code int64) {
	const programStop, optionalStop, endOfFile, endOfTape = 0, 1, 2, 30
	name := fmt.Sprintf("M%02d", code)
	switch code {
	case endOfFile:
		p.ended = true
	case programStop, endOfTape:
		p.ended = true
		p.deprecated(name)
	case optionalStop:
		p.deprecated(name)
	default:
		p.tally.Note(unknownCommand, name, p.line, fault.Quote(name))
	}
}
