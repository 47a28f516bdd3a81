package usertable

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/boardql/boardql/internal/fault"
)

// sampleRows is how many rows decide the separator and the header.
const sampleRows = 200

func (t *Table) readDelimited(text string) error {
	separator, text := statedSeparator(text)
	if separator == 0 {
		var err error
		separator, err = guessSeparator(text)
		if err != nil {
			return err
		}
	}
	records, err := split(text, separator, maxRows+sampleRows)
	if err != nil {
		return err
	}
	t.separator = separator
	header, err := t.findHeader(records)
	if err != nil {
		return err
	}
	if err := t.checkFields(records[header], records[header+1:]); err != nil {
		return err
	}
	return t.fill(records[header], records[header+1:])
}

// statedSeparator reads the line by which Excel is told the separator, and blanks it so that lines keep their numbers.
func statedSeparator(text string) (separator rune, rest string) {
	first, _, _ := strings.Cut(text, "\n")
	stated, found := strings.CutPrefix(strings.ToLower(strings.Trim(first, `" `)), "sep=")
	if !found || stated == "" {
		return 0, text
	}
	separator, _ = utf8.DecodeRuneInString(stated)
	return separator, text[len(first):]
}

// split reads at most some records that have content. A quote within a field, as in 0.1" header, is a character.
func split(text string, separator rune, maxRecords int) ([]record, error) {
	records, err := splitAs(text, separator, maxRecords, false)
	if errors.Is(err, csv.ErrBareQuote) {
		records, err = splitAs(text, separator, maxRecords, true)
	}
	if failure, is := errors.AsType[*csv.ParseError](err); is {
		const cause = "a quoted field is not closed, or has more text after its closing quote"
		return nil, fault.At(failure.StartLine, cause, "close it, and double each quote within it")
	}
	return records, err
}

func splitAs(text string, separator rune, maxRecords int, lenient bool) (records []record, err error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = lenient
	reader.TrimLeadingSpace = separator != '\t' && separator != ' '
	for len(records) < maxRecords {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		// A lenient reader lets a quote that is never closed swallow the lines after it.
		if lenient && slices.ContainsFunc(cells, func(c string) bool { return strings.HasSuffix(c, "\n") }) {
			return nil, &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
		}
		records = appendRecord(records, line, cells)
	}
	return records, nil
}

// noSeparator parts nothing, and so reads a list of one column.
const noSeparator = '\x1f'

// candidate is how well a separator parts a sample.
type candidate struct {
	separator rune
	// fields is the commonest number of fields above one, and rows counts the records that have it.
	rows, fields int
}

func try(text string, separator rune) candidate {
	c := candidate{separator: separator}
	records, _ := splitAs(text, separator, sampleRows, true)
	counts := map[int]int{}
	for _, r := range records {
		n := len(r.cells)
		counts[n]++
		if n > 1 && cmp.Or(counts[n]-c.rows, n-c.fields) > 0 {
			c.rows = counts[n]
			c.fields = n
		}
	}
	// Numbers with a decimal comma, under one heading, are no two columns.
	first := slices.IndexFunc(records, func(r record) bool { return len(r.cells) > 1 })
	if first > 0 && separator == ',' && records[first].isAllNumbers() {
		c.rows = 0
	}
	return c
}

func guessSeparator(text string) (rune, error) {
	var candidates []candidate
	for _, separator := range ",;\t|" {
		candidates = append(candidates, try(text, separator))
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Or(b.rows-a.rows, b.fields-a.fields) })
	best, second := candidates[0], candidates[1]
	if best.rows == 0 {
		// A comma that parts nothing still has a broken quote reported.
		if _, err := split(text, ',', sampleRows); err != nil {
			return ',', nil //nolint:nilerr // the reading itself reports it
		}
		return noSeparator, nil
	}
	if best.rows == second.rows && best.fields == second.fields {
		cause := fmt.Sprintf("the fields may be separated by %q or by %q", best.separator, second.separator)
		return 0, fault.At(1, cause, fmt.Sprintf("add a first line such as sep=%c", second.separator))
	}
	return best.separator, nil
}

// checkFields refuses a row that has more fields than the header, since its values may be in the wrong columns.
// Beside a list of one column, such a field is a remark, of which fill warns.
func (t *Table) checkFields(header record, rows []record) error {
	short := 0
	for _, row := range rows {
		if row.width() > len(header.cells) && len(header.cells) > 1 {
			cause := fmt.Sprintf("this row has %d fields, and the header on line %d has %d",
				row.width(), header.line, len(header.cells))
			return fault.At(row.line, cause, "put quotes around any value that contains the separator")
		}
		if short == 0 && len(row.cells) < header.width() {
			short = row.line
		}
	}
	if short > 0 {
		t.warn(short, "a row has fewer fields than the header; its last columns are NULL")
	}
	return nil
}
