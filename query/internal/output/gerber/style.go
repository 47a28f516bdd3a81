package gerber

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
)

// Style is how the files are named, and how their attributes are written.
type Style string

// The styles.
const (
	// Descriptive names a file after its function, and writes attributes as comments, which any reader skips.
	Descriptive Style = "descriptive"
	// Common follows KiCad, whose names and attributes most other programs know.
	Common Style = "common"
)

// fileName is the end of a file's name in each style.
type fileName struct{ descriptive, common string }

func (style Style) choose(name fileName) string {
	if style == Common {
		return name.common
	}
	return name.descriptive
}

// attribute returns the command that sets or deletes an attribute in a Gerber file.
func (style Style) attribute(text string) string {
	if style == Common {
		return "%" + text + "*%\n"
	}
	return "G04 #@! " + text + "*\n"
}

// ListExtension is that of the files of omissions and notes. Readers that go by names take .txt for a drill file.
func (style Style) ListExtension() string { return style.choose(fileName{".txt", ".md"}) }

// These match where a name would mislead whats-that-gerber or gerbonara about the files that start with it.
var (
	// Both look for the name of a layer anywhere, so they take all of usb_current-* for B_Cu.
	layerPairs = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)([fb]|in\d+|edge|top|bottom|copper|soldermask|silkscreen|solderpaste|pnp)[._]` +
			`(cu|mask|silk|paste|copper|top|bottom|bom)`)
	})
	layerWords = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)(in)(ner)|(out)(line)|(pro)(file)|(f)(ab)|(n)(pth)`)
	})
	// A merged drill file has nothing between the name and its extension.
	layerEndings = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)(top|bottom)(mask|silk|paste)?$|-pth$`)
	})
)

// Neutral returns a name for a part of a file's name. In the common style, hyphens break each word in it that
// a reader would take for a kind of layer.
func (style Style) Neutral(name string) string {
	if style != Common {
		return name
	}
	// A match hides another that overlaps it, as in top_copper_top.
	for before := ""; before != name; {
		before = name
		name = layerPairs().ReplaceAllString(name, "$1-$2")
		name = layerWords().ReplaceAllString(name, "$1$3$5$7$9-$2$4$6$8${10}")
	}
	return name
}

// describedAs returns the descriptive name of a Gerber file.
func describedAs(function string) string { return strings.ReplaceAll(function, ",", "_") + ".gbr" }

// commonCoatings has KiCad's word for each kind of coating, and the last letter of its extension.
var commonCoatings = map[string]struct{ word, letter string }{
	"Soldermask": {"Mask", "s"},
	"Paste":      {"Paste", "p"},
	"Legend":     {"Silkscreen", "o"},
	"Glue":       {"Adhesive", "a"},
}

// commonCoatingName names the nth layer of a kind on a side, from 1. A reader may refuse two files that have one
// side's extension, so only the first has it.
func commonCoatingName(kind string, isTop bool, nth int) string {
	side, extension := "B_", ".gb"
	if isTop {
		side, extension = "F_", ".gt"
	}
	coating := commonCoatings[kind]
	if nth > 1 {
		return fmt.Sprintf("%s%s_%d.gbr", side, coating.word, nth)
	}
	return side + coating.word + extension + coating.letter
}

// commonCopperName names a copper layer by its number, of which the bottom has the last.
func commonCopperName(number, last int) string {
	switch number {
	case 1:
		return "F_Cu.gtl"
	case last:
		return "B_Cu.gbl"
	}
	return fmt.Sprintf("In%d_Cu.g%[1]d", number-1)
}

// commonStem names the holes of a run, as in PTH or front-in1.
func (r run) commonStem(last int) string {
	end := func(number int) string {
		switch number {
		case 1:
			return "front"
		case last:
			return "back"
		}
		return fmt.Sprint("in", number-1)
	}
	span := end(r.from) + "-" + end(r.to)
	switch {
	case r.backdrill:
		return span + "-backdrill"
	case r.isThrough(last):
		return r.name(last)
	case r.plated:
		return span
	}
	return "NPTH-" + span
}

// mergedDrillName names the one file of all through holes. KiCad gives it the project's name alone.
var mergedDrillName = fileName{descriptive: "Drill.drl", common: ".drl"}

// Join returns the whole name of a file without its extension, from the names of its set and its own.
func Join(set, file string) string {
	switch {
	case file != "":
		return set + "-" + file
	case layerEndings().MatchString(set):
		return set + "-Drill"
	}
	return set
}
