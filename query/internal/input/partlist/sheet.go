package partlist

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sivalue"
)

// This file reads a list as a user's BOM that is applied over a design's.

// Sheet is a list with one entry for each designator.
type Sheet struct {
	Entries []Entry
	// Columns has the columns that the entries come from.
	Columns []Column
	// Unused has the headings of the others.
	Unused []string
	// Warnings says what may have been read wrongly, or is left out.
	Warnings []string
}

// Entry is one designator of a row.
type Entry struct {
	Refdes string
	*Line
}

// Line is a row, with what its further columns say.
type Line struct {
	Row
	// Alternates has the MPNs of the parts that may be used instead.
	Alternates []string
	// Fitted is absent if the row has no mark, and no column is for one.
	Fitted model.Flag
	// Listed counts its designators.
	Listed int
}

// sheetMeanings are those that an entry has.
var sheetMeanings = []Meaning{
	Designator, Value, Footprint, Part, Description, Quantity, Manufacturer, MPN, Design, Board,
}

// Sheet splits the rows by designator. isKnown is as for Designators.
func (l *List) Sheet(isKnown func(name string) bool) (*Sheet, error) {
	s := &Sheet{}
	for _, column := range l.Columns {
		if slices.Contains(sheetMeanings, column.Meaning) {
			s.Columns = append(s.Columns, column)
		}
	}
	if l.GuessedEncoding > 0 {
		s.warn(l.GuessedEncoding, "the text is not UTF-8, and was read as Windows-1252; --encoding names another")
	}
	marks := s.markColumnsOf(l.Headings)
	type key struct{ design, board, refdes string }
	first := map[key]*Line{}
	total := 0
	var lines []*Line
	for _, row := range l.Rows {
		names, err := LimitedDesignators(row.Designators, isKnown)
		total += len(names)
		if err != nil || total > MaxDesignators {
			return nil, fault.At(row.Line, ErrTooManyDesignators.Error(), "check the ranges")
		}
		line := &Line{Row: row, Listed: len(names)}
		s.readNumbers(line)
		s.readRatings(line)
		var leftOff []string
		line.Fitted, leftOff = s.fitting(row, names, marks)
		unfitted := *line
		unfitted.Fitted = model.Some(false)
		lines = append(lines, line)
		if names == nil {
			s.warn(row.Line, fault.Quote(cmp.Or(row.MPN, row.Part, row.Value))+" has no designator, and is left out")
		}
		for _, name := range names {
			k := key{row.Design, row.Board, strings.ToUpper(name)}
			if earlier := first[k]; earlier != nil {
				s.repeat(name, earlier, line)
				continue
			}
			first[k] = line
			entry := Entry{name, line}
			if len(leftOff) == len(names) || slices.Contains(leftOff, name) {
				entry.Line = &unfitted
			}
			s.Entries = append(s.Entries, entry)
		}
	}
	s.checkQuantities(lines)
	s.findUnused(l.Headings)
	return s, nil
}

func (s *Sheet) findUnused(headings []string) {
	for _, heading := range headings {
		if heading != "" && !slices.ContainsFunc(s.Columns, func(c Column) bool { return c.Heading == heading }) {
			s.Unused = append(s.Unused, heading)
		}
	}
}

// checkQuantities warns of those that are not the number of designators, unless all are for one number of boards.
func (s *Sheet) checkQuantities(lines []*Line) {
	lines = slices.DeleteFunc(lines, func(l *Line) bool { return l.Quantity.Value == 0 || l.Listed == 0 })
	boards := func(l *Line) float64 { return l.Quantity.Value / float64(l.Listed) }
	isForBuild := len(lines) > 1 && !slices.ContainsFunc(lines, func(l *Line) bool {
		return boards(l) < 1 || boards(l) != boards(lines[0])
	})
	for _, l := range lines {
		if !isForBuild && boards(l) != 1 {
			listed := plural.Count(l.Listed, "designator")
			s.warn(l.Line, fmt.Sprintf("the quantity is %g for %s; the designators count", l.Quantity.Value, listed))
		}
	}
}

// ratingHeadings head what tells apart two parts of one value.
var ratingHeadings = []string{
	"voltage", "voltagerating", "ratedvoltage", "tolerance", "tol", "dielectric", "power", "powerrating", "wattage",
}

// readRatings adds them to the value of a row that has no number to tell its part by.
func (s *Sheet) readRatings(line *Line) {
	if line.MPN != "" || line.Offer.Number != "" || line.Part != "" {
		return
	}
	for _, field := range line.Fields {
		rated := line.Value + " " + field.Value
		if !slices.Contains(ratingHeadings, nameOf(field.Name)) || strings.Contains(line.Value, field.Value) {
			continue
		}
		if _, isValue := sivalue.Number(rated); isValue && line.Value != "" {
			s.use(field.Name, Rating)
			line.Value = rated
		}
	}
}

func (s *Sheet) warn(line int, message string) {
	const maxWarnings = 20
	switch {
	case len(s.Warnings) < maxWarnings:
		s.Warnings = append(s.Warnings, fmt.Sprintf("line %d: %s", line, message))
	case len(s.Warnings) == maxWarnings:
		s.Warnings = append(s.Warnings, "further warnings are left out")
	}
}

func (s *Sheet) repeat(name string, earlier, line *Line) {
	if earlier == line {
		s.warn(line.Line, name+" is listed twice")
		return
	}
	s.warn(line.Line, fmt.Sprintf("%s is listed again; line %d counts", name, earlier.Line))
}

func (s *Sheet) use(heading string, meaning Meaning) {
	if column := (Column{heading, meaning}); !slices.Contains(s.Columns, column) {
		s.Columns = append(s.Columns, column)
	}
}

var (
	// alternateHeading matches simplified headings: Alternates, Alt MPN 1, MPN 2, Second source.
	alternateHeading = sync.OnceValue(func() *regexp.Regexp {
		const other = `(?:alt|alternate|alternative|substitute|secondsource)s?`
		number := `(?:` + strings.Join(model.MPNNames, "|") + `|pn|part|partnumber|partno)s?`
		before, after := other+`(?:`+number+`)?\d*`, number+`(?:`+other+`\d*|[2-9])`
		return regexp.MustCompile(`^(?:ampn|` + before + `|` + after + `)$`)
	})
	// offerHeading is for a number whose distributor is not named.
	offerHeading = sync.OnceValue(func() *regexp.Regexp {
		const seller = `(?:distributor|supplier|vendor)`
		const number = `(?:partnumber|partno|part|pn|number|no|sku)1?`
		return regexp.MustCompile(`^(?:dpn|ordercode|orderno|` + seller + number + `)$`)
	})
)

// readNumbers finds the distributor's number and the alternates.
func (s *Sheet) readNumbers(line *Line) {
	for _, field := range line.Fields {
		name, number := nameOf(field.Name), model.UnlessFiller(field.Value)
		alone := model.Characteristics{}
		alone.Add(withoutRemark(field.Name), field.Value)
		switch {
		case number == "":
		case alternateHeading().MatchString(name):
			s.use(field.Name, Alternate)
			line.Alternates = append(line.Alternates, number)
		case offerHeading().MatchString(name) || alone.Offers() != nil:
			line.Offer.Number = cmp.Or(line.Offer.Number, number)
			if line.Offer.Number == number {
				s.use(field.Name, DistributorPart)
			}
		}
	}
}
