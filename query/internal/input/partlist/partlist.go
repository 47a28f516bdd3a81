// Package partlist reads bills of materials and placement files, as CAD tools and people save them. It recognises
// their columns by the headings.
package partlist

import (
	"bytes"
	"errors"
	"path"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/query/internal/input/usertable"
	"github.com/boardql/boardql/query/internal/model"
)

// List is the rows of one BOM or placement file.
type List struct {
	// Columns has the columns that were recognised.
	Columns []Column
	// Headings has those of all the columns.
	Headings []string
	Rows     []Row
	// HasPlaces tells a placement file from a BOM.
	HasPlaces bool
	// HasUnit reports that the places are in millimetres, since the file states its unit. Else they are as written.
	HasUnit bool
	Writer  Writer
	// GuessedEncoding is the first line that was not UTF-8, or 0.
	GuessedEncoding int
}

// Column says what the column under a heading was taken for.
type Column struct {
	Heading string
	Meaning Meaning
}

// Writer is the program that wrote a placement file, where its form shows that.
type Writer uint8

// The writers.
const (
	OtherWriter Writer = iota
	KiCad
	Allegro
)

// Row is one line of a BOM, or one part of a placement file.
type Row struct {
	Line int
	// Designators is the cell as written; see the function of that name.
	Designators                         string
	Value, Footprint, Part, Description string
	Design, Board                       string
	Manufacturer, MPN                   string
	Offer                               model.Offer
	Quantity                            model.Number
	// Fields has every cell that is not empty, under its heading. A mark such as DNP may be in any.
	Fields []model.Field
	// These are for a placement file. X is absent if a place cannot be read.
	X, Y, Rotation model.Number
	Side           model.Side
}

// ErrNoList is the error of a file in which no row of headings has a column of designators.
var ErrNoList = errors.New("no column has designators; give it a heading such as Designator or Reference")

// Options says what a file may fail to say.
type Options = usertable.Options

// Read reads a CSV, TSV or xlsx file, or a table that is aligned with blanks. The name may tell the side.
func Read(name string, data []byte, options Options) (*List, error) {
	if len(data) > usertable.MaxSize {
		return nil, usertable.ErrTooLarge
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		records, err := usertable.SheetRecords(data, options.Sheet)
		if err != nil {
			return nil, err
		}
		return listOf(name, sheet{records: records})
	}
	text, guessed, err := charset.Text(data, options.Encoding)
	if err != nil {
		return nil, err
	}
	list, err := readText(name, text)
	if err == nil {
		list.GuessedEncoding = guessed
	}
	return list, err
}

// MayBe reports whether a file could be a list, going by its name and the start of its text.
func MayBe(name, head string) bool {
	if strings.EqualFold(path.Ext(name), ".xlsx") {
		return true
	}
	if strings.ContainsRune(head, 0) {
		return false
	}
	// The start may end within a quoted field.
	for range 2 {
		if _, err := readText(name, head); err == nil || !strings.Contains(head, `"`) {
			return err == nil
		}
		head = head[:max(0, strings.LastIndexByte(head, '\n'))]
	}
	return false
}

func readText(name, text string) (list *List, err error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimRight(text, "\x00\x1a"))
	failure := ErrNoList
	for _, form := range forms {
		s, err := form(name, text)
		if err != nil {
			failure = err
			continue
		}
		if list, err = listOf(name, s); !errors.Is(err, ErrNoList) {
			return list, err
		}
	}
	return nil, failure
}
