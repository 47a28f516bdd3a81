// Package usertable reads a user's CSV, TSV, xlsx or JSON file as a table, in the forms that people save them in.
package usertable

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Limits on one table.
const (
	MaxSize    = 64 << 20
	maxRows    = 1 << 20
	maxColumns = 1000
	maxCells   = 10_000_000
)

// Table is a file's content, ready for SQL.
type Table struct {
	Columns []Column
	// Warnings has what may have been misread.
	Warnings []string
	// FirstValueless names the first cell, if any, that is NULL because it holds an error or an uncalculated formula.
	FirstValueless string

	// separator is that of a delimited file, and 0 for one whose cells have types.
	separator rune
}

// Column is a name, an SQL type and a value for each row.
type Column struct {
	Name, Type string
	Values     []sqlite.Value
}

// Options says what a file may fail to say.
type Options struct {
	// Sheet names the sheet of a workbook.
	Sheet string
	// Encoding names the code page of text that is not Unicode.
	Encoding string
}

// record is a row of cells as they are written, and its line or row in the file.
type record struct {
	line  int
	cells []string
	// typed has the same cells with their types, in a workbook.
	typed []cell
	// sumsColumn reports that a formula in it adds up a column.
	sumsColumn bool
}

// Read tells the format from the content.
func Read(r io.Reader, options Options) (*Table, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, err
	}
	t := &Table{}
	switch {
	case len(data) > MaxSize:
		return nil, ErrTooLarge
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return t, t.readWorkbook(data, options.Sheet)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, fault.At(0, "this is an xls workbook, or one with a password", "save it as xlsx or CSV")
	case options.Sheet != "":
		return nil, fault.At(0, "this is not a workbook, so it has no sheet "+fault.Quote(options.Sheet), "name none")
	}
	text, err := t.decode(data, options.Encoding)
	if err != nil {
		return nil, err
	}
	if looksLikeJSON(text) {
		return t, t.readJSON(text)
	}
	if first, rest, _ := strings.Cut(text, "\n"); strings.IndexAny(first, "`/#") == 0 && looksLikeJSON(rest) {
		return nil, fault.At(1, "a comment or a code fence comes before the JSON", "remove it")
	}
	return t, t.readDelimited(text)
}

var (
	errNoColumns  = fault.At(0, "the table has no columns", "give an array of objects")
	errNoHeadings = fault.At(0, "the table is empty", "give it a row of headings")
)

// IsEmpty reports whether Read failed only because the file holds nothing.
func IsEmpty(err error) bool { return errors.Is(err, errNoColumns) || errors.Is(err, errNoHeadings) }

func errTooLarge(limit string) error {
	return fault.At(0, "the table is larger than the limit of "+limit, "keep only the rows and columns that you need")
}

func checkSize(rows, columns int) error {
	switch {
	case rows > maxRows:
		return errTooLarge(fmt.Sprintf("%d rows", maxRows))
	case columns > maxColumns:
		return errTooLarge(fmt.Sprintf("%d columns", maxColumns))
	}
	return checkCells(rows * columns)
}

func checkCells(count int) error {
	if count > maxCells {
		return errTooLarge(fmt.Sprintf("%d cells", maxCells))
	}
	return nil
}

func (t *Table) warn(line int, text string) {
	t.Warnings = append(t.Warnings, fault.At(line, text, "").Error())
}

func (t *Table) decode(data []byte, encoding string) (string, error) {
	text, guessed, err := charset.Text(data, encoding)
	if guessed > 0 {
		t.warn(guessed, charset.Guessed)
	}
	text = strings.TrimRight(text, "\x00\x1a")
	if err == nil && strings.ContainsRune(text, 0) {
		err = fault.At(0, "this is not a CSV, TSV, xlsx or JSON file", "save it as one of those")
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), err
}

// nameColumns gives each heading a name of its own.
func (t *Table) nameColumns(headings []string) {
	taken := map[string]bool{}
	for i, heading := range headings {
		base := strings.Join(strings.Fields(heading), " ")
		if base == "" {
			base = fmt.Sprint("column_", i+1)
		}
		name := base
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprint(base, "_", n)
		}
		taken[strings.ToLower(name)] = true
		t.Columns = append(t.Columns, Column{Name: name, Type: "TEXT"})
	}
}
