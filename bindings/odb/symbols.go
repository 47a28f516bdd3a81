package odb

import (
	"math"
	"strings"

	"github.com/boardql/boardql/internal/number"
)

// Symbol is an entry in a file's table of symbols: a standard one, or else the name of one in [Job.Symbol].
type Symbol struct {
	Name string
	// Unit is the one in whose thousandths the sizes in a standard name are.
	Unit Unit
	// Resize is how much wider and taller a pad is than the symbol.
	Resize float64
	Line   int
}

// Standard is what the name of a standard symbol says.
type Standard struct {
	// Form is the start of the name, such as rect or donut_r.
	Form string
	// Values has the numbers that the form requires, in the order of the name. Lengths are in millimetres.
	Values []float64
	// Radius rounds some Corners, and Chamfer cuts them. They are counted counter-clockwise from the upper right.
	Radius, Chamfer float64
	Corners         [4]bool
	// AcuteRadius and ObtuseRadius round the corners of a stencil shape.
	AcuteRadius, ObtuseRadius float64
	// Style is r for round ends and s for square ones. For a hole it is p, n or v: plated, not plated or via.
	Style string
	// Angle is the turn that old jobs put after a name, as in rect20x10_45.
	Angle float64
}

// forms has a letter for each number of a form: L for a length, and N for an angle, a count or a percentage.
var forms = map[string]string{
	"r": "L", "s": "L", "rect": "LL", "oval": "LL", "di": "LL", "el": "LL", "tri": "LL", "oval_h": "LL",
	"oct": "LLL", "hex_l": "LLL", "hex_s": "LLL", "bfr": "L", "bfs": "L",
	"donut_r": "LL", "donut_s": "LL", "donut_sr": "LL", "donut_rc": "LLL", "donut_o": "LLL",
	"thr": "LLNNL", "ths": "LLNNL", "s_ths": "LLNNL", "s_tho": "LLNNL", "s_thr": "LLNNL", "sr_ths": "LLNNL",
	"rc_ths": "LLNNLL", "rc_tho": "LLNNLL", "o_ths": "LLNNLL", "oblong_ths": "LLNNLL",
	"moire": "LLNLLN", "hole": "LLL", "null": "N",
	"hplate": "LLL", "rhplate": "LLL", "fhplate": "LLLL", "radhplate": "LLL", "dshape": "LLL",
	"cross": "LLLLNN", "dogbone": "LLLLN", "dpack": "LLLLNN",
}

// Standard reads the symbol's name, and reports whether it is that of a standard symbol.
func (s *Symbol) Standard() (standard Standard, isStandard bool) {
	name := strings.ToLower(s.Name)
	firstDigit := strings.IndexAny(name, "0123456789.")
	if firstDigit < 0 || forms[name[:firstDigit]] == "" {
		return Standard{}, false
	}
	standard = Standard{Form: name[:firstDigit], Corners: [4]bool{true, true, true, true}}
	parameters, angle, isTurned := strings.Cut(name[firstDigit:], "_")
	if isTurned {
		if standard.Angle, isTurned = number.Parse(angle); !isTurned {
			return Standard{}, false
		}
	}
	for parameter := range strings.SplitSeq(parameters, "x") {
		if !standard.take(parameter, s.Unit.Millimeters()*thousandth) {
			return Standard{}, false
		}
	}
	return standard, len(standard.Values) == len(forms[standard.Form])
}

// take reads one parameter, and reports whether the form can have it.
func (s *Standard) take(parameter string, scale float64) bool {
	digits := strings.TrimLeft(parameter, "abcdefghijklmnopqrstuvwxyz")
	letters := parameter[:len(parameter)-len(digits)]
	if digits == "" {
		s.Style = letters
		return len(letters) == 1 && strings.Contains("rspnv", letters)
	}
	value, isNumber := number.Parse(digits)
	length := value * scale
	if !isNumber || math.Abs(length) > MaxLength {
		return false
	}
	required := forms[s.Form]
	switch isExtra := len(s.Values) == len(required); {
	case !isExtra && required[len(s.Values)] == 'N':
		s.Values = append(s.Values, value)
		return letters == ""
	case !isExtra:
		s.Values = append(s.Values, length)
		return letters == ""
	case s.isStencilShape():
		return s.takeStencilRadius(letters, length)
	case letters == "r":
		s.Radius = length
	case letters == "c":
		s.Chamfer = length
	case letters == "" && s.Radius+s.Chamfer > 0 && strings.Trim(digits, "1234") == "":
		for i := range s.Corners {
			s.Corners[i] = strings.ContainsRune(digits, rune('1'+i))
		}
	default:
		return false
	}
	return length >= 0
}

func (s *Standard) isStencilShape() bool {
	return strings.HasSuffix(s.Form, "hplate") || s.Form == "dshape" || s.Form == "cross" || s.Form == "dogbone" ||
		s.Form == "dpack"
}

func (s *Standard) takeStencilRadius(letters string, length float64) bool {
	switch {
	case letters == "ro", letters == "" && s.AcuteRadius > 0:
		s.ObtuseRadius = length
	case letters == "ra", letters == "":
		s.AcuteRadius = length
	case letters == "r", letters == "s":
		s.Style = letters
		s.AcuteRadius = length
	default:
		return false
	}
	return length >= 0
}
