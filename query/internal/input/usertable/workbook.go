package usertable

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/store/sqlite"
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
		const text = "%s NULL, because of an error or a formula that was never calculated (first: %s)"
		cells := plural.Phrase(content.valueless, "cell is", "cells are")
		t.warn(content.firstValuelessRow, fmt.Sprintf(text, cells, content.firstValueless))
	}
	header, err := t.findHeader(content.records)
	if err != nil {
		return err
	}
	t.warnOfMerges(content.merges, content.records[header].line)
	return t.fill(content.records[header], content.records[header+1:])
}

// warnOfMerges warns of cells that are merged over several rows of the table. To fill them could count a price twice.
func (t *Table) warnOfMerges(merges []string, headerLine int) {
	for _, merge := range merges {
		from, to, _ := strings.Cut(merge, ":")
		_, top, topErr := excelize.CellNameToCoordinates(from)
		_, bottom, bottomErr := excelize.CellNameToCoordinates(to)
		if topErr == nil && bottomErr == nil && bottom > top && bottom > headerLine {
			t.warn(top, "merged cells, such as "+merge+", have their value in the first row only, "+
				"and are NULL below it; unmerge them and fill each row")
			return
		}
	}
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
	// merges has the ranges of merged cells, such as A2:A4.
	merges []string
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

// isValueless takes a formula's 0 for no value where the workbook awaits calculation, as some writers store that.
func (c *sheetCell) isValueless(needsCalculation bool) bool {
	if c.Formula != nil && c.value() == "0" && needsCalculation {
		return true
	}
	hasText := c.Type == "str" && c.Stored != nil || c.Type == "inlineStr"
	return c.Type == "e" || c.Formula != nil && c.value() == "" && !hasText
}

// sumPattern matches the sum of a range, and that of a table's column, whose ends are then empty.
var sumPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:SUM\(|SUBTOTAL\(\d+,)(?:\$?([A-Z]+)\$?\d+:\$?([A-Z]+)\$?\d+|\w*\[[^@\[\]]+\])\)`)
})

// sumsColumn reports that the cell adds up its own column.
func (c *sheetCell) sumsColumn() bool {
	if c.Formula == nil {
		return false
	}
	ends := sumPattern().FindStringSubmatch(*c.Formula)
	column := strings.TrimRight(c.Reference, "0123456789")
	return ends != nil && ends[1] == ends[2] && (ends[1] == "" || ends[1] == column)
}

func (b *workbook) readSheet(s sheet) (*sheetContent, error) {
	content := &sheetContent{}
	line := 0
	count := 0
	err := b.eachStart(s.part, func(decoder *xml.Decoder, start *xml.StartElement) error {
		if start.Name.Local == "mergeCell" && len(start.Attr) > 0 {
			content.merges = append(content.merges, start.Attr[0].Value)
			return checkCells(len(content.merges))
		}
		if start.Name.Local != "row" {
			return nil
		}
		var row sheetRow
		if err := decoder.DecodeElement(&row, start); err != nil {
			return fmt.Errorf("%s: %w", s.part, err)
		}
		line = cmp.Or(row.Number, line+1)
		r, err := b.recordOf(&row, line, content)
		if err != nil || r.cells == nil {
			return err
		}
		content.records = append(content.records, r)
		count += len(r.cells)
		return cmp.Or(checkSize(len(content.records)-1, 1), checkSize(1, len(r.cells)), checkCells(count))
	})
	if _, isFault := errors.AsType[*fault.Error](err); err != nil && !isFault {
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
		r.sumsColumn = r.sumsColumn || source.sumsColumn()
		if source.isValueless(b.needsCalculation) {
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
