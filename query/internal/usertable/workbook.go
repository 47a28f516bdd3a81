package usertable

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
)

const maxUnpacked = 512 << 20

func errWorkbook(err error) error {
	return fault.At(0, "this cannot be read as an xlsx workbook ("+err.Error()+")", "save it again, or as CSV")
}

func (t *Table) readWorkbook(data []byte, sheet string) error {
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked})
	if err != nil {
		return errWorkbook(err)
	}
	defer book.Close()
	records, err := chooseSheet(book, sheet)
	if err != nil {
		return err
	}
	t.known = withPoint
	header, err := t.findHeader(records)
	if err != nil {
		return err
	}
	return t.fill(records[header], records[header+1:])
}

// chooseSheet reads the named sheet, or else the only visible one that has anything in it.
func chooseSheet(book *excelize.File, wanted string) (chosen []record, err error) {
	names := book.GetSheetList()
	list := strings.Join(names, ", ")
	if wanted != "" {
		if !slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) }) {
			return nil, fault.At(0, "there is no sheet "+fault.Quote(wanted), "choose one of: "+list)
		}
		return readSheet(book, wanted)
	}
	for _, name := range names {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		records, err := readSheet(book, name)
		switch {
		case err != nil:
			return nil, err
		case records != nil && chosen != nil:
			return nil, fault.At(0, "the workbook has several sheets", "write FILE#SHEET with one of: "+list)
		case records != nil:
			chosen = records
		}
	}
	return chosen, nil
}

func readSheet(book *excelize.File, name string) (records []record, err error) {
	raw, err := readCells(book, name, excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, err
	}
	shown, err := readCells(book, name, excelize.Options{})
	if err != nil {
		return nil, err
	}
	for i, cells := range raw {
		for j := range min(len(cells), len(shown[i])) {
			cells[j] = meant(cells[j], shown[i][j])
		}
		records = appendRecord(records, i+1, cells)
	}
	return records, nil
}

func readCells(book *excelize.File, sheet string, options excelize.Options) (all [][]string, err error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, errWorkbook(err)
	}
	defer rows.Close()
	for count := 0; rows.Next(); {
		cells, err := rows.Columns(options)
		if err != nil {
			return nil, errWorkbook(err)
		}
		all = append(all, cells)
		count += len(cells)
		if err := checkSize(len(all), count/len(all)); err != nil {
			return nil, err
		}
	}
	if rows.Error() != nil {
		return nil, errWorkbook(rows.Error())
	}
	return all, nil
}

// codeOrDate matches what a format shows of a number that is no quantity: a code such as 0402, a date or a time.
var codeOrDate = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^0\d+$|\d[-/:]\w|[A-Za-z]{3}[- ]\d\d(?:$|,)|^\d+\.\d+\.\d+$`)
})

// meant takes a cell's full value, and not its rounded display, unless the display is what it means.
func meant(raw, shown string) string {
	if _, isNumeric := number.Parse(raw); isNumeric && codeOrDate().MatchString(shown) {
		return shown
	}
	return raw
}
