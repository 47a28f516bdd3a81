// Package number reads numbers as design files write them.
package number

import (
	"math"
	"strconv"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

var powers = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Parse reads a finite decimal number, with or without an exponent.
func Parse[T string | []byte](text T) (float64, bool) {
	// Up to 15 digits and a power of ten are both exact, so one division rounds correctly.
	var mantissa uint64
	digits := 0
	point := -1
	i := 0
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		i = 1
	}
	for ; i < len(text); i++ {
		c := text[i]
		switch {
		case c-'0' <= 9:
			mantissa = mantissa*10 + uint64(c-'0')
			digits++
		case c == '.' && point < 0:
			point = digits
		default:
			return parseRare(string(text))
		}
	}
	if digits == 0 || digits >= len(powers) {
		return parseRare(string(text))
	}
	value := float64(mantissa)
	if point >= 0 {
		value /= powers[digits-point]
	}
	if text[0] == '-' {
		value = -value
	}
	return value, true
}

func parseRare(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if strings.Trim(text, "0123456789+-.eE") != "" || strings.ContainsAny(text, "xX_") {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsInf(value, 0)
}

// Commas reads the numbers of one file that have a decimal comma. "0,5" can
// mean one thing only. "1,250" might be a thousands separator, and is accepted
// only if the file also has a number of the first kind.
type Commas struct {
	// Line is the first line with a decimal comma, or 0.
	Line     int
	certain  bool
	doubtful *fault.Error
}

// Parse reads a number that the plain Parse refused.
func (c *Commas) Parse(text string, line int) (float64, bool) {
	whole, fraction, found := strings.Cut(strings.TrimSpace(text), ",")
	if !found {
		return 0, false
	}
	value, ok := Parse(whole + "." + fraction)
	if !ok {
		return 0, false
	}
	if c.Line == 0 {
		c.Line = line
	}
	whole = strings.TrimLeft(whole, "+-")
	if len(fraction) != 3 || whole == "" || len(whole) > 3 || whole[0] == '0' {
		c.certain = true
	} else if c.doubtful == nil {
		c.doubtful = fault.At(
			line,
			"the comma in "+fault.Quote(text)+" may be a decimal comma or a thousands separator",
			"export again with a decimal point",
		)
	}
	return value, true
}

// Err reports, once the file is read, a comma whose meaning stayed open.
func (c *Commas) Err() error {
	if c.certain || c.doubtful == nil {
		return nil
	}
	return c.doubtful
}
