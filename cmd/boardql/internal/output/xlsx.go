package output

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/boardql/boardql/query"
)

// workbook writes a sheet for each result. A cell is a number or a string, never a formula.
type workbook struct {
	out     io.Writer
	file    *excelize.File
	sheet   *excelize.StreamWriter
	names   []string
	columns []string
	rows    int
	notes   []string
}

func newWorkbook(out io.Writer) *workbook { return &workbook{out: out, file: excelize.NewFile()} }

func (w *workbook) Note(text string) { w.notes = append(w.notes, text) }

// sheetName fits a title to Excel's rules, and keeps it apart from the sheets before it.
func (w *workbook) sheetName(title string) string {
	const longest = 27 // of 31, leaving room for a number
	base := strings.Map(func(c rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, c) || disturbs(c) || c > 0xffff {
			return ' '
		}
		return c
	}, title)
	base = cmp.Or(strings.TrimSpace(string([]rune(base)[:min(len([]rune(base)), longest)])), "Result")
	name := base
	for n := 2; slices.Contains(w.names, strings.ToLower(name)); n++ {
		name = fmt.Sprint(base, " ", n)
	}
	w.names = append(w.names, strings.ToLower(name))
	return name
}

func (w *workbook) Begin(title string, columns []string) (err error) {
	name := w.sheetName(title)
	if len(w.names) == 1 {
		err = w.file.SetSheetName(w.file.GetSheetName(0), name)
	} else {
		_, err = w.file.NewSheet(name)
	}
	if err != nil {
		return err
	}
	if w.sheet, err = w.file.NewStreamWriter(name); err != nil {
		return err
	}
	bold, err := w.file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	const columnWidth = 16
	header := make([]any, len(columns))
	for i, column := range columns {
		header[i] = excelize.Cell{StyleID: bold, Value: column}
	}
	w.columns, w.rows = columns, 1
	return cmp.Or(w.sheet.SetColWidth(1, len(columns), columnWidth),
		w.sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}), w.sheet.SetRow("A1", header))
}

func (w *workbook) Row(values []query.Value) error {
	if w.rows++; w.rows > excelize.TotalRows {
		return fmt.Errorf("a sheet holds %d rows at most; write CSV instead", excelize.TotalRows)
	}
	cells := make([]any, len(values)) // as excelize takes them
	for i, v := range values {
		switch text := v.String(); {
		case v.Kind() == query.KindNull:
		// Excel keeps 15 digits, so a longer integer stays whole only as text.
		case isNumber(v) && !math.IsInf(v.Float(), 0) && (v.Kind() == query.KindReal || math.Abs(v.Float()) < 1e15):
			cells[i], _ = strconv.ParseFloat(text, 64)
		case len(utf16.Encode([]rune(text))) > excelize.TotalCellChars:
			return fmt.Errorf("a value of column %s is longer than the %d characters that a cell holds; leave the column out, or write CSV", w.columns[i], excelize.TotalCellChars)
		default:
			cells[i] = text
		}
	}
	return w.sheet.SetRow("A"+strconv.Itoa(w.rows), cells)
}

func (w *workbook) End() error { return w.sheet.Flush() }

func (w *workbook) Close() error {
	defer w.file.Close()
	if w.notes != nil {
		if err := w.Begin("Notes", []string{"note"}); err != nil {
			return err
		}
		for _, note := range w.notes {
			if err := w.Row([]query.Value{query.Text(note)}); err != nil {
				return err
			}
		}
		if err := w.End(); err != nil {
			return err
		}
	}
	return w.file.Write(w.out)
}
