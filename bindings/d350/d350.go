// Package d350 reads IPC-D-350 revision D board descriptions, and the netlists
// of the same family, IPC-D-356 and 356A.
//
// Lengths are in millimetres and angles in degrees, with modal fields, implied
// decimal places and SCALE factors already applied. Subroutines are not expanded.
package d350

import (
	"io"
	"strings"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/syntax"
)

// MaxSize is the largest file that Parse reads, in bytes.
const MaxSize = 128 << 20

// Departure is one way in which a file departs from its standard, with a count and its first lines.
type Departure = fault.Finding

// Options says what a file may fail to say.
type Options struct {
	// Encoding names the character encoding; empty is UTF-8.
	Encoding string
	// Units is used if the file has no UNITS record.
	Units Units
}

// Document is one file: the job sets of a board description, or else a netlist.
type Document struct {
	Jobs    []*Job
	Netlist *Netlist
	// Parameters has every parameter and comment record, as written.
	Parameters []Parameter
	Departures []Departure
}

// Parameter is a parameter record, or a comment if it has no Name.
type Parameter struct {
	Name, Value string
	Line        int
}

// Units is the value of a UNITS record.
type Units string

// The four systems of units.
const (
	InchDegree   Units = "CUST 0"
	MetricDegree Units = "CUST 1"
	InchRadian   Units = "CUST 2"
	MetricRadian Units = "SI"
)

// Metric reports whether lengths are written in millimetres.
func (u Units) Metric() bool { return u == MetricDegree || u == MetricRadian }

func (u Units) radians() bool { return u == InchRadian || u == MetricRadian }

// mm returns the size of the unit of length.
func (u Units) mm() float64 {
	if u.Metric() {
		return 1
	}
	return 25.4
}

// fine returns how many of the smallest steps of a size field make a unit: 0.001 mm or 0.0001 inch.
func (u Units) fine() float64 {
	if u.Metric() {
		return 1e3
	}
	return 1e4
}

// XY is a position.
type XY struct{ X, Y float64 }

// Parse reads a file of either standard, telling them apart by their records.
// An error gives the line, the column and what was expected there.
func Parse(r io.Reader, options Options) (*Document, error) {
	s := &state{document: &Document{}, units: options.Units}
	text, err := syntax.Text(r, options.Encoding, MaxSize, &s.tally)
	if err != nil {
		return nil, err
	}
	if isNetlist(text) {
		readNetlist(s, text)
	} else {
		readJobs(s, text, options.Units)
	}
	if s.err != nil {
		return nil, s.err
	}
	s.document.Departures = s.tally.Findings
	return s.document, nil
}

// isNetlist looks at the first data record: in D-350, the third digit of an operation code is at most 6.
func isNetlist(text string) bool {
	declared := false
	for line := range strings.Lines(text) {
		line = strings.ToUpper(strings.TrimSpace(line[:min(len(line), 200)]))
		if len(line) >= 3 && line[0] != '9' && strings.Trim(line[:3], "0123456789") == "" {
			return line[2] >= '7' || declared && line[0] == '3'
		}
		words := strings.Fields(line)
		declared = declared ||
			len(words) > 2 && words[0] == "P" && (words[1] == "VER" || words[1] == "DIM" && words[2] == "N")
	}
	return declared
}

// state is what the two readers share. Its first error sticks.
type state struct {
	document *Document
	tally    fault.Tally
	units    Units
	// line is that of the current record, and indent the blanks that were before it.
	line, indent int
	err          error
}

func (s *state) fail(cause, remedy string) {
	if s.err == nil {
		s.err = fault.At(s.line, cause, remedy)
	}
}

func (s *state) failSyntax(err *fault.Error) {
	err.Line = s.line
	err.Column += s.indent
	s.err = err
}

func (s *state) depart(kind *diagnostic.Kind, details ...string) {
	s.tally.Note(kind, "", s.line, details...)
}

func (s *state) keep(name, value string) {
	s.document.Parameters = append(s.document.Parameters, Parameter{name, value, s.line})
}

func (s *state) needUnits() {
	if s.units == "" {
		s.fail("there is a length, but no UNITS record before it", "add one, or give --units inch or --units mm")
	}
}

func (s *state) cutShort() {
	s.fail("the file ends without its 999 record",
		"it is cut short: export or copy it again; if it is whole, add 999 as the last line")
}

// align strips the indentation of a record and turns its tabs into the columns they stand for.
func (s *state) align(record string) string {
	const tabStop = 8
	trimmed := strings.TrimLeft(record, " \t")
	s.indent = len(record) - len(trimmed)
	if !strings.Contains(trimmed, "\t") {
		return trimmed
	}
	var aligned []rune
	for _, c := range trimmed {
		if c != '\t' {
			aligned = append(aligned, c)
			continue
		}
		for aligned = append(aligned, ' '); len(aligned)%tabStop != 0; {
			aligned = append(aligned, ' ')
		}
	}
	return string(aligned)
}
