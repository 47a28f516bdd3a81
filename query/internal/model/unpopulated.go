package model

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/fault"
)

// This file finds the parts that a designer leaves off with a text such as DNP, and not with the CAD tool's flag.

// Field is a free attribute of a component or a BOM item. One without a name is its value or its part number.
type Field struct{ Name, Value string }

const (
	// plainMarks mean the same wherever they stand.
	plainMarks = `dn[pfi]|d\.n\.[pfi]\.?|do[ _-]*n[o']t[ _-]*populate`
	// otherMarks may start a sentence about something else, as in "Do not place copper under the antenna".
	otherMarks = `do[ _-]*n[o']t[ _-]*(?:fit|install|place|stuff|mount|load)|` +
		`(?:not[ _-]*|un)(?:populated|fitted|installed|mounted|stuffed)|no[ _-]*(?:pop|stuff|load|fit)`
	wordStart, wordEnd = `(?i)(?:^|[^\pL\pN])(?:`, `)(?:$|[^\pL\pN])`
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	hasPlainMark = lazyPattern(wordStart + plainMarks + wordEnd)
	// hasAnyMark finds a mark within a value, as in 0_DNP, but not in a part number such as LM5DNP.
	hasAnyMark = lazyPattern(wordStart + plainMarks + `|` + otherMarks + wordEnd)
	isMark     = lazyPattern(`(?i)^(?:` + plainMarks + `|` + otherMarks + `)[.!]?$`)
	// isQualified finds a condition or a denial, as in "Fit when R5 is DNP".
	isQualified = lazyPattern(wordStart + `if|when|unless|(?:not|non|no)[ _-]*dn[pfi]|dn[pfi] *= *(?:0|no|false)` +
		wordEnd)
)

var (
	// populatedFlags are the names of fields that leave a part off when they are false.
	populatedFlags = []string{"populate", "populated", "fitted", "install", "installed"}
	trueWords      = []string{"1", "x", "y", "yes", "true"}
	falseWords     = []string{"0", "n", "no", "false"}
	// unrelatedFields name something else: a sheet, or a package, for which Texas Instruments has the code DNP.
	unrelatedFields = []string{
		"package", "footprint", "case", "jedec_type", "supplier device package", "ki_fp_filters", "sheetname",
		"sheetfile",
	}
)

// stance is what a field says of fitting its part.
type stance uint8

const (
	silent stance = iota
	unclear
	leftOff
)

// stance reads a field. The name of the part's footprint says nothing.
func (f Field) stance(footprint string) stance {
	name := strings.ToLower(strings.TrimSpace(f.Name))
	value := strings.ToLower(strings.TrimSpace(f.Value))
	switch {
	case slices.Contains(trueWords, value) && isMark().MatchString(name),
		slices.Contains(falseWords, value) && slices.Contains(populatedFlags, name):
		return leftOff
	case slices.Contains(unrelatedFields, name), strings.Contains(value, "://"), !mayHaveMark(value):
		return silent
	case isMark().MatchString(value):
		return leftOff
	}
	if hasAnyMark().MatchString(footprint) {
		value = strings.ReplaceAll(value, strings.ToLower(footprint), " ")
	}
	switch {
	case !hasPlainMark().MatchString(value) && (name != "" || !hasAnyMark().MatchString(value)):
		return silent
	case isQualified().MatchString(value):
		return unclear
	}
	return leftOff
}

// mayHaveMark spares nearly every field the slower search.
func mayHaveMark(value string) bool {
	return slices.ContainsFunc([]string{"dn", "no", "n't", "d.n", "un"}, func(part string) bool {
		return strings.Contains(value, part)
	})
}

// IsDNPMark reports whether a text says that a part is left off, and nothing else.
func IsDNPMark(text string) bool { return isMark().MatchString(strings.TrimSpace(text)) }

// DNPText is the field that says most about leaving a part off. Its zero value says nothing.
type DNPText struct {
	field  Field
	stance stance
}

// FindDNPText reads a part's fields.
func FindDNPText(fields []Field, footprint string) (found DNPText) {
	for _, field := range fields {
		if s := field.stance(footprint); s > found.stance {
			found = DNPText{field, s}
		}
	}
	return found
}

// LeavesOff reports whether the part is not to be fitted.
func (w DNPText) LeavesOff() bool { return w.stance == leftOff }

// IsFitted reports whether a part that the file calls populated stays so, and warns if its DNP text bears on that.
func (d *Design) IsFitted(name string, w DNPText) bool {
	if w.stance == silent {
		return true
	}
	quoted := fault.Quote(w.field.Value)
	if w.field.Name != "" {
		quoted = w.field.Name + " " + quoted
	}
	kind := unpopulatedByWord
	if w.stance == unclear {
		kind = maybeUnpopulated
	}
	d.NoteAmong(kind, name+" ("+quoted+")")
	return !w.LeavesOff()
}
