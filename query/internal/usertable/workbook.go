package usertable

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/sqlite"
)

func (t *Table) readWorkbook(data []byte, sheet string) error {
	book, err := openWorkbook(data)
	if err != nil {
		return errWorkbook(err)
	}
	content, err := book.chooseSheet(sheet)
	if err != nil {
		return err
	}
	t.FirstValueless = content.firstValueless
	if content.valueless > 0 {
		const text = "%d cell(s) are NULL, as they hold an error or a formula that was never calculated (first: %s)"
		t.warn(content.firstValuelessRow, fmt.Sprintf(text, content.valueless, content.firstValueless))
	}
	header, err := t.findHeader(content.records)
	if err != nil {
		return err
	}
	return t.fill(content.records[header], content.records[header+1:])
}

// chooseSheet reads the named sheet, or else the only visible one that has anything in it.
func (b *workbook) chooseSheet(wanted string) (*sheetContent, error) {
	var names []string
	for _, s := range b.sheets {
		names = append(names, s.Name)
	}
	list := strings.Join(names, ", ")
	if wanted != "" {
		at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
		if at < 0 {
			return nil, fault.At(0, "there is no sheet "+fault.Quote(wanted), "choose one of: "+list)
		}
		return b.readSheet(b.sheets[at])
	}
	chosen := &sheetContent{}
	for _, s := range b.sheets {
		if !s.isVisible() {
			continue
		}
		content, err := b.readSheet(s)
		switch {
		case err != nil:
			return nil, err
		case content.records != nil && chosen.records != nil:
			return nil, fault.At(0, "the workbook has several sheets", "write FILE#SHEET with one of: "+list)
		case content.records != nil:
			chosen = content
		}
	}
	return chosen, nil
}

// sheetContent is the rows of a sheet that have something in them.
type sheetContent struct {
	records []record
	// valueless counts the cells that should have a value and have none.
	valueless         int
	firstValueless    string
	firstValuelessRow int
}

type sheetRow struct {
	Number int         `xml:"r,attr"`
	Cells  []sheetCell `xml:"c"`
}

type sheetCell struct {
	Reference string   `xml:"r,attr"`
	Type      string   `xml:"t,attr"`
	Style     int      `xml:"s,attr"`
	Formula   *string  `xml:"f"`
	Stored    *string  `xml:"v"`
	Inline    richText `xml:"is"`
}

func (c *sheetCell) value() string { return *cmp.Or(c.Stored, new(string)) }

func (c *sheetCell) isValueless() bool {
	hasText := c.Type == "str" && c.Stored != nil || c.Type == "inlineStr"
	return c.Type == "e" || c.Formula != nil && c.value() == "" && !hasText
}

func (b *workbook) readSheet(s sheet) (*sheetContent, error) {
	content := &sheetContent{}
	line := 0
	count := 0
	err := eachElement(b, s.part, "row", func(row *sheetRow) error {
		line = cmp.Or(row.Number, line+1)
		r, err := b.recordOf(row, line, content)
		if err != nil || r.cells == nil {
			return err
		}
		content.records = append(content.records, r)
		count += len(r.cells)
		return cmp.Or(checkSize(len(content.records)-1, 1), checkSize(1, len(r.cells)), checkCells(count))
	})
	if _, isWorded := errors.AsType[*fault.Error](err); err != nil && !isWorded {
		err = errWorkbook(err)
	}
	return content, err
}

// recordOf returns a row up to its last cell that has something in it, and counts those that lack their value.
func (b *workbook) recordOf(row *sheetRow, line int, content *sheetContent) (r record, err error) {
	r.line = line
	column := 0
	for i := range row.Cells {
		source := &row.Cells[i]
		column++
		if source.Reference != "" {
			column, _, err = excelize.CellNameToCoordinates(source.Reference)
		}
		if err != nil || column <= len(r.cells) {
			return r, fmt.Errorf("row %d has a cell at the wrong place %s", line, fault.Quote(source.Reference))
		}
		c := cell{kind: emptyKind}
		if source.isValueless() {
			content.valueless++
			content.firstValueless = cmp.Or(content.firstValueless, source.Reference+" "+source.value())
			content.firstValueless = strings.TrimSpace(content.firstValueless)
			content.firstValuelessRow = cmp.Or(content.firstValuelessRow, line)
		} else if c, err = b.cellOf(source); err != nil {
			return r, fmt.Errorf("a cell of row %d has the bad value %s", line, fault.Quote(source.value()))
		} else if c.text == "" {
			continue
		}
		skipped := column - 1 - len(r.cells)
		r.cells = append(append(r.cells, make([]string, skipped)...), c.text)
		r.typed = append(append(r.typed, make([]cell, skipped)...), c)
	}
	return r, nil
}

var errBadValue = errors.New("the value does not suit the cell's type")

func (b *workbook) cellOf(source *sheetCell) (cell, error) {
	text := func(s string) (cell, error) { return cell{kind: textKind, text: strings.TrimSpace(s)}, nil }
	value := strings.TrimSpace(source.value())
	switch {
	case source.Type == "inlineStr":
		return text(cmp.Or(source.Inline.String(), value))
	case source.Type == "str", value == "":
		return text(unescape(value))
	case source.Type == "s":
		index, err := strconv.Atoi(value)
		if err != nil || index < 0 || index >= len(b.strings) {
			return cell{}, errBadValue
		}
		return text(b.strings[index])
	case source.Type == "b":
		truth, err := strconv.ParseBool(value)
		return cell{kind: numberKind, text: sqlite.Bool(truth).String(), number: sqlite.Bool(truth)}, err
	case source.Type == "d":
		return isoDateCell(value), nil
	}
	x, isNumeric := number.Parse(value)
	if !isNumeric {
		return cell{}, errBadValue
	}
	var format numberFormat
	if source.Style >= 0 && source.Style < len(b.formats) {
		format = b.formats[source.Style]
	}
	return format.cellOf(x, b.from1904), nil
}

// isoDateCell reads a date that the workbook itself writes in ISO 8601.
func isoDateCell(value string) cell {
	at, err := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(value, "Z"))
	if err != nil {
		return cell{kind: dateKind, text: value}
	}
	return dateCell(at)
}
