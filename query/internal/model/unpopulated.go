package model

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// This file finds the parts that a designer leaves off in words, and not with the CAD tool's flag.

// Field is a free attribute of a component or a BOM item.
type Field struct{ Name, Value string }

const (
	unpopulatedWords = `dn[pfi]|do[ _-]*not[ _-]*(?:populate|fit|install|place|stuff|mount)|` +
		`not[ _-]*(?:populated|fitted|installed)`
	notAlphanumeric = `[^\pL\pN]`
)

var (
	// saysUnpopulated finds the words within a value, as in 0_DNP, but not in a part number such as LM5DNP.
	saysUnpopulated = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)(?:^|` + notAlphanumeric + `)(?:` + unpopulatedWords + `)(?:$|` +
			notAlphanumeric + `)`)
	})
	unpopulatedFlag = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)^(?:` + unpopulatedWords + `)$`)
	})
)

var (
	// populatedFlags are the names of fields that leave a part off when they are false.
	populatedFlags = []string{"populate", "populated", "fitted", "install", "installed"}
	trueWords      = []string{"1", "x", "y", "yes", "true"}
	falseWords     = []string{"0", "n", "no", "false"}
	// packageFields may hold DNP as the code of a package, which Texas Instruments has.
	packageFields = []string{"package", "footprint", "case", "jedec_type", "supplier device package", "ki_fp_filters"}
)

// saysUnpopulated reports whether a field leaves its part off. The name of the part's footprint says nothing.
func (f Field) saysUnpopulated(footprint string) bool {
	name := strings.ToLower(strings.TrimSpace(f.Name))
	value := strings.ToLower(strings.TrimSpace(f.Value))
	switch {
	case slices.Contains(trueWords, value):
		return unpopulatedFlag().MatchString(name)
	case slices.Contains(falseWords, value):
		return slices.Contains(populatedFlags, name)
	case slices.Contains(packageFields, name), strings.Contains(value, "://"):
		return false
	case !strings.Contains(value, "dn") && !strings.Contains(value, "not"):
		// This spares nearly every field the slower search.
		return false
	}
	if saysUnpopulated().MatchString(footprint) && !unpopulatedFlag().MatchString(footprint) {
		value = strings.ReplaceAll(value, strings.ToLower(footprint), " ")
	}
	return saysUnpopulated().MatchString(value)
}

// SaysUnpopulated reports whether any of a part's fields leaves it off.
func SaysUnpopulated(fields []Field, footprint string) bool {
	return slices.ContainsFunc(fields, func(f Field) bool { return f.saysUnpopulated(footprint) })
}

// NoteUnpopulated warns that a part which the file calls populated is left off, because its fields say so.
func (d *Design) NoteUnpopulated(name string) { d.NoteAmong(unpopulatedByWord, name) }
