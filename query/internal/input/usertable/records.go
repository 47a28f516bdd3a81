package usertable

import "fmt"

// This file gives the bare cells of a file to readers that find the headings themselves.

// Record is the cells of a row that has something in it, without blanks around them.
type Record struct {
	Line  int
	Cells []string
}

// ErrTooLarge is the error of a file of more than MaxSize bytes.
var ErrTooLarge = errTooLarge(fmt.Sprintf("%d MiB", MaxSize>>20))

// Split reads delimited text.
func Split(text string, separator rune) ([]Record, error) {
	records, err := split(text, separator, maxRows+1)
	if err == nil {
		err = checkSize(len(records), 1)
	}
	return bare(records), err
}

// SheetRecords reads a sheet of an xlsx workbook. The name may be empty.
func SheetRecords(data []byte, sheet string) ([]Record, error) {
	book, err := openWorkbook(data)
	if err != nil {
		return nil, errWorkbook(err)
	}
	content, err := book.chooseSheet(sheet)
	if err != nil {
		return nil, err
	}
	return bare(content.records), nil
}

func bare(records []record) []Record {
	list := make([]Record, len(records))
	for i, r := range records {
		list[i] = Record{r.line, r.cells}
	}
	return list
}
