package sivalue

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

type unit string

const (
	noUnit unit = ""
	ohm    unit = "Ω"
	farad  unit = "F"
	henry  unit = "H"
	hertz  unit = "Hz"
	volt   unit = "V"
	ampere unit = "A"
	watt   unit = "W"
)

func (u unit) isRating() bool { return u == volt || u == ampere || u == watt }

// units is by spelling in lower case, in which the ohm sign and the Greek omega are one letter.
var units = map[string]unit{
	"": noUnit, "r": ohm, "ω": ohm, "ohm": ohm, "ohms": ohm, "f": farad, "h": henry, "hz": hertz, "v": volt,
	"a": ampere, "w": watt,
}

const (
	milli = -3
	mega  = 6
)

// exponents is by prefix. It has both the micro sign and the Greek mu.
var exponents = map[string]int{
	"": 0, "p": -12, "P": -12, "n": -9, "N": -9, "u": -6, "U": -6, "µ": -6, "μ": -6, "m": milli, "k": 3, "K": 3,
	"M": mega, "meg": mega, "Meg": mega, "MEG": mega, "G": 9,
}

// quantity is a number in a base unit.
type quantity struct {
	number float64
	unit   unit
}

func (q quantity) String() string { return strconv.FormatFloat(q.number, 'g', -1, 64) + string(q.unit) }

const (
	prefixPattern = `meg|Meg|MEG|[pPnNuUµμmkKMG]`
	unitPattern   = `((?i:ohms?|hz|[rωfhvaw]))?`
)

var (
	// decimalForm is 4.7 kΩ.
	decimalForm = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d*)(?:([.,])(\d+))? ?(` + prefixPattern + `)?( ?)` + unitPattern + `$`)
	})
	// letterForm is 4k7, the code of IEC 60062, in which a letter stands for the decimal mark.
	letterForm = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d{0,3})(` + prefixPattern + `|[RrVv])(\d{1,3})( ?)` + unitPattern + `$`)
	})
)

// spelling is the parts of a written quantity.
type spelling struct {
	whole, fraction, prefix, unit string
	// isSpaced reports a space between the prefix and the unit.
	isSpaced bool
}

func parseQuantity(text string) (quantity, bool) {
	if m := decimalForm().FindStringSubmatch(text); m != nil {
		s := spelling{whole: m[1], fraction: m[3], prefix: m[4], isSpaced: m[5] != "", unit: m[6]}
		const groupLength = 3
		mayBeThousands := m[2] == "," && len(s.fraction) == groupLength && strings.Trim(s.whole, "0") != ""
		if s.whole+s.fraction == "" || mayBeThousands || s.isCode() {
			return quantity{}, false
		}
		return s.quantity()
	}
	m := letterForm().FindStringSubmatch(text)
	if m == nil {
		return quantity{}, false
	}
	s := spelling{whole: m[1], prefix: m[2], fraction: m[3], isSpaced: m[4] != "", unit: m[5]}
	if s.isPartNumber() {
		return quantity{}, false
	}
	if letter, isUnit := units[strings.ToLower(s.prefix)]; isUnit {
		// Inductors are marked so too, but 4R7H does not say whether it means microhenries.
		if s.unit != "" && units[strings.ToLower(s.unit)] != letter {
			return quantity{}, false
		}
		s.unit = s.prefix
		s.prefix = ""
	}
	return s.quantity()
}

// isCode reports whether a whole number is a size such as 0603 or a part number such as 7805 or 2512A.
// No series of values has more than three significant digits.
func (s spelling) isCode() bool {
	const maxDigits = 3
	if len(s.whole) > 1 && s.whole[0] == '0' {
		return true
	}
	isPlain := s.fraction == "" && (s.prefix == "" && len(s.unit) <= 1 || s.unit == "")
	return isPlain && len(strings.TrimRight(s.whole, "0")) > maxDigits
}

// isPartNumber tells 1N914, 4N35, 2P10 and M3 from 4N7, 4k99 and R47.
func (s spelling) isPartNumber() bool {
	if s.whole == "" {
		return s.prefix != "R"
	}
	isSmall := exponents[s.prefix] < milli
	return isSmall && s.unit == "" && s.whole != "0" && len(s.fraction) > 1
}

func (s spelling) quantity() (quantity, bool) {
	u := units[strings.ToLower(s.unit)]
	if s.isAmbiguous(u) {
		return quantity{}, false
	}
	// One conversion from decimal rounds all spellings of a value alike.
	number, err := strconv.ParseFloat("0"+s.whole+"."+s.fraction+"e"+strconv.Itoa(exponents[s.prefix]), 64)
	return quantity{number, u}, err == nil
}

// isAmbiguous reports a letter whose meaning is lost when a tool writes all in one case.
func (s spelling) isAmbiguous(u unit) bool {
	switch s.prefix {
	case "":
		return s.unit == "f" // femto, or farad
	case "m":
		return u == hertz
	case "M":
		// Distributors write 10 MOHM for milliohms, and 10M OHM for megohms.
		isCapitals := strings.HasPrefix(s.unit, "OHM") && !s.isSpaced
		return isCapitals || u != noUnit && u != ohm && u != hertz
	case "k", "K", "G":
		return u == farad || u == henry // the tolerance letters of 10KF
	}
	return false
}
