package partlist

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// maxRange is the longest range that is expanded.
const maxRange = 10_000

var (
	spacedDash = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(\d) *(?:[-–—~]|\.\.\.?) *(\pL|\d)`)
	})
	rangeForm = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(.*\D)(\d{1,6})-(\D*)(\d{1,6})$`) })
)

// Designators splits a cell such as "C3-C5, C9" into C3, C4, C5 and C9. A name for which isKnown holds is no range,
// since a designator may have a dash in it. isKnown may be nil.
// It stops where LimitedDesignators would fail.
func Designators(cell string, isKnown func(name string) bool) []string {
	names, _ := LimitedDesignators(cell, isKnown)
	return names
}

// MaxDesignators limits what a list may expand to.
const MaxDesignators = 1_000_000

// ErrTooManyDesignators is the error of a list that passes MaxDesignators.
var ErrTooManyDesignators = fmt.Errorf("there are more than the limit of %d designators", MaxDesignators)

// LimitedDesignators is Designators, with an error for a cell that has too many.
func LimitedDesignators(cell string, isKnown func(name string) bool) (names []string, err error) {
	if isKnown != nil && isKnown(cell) {
		return []string{cell}, nil
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune(",;，、", r) || unicode.IsSpace(r) }
	for name := range strings.FieldsFuncSeq(spacedDash().ReplaceAllString(cell, "$1-$2"), isSeparator) {
		if members := expand(name); members != nil && (isKnown == nil || !isKnown(name)) {
			names = append(names, members...)
		} else {
			names = append(names, name)
		}
		if len(names) > MaxDesignators {
			return names, ErrTooManyDesignators
		}
	}
	return names, nil
}

// expand returns nil for a name that is no range.
func expand(name string) (members []string) {
	match := rangeForm().FindStringSubmatch(name)
	if match == nil {
		return nil
	}
	letters, again := match[1], match[3]
	// The pattern has let only a few digits through.
	first, _ := strconv.Atoi(match[2])
	last, _ := strconv.Atoi(match[4])
	if again != "" && again != letters || last <= first || last-first >= maxRange {
		return nil
	}
	for n := first; n <= last; n++ {
		members = append(members, fmt.Sprintf("%s%0*d", letters, len(match[2]), n))
	}
	return members
}
