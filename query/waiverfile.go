package query

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input/usertable"
	"github.com/boardql/boardql/query/internal/model"
)

// This file reads waivers. A column or a cell that is misread would make its row match more than it should,
// so what cannot be read is refused.

// ReadWaivers reads the findings that `check` wrote as CSV, TSV, xlsx or JSON, with an optional column of reasons.
// The file may be a pipe. FILE#SHEET chooses a sheet of a workbook.
func ReadWaivers(options Options, file string) (waivers []Waiver, err error) {
	table, err := options.readWaiverTable(file)
	if usertable.IsEmpty(err) {
		return nil, nil
	} else if err != nil {
		return nil, fault.InFile(file, err)
	}
	if table.FirstValueless != "" {
		const text = "%s: cell %s has no value, so its row could match too much; correct it, or clear it"
		return nil, fmt.Errorf(text, file, table.FirstValueless)
	}
	for _, warning := range table.Warnings {
		options.warn(file + ": " + warning)
	}
	columns, err := waiverColumnsOf(table)
	if err != nil {
		return nil, fault.InFile(file, err)
	}
	for row := range table.Columns[0].Values {
		waiver, err := columns.waiver(row)
		if err != nil {
			return nil, fmt.Errorf("%s: row %d: %w", file, row+1, err)
		}
		waiver.File = file
		waivers = append(waivers, waiver)
	}
	if columns["x"].Values == nil && waivers != nil {
		options.warn(file + ": there are no columns x and y, so each row accepts its findings anywhere")
	}
	return waivers, nil
}

func (o Options) readWaiverTable(name string) (*usertable.Table, error) {
	if name == "-" && o.Stdin != nil {
		return o.readWaiverSheet(o.Stdin, "")
	}
	file, sheet, err := o.openWaivers(name)
	if err != nil {
		return nil, cmp.Or(errors.Unwrap(err), err)
	}
	defer file.Close()
	return o.readWaiverSheet(file, sheet)
}

func (o Options) readWaiverSheet(file io.Reader, sheet string) (*usertable.Table, error) {
	// A pipe can be read only once, so what the first attempt takes is kept for the second.
	var taken bytes.Buffer
	// A workbook that `check` wrote has its notes on a second sheet.
	table, _, err := o.readTable(UserTable{Reader: io.TeeReader(file, &taken), Sheet: cmp.Or(sheet, "Findings")})
	if err != nil && sheet == "" {
		table, _, err = o.readTable(UserTable{Reader: io.MultiReader(&taken, file)})
	}
	return table.Table, err
}

// openWaivers opens FILE or FILE#SHEET. A # is part of the file's name if there is such a file.
func (o Options) openWaivers(name string) (file fs.File, sheet string, err error) {
	for path := name; ; {
		file, err = o.openFile(path)
		at := strings.LastIndexByte(path, '#')
		if !errors.Is(err, fs.ErrNotExist) || at < 0 {
			return file, sheet, err
		}
		path = name[:at]
		sheet = name[at+1:]
	}
}

// waiverColumn is a column with the unit that its heading names, or none.
type waiverColumn struct {
	usertable.Column
	unit string
}

// waiverColumns has the columns by their plain names.
type waiverColumns map[string]waiverColumn

var (
	textColumns   = []string{"design", "board", "rule", "layer", "items", "objects", "reason"}
	numberColumns = []string{"x", "y", "measured", "limit", "extent"}
	// withUnit matches a heading such as "x (mm)", "x [mm]" or "x_mm".
	withUnit = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^([a-z]+)(?:[ _]*[(\[] *(.*?) *[)\]]|[ _,/]+(?:in )?(mm[2²]?|mils?|inch|in|um|µm))$`)
	})
	// quantity matches a cell such as "0.3 mm".
	quantity = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(.*\d)\s*(\pL+[2²]?)$`) })
)

func waiverColumnsOf(table *usertable.Table) (waiverColumns, error) {
	columns := waiverColumns{}
	var others []string
	for _, column := range table.Columns {
		name, unit := strings.ToLower(column.Name), ""
		if match := withUnit().FindStringSubmatch(name); match != nil {
			name = match[1]
			unit = match[2] + match[3]
		}
		if !slices.Contains(textColumns, name) && !slices.Contains(numberColumns, name) {
			others = append(others, column.Name)
		} else if earlier, taken := columns[name]; taken {
			cause := fmt.Sprintf("the columns %q and %q both give %s", earlier.Name, column.Name, name)
			return nil, fault.At(1, cause, "remove one")
		} else {
			columns[name] = waiverColumn{column, unit}
		}
	}
	return columns, columns.checkComplete(others)
}

// checkComplete refuses a table that lacks a column which it needs, or which one of its other headings may be meant as.
func (c waiverColumns) checkComplete(others []string) error {
	has := func(name string) bool { return c[name].Name != "" }
	for _, name := range []string{"rule", "items", "design", "board", "x", "y", "measured"} {
		mentions := func(heading string) bool {
			words := strings.FieldsFunc(strings.ToLower(heading), func(c rune) bool { return !unicode.IsLetter(c) })
			return slices.ContainsFunc(words, func(word string) bool { return standsForColumn(word, name) })
		}
		at := slices.IndexFunc(others, mentions)
		isNeeded := name == "rule" || name == "items" || name == "x" && has("y") || name == "y" && has("x")
		switch {
		case has(name):
		case at >= 0:
			return fault.At(1, fmt.Sprintf("there is no column %s, but one named %q", name, others[at]),
				"name it "+name+", or something else if it is not that")
		case isNeeded:
			return fault.At(1, "there is no column "+name, "give the findings that `boardql check -o FILE.csv` writes")
		}
	}
	return nil
}

// standsForColumn reports whether a word of a heading may mean a column, as PosX does x, and measurement measured.
func standsForColumn(word, column string) bool {
	if column == "measured" {
		return strings.HasPrefix(word, "meas")
	}
	return word == column || word == "pos"+column || word == column+"pos"
}

func (c waiverColumns) text(name string, row int) string {
	if c[name].Values == nil {
		return ""
	}
	// An apostrophe guards text that a spreadsheet would run.
	return strings.TrimPrefix(c[name].Values[row].String(), "'")
}

// number reads a cell, with any unit that it or its heading has. Only a place is surely a length, and so only
// a place is converted. With an error, the value is the cell's text.
func (c waiverColumns) number(name string, row int) (Value, error) {
	text := strings.TrimSpace(c.text(name, row))
	if text == "" {
		return Value{}, nil
	}
	digits, unit := text, c[name].unit
	if match := quantity().FindStringSubmatch(text); match != nil {
		digits = match[1]
		unit = strings.ToLower(match[2])
	}
	value := ParseValue(digits)
	if value.Kind() != KindInteger && value.Kind() != KindReal {
		return Text(text), fmt.Errorf("%s is %q, which is not a number; correct it, or leave it empty", name, text)
	}
	_, mm := model.Unit(unit)
	switch {
	case unit == "" || mm == 1, unit == "mm2", unit == "mm²":
		return value, nil
	case mm != 0 && (name == "x" || name == "y"):
		return Real(value.Float() * mm), nil
	}
	const format = "%s is %q in the unit %s; give it as `check` does, with lengths in mm"
	return Text(text), fmt.Errorf(format, name, text, unit)
}

func (c waiverColumns) waiver(row int) (Waiver, error) {
	w := Waiver{Reason: c.text("reason", row), Row: row + 1}
	w.Finding = Finding{
		Design: c.text("design", row), Board: c.text("board", row), Rule: c.text("rule", row),
		Layer: c.text("layer", row), Items: c.text("items", row), Objects: c.text("objects", row),
	}
	var xErr, yErr, measuredErr, extentErr error
	w.X, xErr = c.number("x", row)
	w.Y, yErr = c.number("y", row)
	w.Measured, measuredErr = c.number("measured", row)
	w.Extent, extentErr = c.number("extent", row)
	// The limit of an earlier run decides nothing.
	w.Limit, _ = c.number("limit", row)
	// A user's rule may measure in text, which must then be the same.
	if !isBuiltInName(w.Rule) {
		measuredErr = nil
	}
	switch {
	case w.Rule == "":
		return w, errors.New("it names no rule; give one, or remove the row")
	case (w.X.Kind() == KindNull) != (w.Y.Kind() == KindNull):
		return w, errors.New("only one of x and y is given; give both, or clear both to accept the finding anywhere")
	}
	return w, cmp.Or(xErr, yErr, measuredErr, extentErr)
}
