package output

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/query"
)

// workbook streams a sheet for each result. A cell is a number or a string, never a formula.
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
	const longest = excelize.MaxSheetNameLength - len(" 999")
	var units []uint16
	for _, c := range title {
		if strings.ContainsRune(`:\/?*[]'`, c) || printable.Disturbs(c) || c >= 0xfffe {
			c = ' '
		}
		units = utf16.AppendRune(units, c)
	}
	base := cmp.Or(strings.TrimSpace(string(utf16.Decode(units[:min(len(units), longest)]))), "Result")
	name := base
	for n := 2; slices.ContainsFunc(w.names, func(taken string) bool { return strings.EqualFold(taken, name) }); n++ {
		name = fmt.Sprint(base, " ", n)
	}
	return name
}

// addSheet renames the sheet that a new workbook has, or adds another.
func (w *workbook) addSheet(name string) (err error) {
	if w.names == nil {
		err = w.file.SetSheetName(w.file.GetSheetName(0), name)
	} else {
		_, err = w.file.NewSheet(name)
	}
	if err != nil {
		return err
	}
	w.names = append(w.names, name)
	w.rows = 0
	w.sheet, err = w.file.NewStreamWriter(name)
	return err
}

func (w *workbook) Begin(title string, columns []string) error {
	const columnWidth = 16
	if err := w.addSheet(w.sheetName(title)); err != nil {
		return err
	}
	w.columns = columns
	bold, err := w.file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	err = cmp.Or(err, w.sheet.SetPanes(frozen), w.sheet.SetColWidth(1, len(columns), columnWidth))
	if err != nil {
		return err
	}
	header := make([]query.Value, len(columns))
	for i, name := range columns {
		header[i] = query.Text(name)
	}
	return w.write(header, bold)
}

func (w *workbook) Row(values []query.Value) error { return w.write(values, 0) }

func (w *workbook) write(values []query.Value, style int) error {
	// Excel keeps 15 digits, so a longer integer stays whole only as text.
	const longestInteger = 1e15
	w.rows++
	if w.rows > excelize.TotalRows {
		return fmt.Errorf("a sheet holds %d rows at most; write CSV instead", excelize.TotalRows)
	}
	cells := make([]any, len(values))
	for i, v := range values {
		cell := excelize.Cell{StyleID: style}
		switch {
		case v.Kind() == query.KindNull:
			continue
		case v.Kind() == query.KindInteger && math.Abs(v.Float()) < longestInteger:
			cell.Value = v.Int()
		case v.Kind() == query.KindReal && !math.IsInf(v.Float(), 0):
			// As in the other formats, the noise past 15 digits is dropped.
			cell.Value, _ = strconv.ParseFloat(v.String(), 64)
		default:
			text := escapeCell(v.String())
			if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
				const format = "a value of column %s is longer than the %d characters that a cell holds; " +
					"leave the column out, or write CSV"
				return fmt.Errorf(format, w.columns[i], excelize.TotalCellChars)
			}
			cell.Value = text
		}
		cells[i] = cell
	}
	return w.sheet.SetRow(fmt.Sprint("A", w.rows), cells)
}

// needsEscape matches the characters that XML cannot hold.
var needsEscape = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]`)
})

// escapeCell shows those characters as escapes, since the library would replace them all by one mark.
func escapeCell(text string) string {
	return needsEscape().ReplaceAllStringFunc(text, func(c string) string {
		return strings.Trim(strconv.QuoteToASCII(c), `"`)
	})
}

func (w *workbook) End() error { return w.sheet.Flush() }

func (w *workbook) Close() error {
	// A workbook needs a sheet.
	if w.notes != nil || w.names == nil {
		err := w.Begin("Notes", []string{"note"})
		for i := 0; i < len(w.notes) && err == nil; i++ {
			err = w.Row([]query.Value{query.Text(w.notes[i])})
		}
		if err != nil {
			return err
		}
		if err := w.End(); err != nil {
			return err
		}
	}
	return w.file.Write(w.out)
}

// Discard removes the temporary files in which long sheets wait.
func (w *workbook) Discard() { _ = w.file.Close() }
