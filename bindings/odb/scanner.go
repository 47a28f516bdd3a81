package odb

import (
	"context"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
)

// scanner splits a file into lines, and a line into fields. All text that it returns is part of one string.
// It keeps the first error, and then gives no more lines.
type scanner struct {
	ctx context.Context
	// text is what follows the current line, and rest what is left of that line.
	text, rest string
	line       int
	// record is the first field of the line.
	record string
	source Source
	// scale is the length of the file's unit.
	scale    float64
	vertices int
	tally    fault.Tally
	err      error
}

const (
	exportAgain = "copy or export the job again"
	// linesBetweenChecks is how often the context is looked at.
	linesBetweenChecks = 1 << 12
	// thousandth turns a file's unit into that of its symbols and tools.
	thousandth = 0.001
)

func newScanner(ctx context.Context, r io.Reader, options Options) *scanner {
	s := &scanner{ctx: ctx}
	s.setUnit(options.Unit)
	s.text, s.err = readText(ctx, r)
	s.text = strings.TrimPrefix(s.text, "\ufeff")
	if s.err == nil && !utf8.ValidString(s.text) {
		var guessed int
		s.text, guessed, s.err = charset.Text([]byte(s.text), options.Encoding)
		if guessed > 0 && !hasOnlySigns(s.text) {
			s.tally.Note(diagnostic.GuessedEncoding, "", guessed)
		}
	}
	if !strings.Contains(s.text, "\n") {
		s.text = strings.ReplaceAll(s.text, "\r", "\n")
	}
	return s
}

// hasOnlySigns reports that all that is not ASCII in a text is lone signs and letters, which the Western code pages
// agree on. The format names no encoding, and CAD tools write the values of parts in that of their system.
func hasOnlySigns(text string) bool {
	const signs = "°±µ²®©™–—‘’“”•…§äöüÄÖÜßéå\u00a0"
	previous := ' '
	for _, c := range text {
		if c >= utf8.RuneSelf && (previous >= utf8.RuneSelf || !strings.ContainsRune(signs, c)) {
			return false
		}
		previous = c
	}
	return true
}

func readText(ctx context.Context, r io.Reader) (string, error) {
	content, err := decompressed(r)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	if sized, is := r.(interface{ Size() int64 }); is {
		text.Grow(int(min(sized.Size(), MaxSize)))
	}
	size, err := io.Copy(&text, io.LimitReader(cancellable{ctx, content}, MaxSize+1))
	if size > MaxSize {
		return "", fault.At(0, fmt.Sprintf("the file is larger than the limit of %d GiB", MaxSize>>30),
			"check that this is a design file")
	}
	return text.String(), damaged(err)
}

func (s *scanner) setUnit(unit Unit) {
	if unit == "" {
		unit = Inch
	}
	s.source.Unit = unit
	s.scale = unit.Millimeters()
}

func isBlank(c byte) bool { return c <= ' ' }

func trim(text string) string {
	for text != "" && isBlank(text[0]) {
		text = text[1:]
	}
	for text != "" && isBlank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

// nextLine moves to the next line that is not empty. It may be a comment.
func (s *scanner) nextLine() bool {
	for s.err == nil && s.text != "" {
		end := strings.IndexByte(s.text, '\n')
		if end < 0 {
			end = len(s.text) - 1
		}
		s.rest = trim(s.text[:end+1])
		s.text = s.text[end+1:]
		s.line++
		if s.line%linesBetweenChecks == 0 {
			s.err = context.Cause(s.ctx)
		}
		if s.rest != "" {
			return true
		}
	}
	return false
}

// nextRecord moves to the next line that is no comment, and reads its first field.
func (s *scanner) nextRecord() bool {
	for s.nextLine() {
		if s.rest[0] != '#' {
			s.record = s.word()
			return true
		}
	}
	return false
}

// word returns the next field, which ends at a blank or before the attributes. It is "" if there is none.
func (s *scanner) word() string {
	rest := s.rest
	start := 0
	for start < len(rest) && isBlank(rest[start]) {
		start++
	}
	end := start
	for end < len(rest) && !isBlank(rest[end]) && rest[end] != ';' {
		end++
	}
	s.rest = rest[end:]
	return rest[start:end]
}

// name returns the next field, in which a semicolon is a character like any other.
func (s *scanner) name() string {
	s.rest = trim(s.rest)
	end := strings.IndexAny(s.rest, " \t")
	if end < 0 {
		end = len(s.rest)
	}
	name := s.rest[:end]
	s.rest = s.rest[end:]
	return name
}

// phrase returns all that is left before the attributes. A semicolon that no attributes follow is part of it.
func (s *scanner) phrase() string {
	end := 0
	for end < len(s.rest) && (s.rest[end] != ';' || !isAttributeList(s.rest[end+1:])) {
		end++
	}
	phrase := trim(s.rest[:end])
	s.rest = s.rest[end:]
	return phrase
}

func isAttributeList(text string) bool {
	list, _, _ := strings.Cut(text, ";")
	list = trim(list)
	return strings.Trim(list, "0123456789=,.+-eE ") == "" || strings.HasPrefix(list, "ID=")
}

// quoted returns the text from the first quote to the last, or else all that is left.
func (s *scanner) quoted() string {
	first := strings.IndexByte(s.rest, '\'')
	last := strings.LastIndexByte(s.rest, '\'')
	text := trim(s.rest[first+1:])
	if first < last {
		text = s.rest[first+1 : last]
		s.rest = s.rest[last+1:]
	} else {
		s.rest = ""
	}
	return text
}

func (s *scanner) fail(cause, remedy string) {
	if s.err == nil {
		s.err = fault.At(s.line, cause, remedy)
	}
}

// refuse ends the scan at a field that is not what it must be.
func (s *scanner) refuse(field, wanted string) {
	if field == "" {
		s.fail(fmt.Sprintf("the record %s ends where %s belongs", fault.Quote(s.record), wanted), exportAgain)
		return
	}
	s.fail(fmt.Sprintf("%s has %s where %s belongs", fault.Quote(s.record), fault.Quote(field), wanted), exportAgain)
}

func (s *scanner) toNumber(field string) float64 {
	value, isNumber := number.Parse(field)
	if !isNumber {
		s.refuse(field, "a number")
	}
	return value
}

func (s *scanner) number() float64 { return s.toNumber(s.word()) }

func (s *scanner) toLength(field string, scale float64) float64 {
	length := s.toNumber(field) * scale
	if math.Abs(length) > MaxLength {
		s.fail(fmt.Sprintf("the length %s is beyond the limit of %g km", fault.Quote(field), MaxLength/1e6),
			"check the file's units")
	}
	return length
}

func (s *scanner) length() float64 { return s.toLength(s.word(), s.scale) }

func (s *scanner) point() Point { return Point{X: s.length(), Y: s.length()} }

func (s *scanner) toInteger(field string) int {
	value, err := strconv.Atoi(field)
	if err != nil {
		s.refuse(field, "a whole number")
	}
	return value
}

func (s *scanner) integer() int { return s.toInteger(s.word()) }

// optionalInteger returns -1 if the record has no more fields.
func (s *scanner) optionalInteger() int {
	if field := s.word(); field != "" {
		return s.toInteger(field)
	}
	return -1
}

// either reads one of two letters, and reports whether it is the first.
func (s *scanner) either(first, second string) bool {
	field := s.word()
	if field == first || field == second {
		return field == first
	}
	if !strings.EqualFold(field, first) && !strings.EqualFold(field, second) {
		s.refuse(field, first+" or "+second)
	}
	return strings.EqualFold(field, first)
}

func (s *scanner) turn() Turn {
	if s.either("Y", "N") {
		return Clockwise
	}
	return CounterClockwise
}

func (s *scanner) stateUnit(name string) {
	switch strings.ToUpper(trim(name)) {
	case "MM":
		s.setUnit(Millimeter)
	case "INCH":
		s.setUnit(Inch)
	default:
		s.refuse(trim(name), "MM or INCH")
	}
	s.source.HasUnit = true
}

// common takes a record that any file may have, or else notes it as unknown.
func (s *scanner) common() {
	key, value, isPair := strings.Cut(s.record+s.rest, "=")
	switch key = trim(key); {
	case s.record == "U":
		s.stateUnit(s.rest)
	case isPair && key == "UNITS":
		s.stateUnit(value)
	case isPair && key == "ID":
	default:
		s.tally.Note(unknownRecord, "", s.line, fault.Quote(s.record))
	}
}

// limit ends the scan if a list has grown too long.
func (s *scanner) limit(count, limit int, what string) {
	if count > limit {
		s.fail(fmt.Sprintf("the file has more than the limit of %d %s", limit, what),
			"check that this is a design file")
	}
}

// finish returns what is known of the file, once it has been scanned.
func (s *scanner) finish() (Source, error) {
	s.source.Departures = s.tally.Findings
	return s.source, s.err
}

func beforeAttributes(text string) string {
	before, _, _ := strings.Cut(text, ";")
	return before
}
