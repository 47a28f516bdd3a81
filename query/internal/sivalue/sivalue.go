// Package sivalue reads the values of components, such as 4k7 and 100 nF, and tells when two spellings are one value.
package sivalue

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// maxLength is the length in bytes above which a text is no value.
const maxLength = 100

// value is a quantity and the ratings that follow it, as in 100nF 50V X7R.
type value struct {
	quantity
	// ratings are in one spelling, sorted and separated by spaces.
	ratings string
}

// Number returns a value in ohms, farads and so on. It reports false for a part number or anything ambiguous.
func Number(text string) (float64, bool) {
	v, ok := parse(text)
	return v.number, ok
}

// Same reports whether two texts are equal, or are one value with the same ratings. One may leave out the unit.
func Same(a, b string) bool {
	if a == b {
		return true
	}
	first, firstOK := parse(a)
	second, secondOK := parse(b)
	sameUnit := first.unit == second.unit || first.unit == noUnit || second.unit == noUnit
	return firstOK && secondOK && first.number == second.number && sameUnit && first.ratings == second.ratings
}

// Key returns one text for all spellings of a value, for grouping. A text that is no value is its own key.
// Without a unit, a value below 100 µ counts as a capacitance, and any other as a resistance.
func Key(text string) string {
	const minResistance = 1e-4
	v, ok := parse(text)
	if !ok {
		return text
	}
	usual := ohm
	if v.number > 0 && v.number < minResistance {
		usual = farad
	}
	v.unit = cmp.Or(v.unit, usual)
	return strings.TrimSpace(v.String() + " " + v.ratings)
}

var (
	// lastWord splits off what follows the last separator. A comma before a digit is a decimal mark.
	lastWord = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(.*[^\s/_;,])(?:[\s/_;]|,\s)+((?:1/)?[^\s/_;]+)$`)
	})
	fractionOfWatt = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\s/_;,]+(1/\d+W)$`) })
	plainRating    = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:\d*\.?\d+(?:%|PPM)|[XYZ][5-8][PRSTUV]|C0G|NP0)$`)
	})
)

func parse(text string) (value, bool) {
	if len(text) > maxLength || fractionOfWatt().FindString(" "+text) == " "+text {
		return value{}, false
	}
	text = strings.Join(strings.Fields(text), " ")
	var ratings []string
	for {
		if q, ok := parseQuantity(text); ok {
			slices.Sort(ratings)
			// Of 5V 1A, neither is the value.
			return value{q, strings.Join(ratings, " ")}, ratings == nil || !q.unit.isRating()
		}
		rest, rating, ok := cutRating(text)
		if !ok {
			return value{}, false
		}
		text = rest
		ratings = append(ratings, rating)
	}
}

// cutRating takes a tolerance, a dielectric, or a rated voltage, current or power off the end of a text.
func cutRating(text string) (rest, rating string, ok bool) {
	if match := fractionOfWatt().FindStringSubmatch(text); match != nil {
		divisor, _ := strconv.ParseFloat(strings.TrimSuffix(match[1][len("1/"):], "W"), 64)
		return strings.TrimSuffix(text, match[0]), quantity{1 / divisor, watt}.String(), divisor > 0
	}
	match := lastWord().FindStringSubmatch(text)
	if match == nil {
		return "", "", false
	}
	if word := strings.ToUpper(strings.TrimPrefix(match[2], "±")); plainRating().MatchString(word) {
		return match[1], word, true
	}
	q, ok := parseQuantity(match[2])
	return match[1], q.String(), ok && q.unit.isRating()
}
