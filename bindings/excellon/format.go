package excellon

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
)

// Zeros says which zeros a number without a decimal point keeps.
type Zeros string

// The ways to write zeros. With all of them kept, either reading gives the same.
const (
	// LeadingZeros, or LZ, keeps those at the start, and may drop those at the end.
	LeadingZeros Zeros = "lz"
	// TrailingZeros, or TZ, keeps those at the end, and may drop those at the start.
	TrailingZeros Zeros = "tz"
)

// Digits counts those before and after the decimal point that is not written.
type Digits struct{ Integer, Decimal int }

// Format says how numbers are read. A field with its zero value is not known.
type Format struct {
	Unit   gerber.Unit
	Digits Digits
	Zeros  Zeros
}

// Or fills in what a format does not know from another.
func (f Format) Or(other Format) Format {
	return Format{cmp.Or(f.Unit, other.Unit), cmp.Or(f.Digits, other.Digits), cmp.Or(f.Zeros, other.Zeros)}
}

// String writes a format as [ParseFormat] reads it, such as "mm,3.3,lz".
func (f Format) String() string {
	var fields []string
	if f.Unit != "" {
		fields = append(fields, string(f.Unit))
	}
	if f.Digits != (Digits{}) {
		fields = append(fields, fmt.Sprintf("%d.%d", f.Digits.Integer, f.Digits.Decimal))
	}
	if f.Zeros != "" {
		fields = append(fields, string(f.Zeros))
	}
	return strings.Join(fields, ",")
}

// ParseFormat reads a unit, digits and zeros, such as "inch,2.4,tz". They may come in any order, and any may be absent.
func ParseFormat(text string) (f Format, err error) {
	isSeparator := func(r rune) bool { return r == ',' || r == ' ' }
	for field := range strings.FieldsFuncSeq(strings.ToLower(text), isSeparator) {
		digits, isDigits := parseDigits(field)
		switch {
		case isDigits:
			f.Digits = digits
		case field == "mm" || field == "metric":
			f.Unit = gerber.Millimeter
		case field == "inch" || field == "in":
			f.Unit = gerber.Inch
		case field == string(LeadingZeros) || field == string(TrailingZeros):
			f.Zeros = Zeros(field)
		default:
			return Format{}, fmt.Errorf("%q is no part of a drill format; give mm or inch, digits such as 2.4, "+
				"and lz or tz for the zeros that are kept, as in inch,2.4,tz", field)
		}
	}
	return f, nil
}

// parseDigits reads 2.4 or 2:4.
func parseDigits(text string) (digits Digits, isValid bool) {
	isDigit := func(c byte) bool { return c >= '0' && c <= '9' }
	if len(text) != len("2.4") || !isDigit(text[0]) || !isDigit(text[2]) || text[1] != '.' && text[1] != ':' {
		return digits, false
	}
	digits = Digits{int(text[0] - '0'), int(text[2] - '0')}
	return digits, digits != Digits{}
}

// completed fills in the usual values: inches, 2.4 or 3.3 digits, and the zeros that the numbers show.
func (f Format) completed(shown Zeros) Format {
	f = f.Or(Format{Unit: gerber.Inch, Zeros: cmp.Or(shown, TrailingZeros)})
	if f.Unit == gerber.Inch {
		return f.Or(Format{Digits: Digits{2, 4}})
	}
	return f.Or(Format{Digits: Digits{3, 3}})
}

const millimetersPerInch = 25.4

func (f Format) millimeters() float64 {
	if f.Unit == gerber.Inch {
		return millimetersPerInch
	}
	return 1
}

// length reads a number, in millimetres.
func (f Format) length(text string) (length float64, isValid bool) {
	const maxLength = 20
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || len(text) > maxLength {
		return 0, false
	}
	if !strings.Contains(text, ".") {
		decimals := f.Digits.Decimal
		if f.Zeros == LeadingZeros {
			decimals = len(strings.TrimLeft(text, "+-")) - f.Digits.Integer
		}
		value /= math.Pow10(decimals)
	}
	return value * f.millimeters(), true
}

// spelling is what the coordinates without a decimal point show of their format.
type spelling struct {
	// shortest and longest count their digits. They are 0 if there is no such coordinate.
	shortest, longest int
	hasLeadingZero    bool
}

func (s *spelling) note(text string) {
	digits := strings.TrimLeft(text, "+-")
	// Zero is the same in every format.
	if strings.Contains(digits, ".") || strings.Trim(digits, "0") == "" {
		return
	}
	s.shortest = min(cmp.Or(s.shortest, len(digits)), len(digits))
	s.longest = max(s.longest, len(digits))
	s.hasLeadingZero = s.hasLeadingZero || digits[0] == '0'
}

// zeros returns the zeros that are evidently kept, or "".
func (s spelling) zeros() Zeros {
	if s.hasLeadingZero && s.shortest < s.longest {
		return LeadingZeros
	}
	return ""
}

// isSettledBy reports whether a format leaves one way to read the coordinates.
func (s spelling) isSettledBy(f Format) bool {
	width := f.Digits.Integer + f.Digits.Decimal
	isFullWidth := s.shortest == width && s.longest == width
	knowsZeros := f.Zeros != "" || isFullWidth || s.zeros() != ""
	return f.Unit != "" && (s.longest == 0 || width > 0 && knowsZeros)
}
