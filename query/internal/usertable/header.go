package usertable

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// appendRecord trims the cells, and passes over a row that has nothing in it.
func appendRecord(records []record, line int, cells []string) []record {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	if r := (record{line, cells}); r.width() > 0 {
		return append(records, r)
	}
	return records
}

// width counts the cells up to the last that has something in it.
func (r record) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

func (r record) cell(i int) string {
	if i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

func (r record) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
}

func (r record) hasNumber() bool { return slices.ContainsFunc(r.cells, isNumber) }

func (r record) isAllNumbers() bool {
	return !slices.ContainsFunc(r.filled(), func(cell string) bool { return strings.Trim(cell, "0123456789.+-") != "" })
}

// isTotal reports whether a row starts with a word for a sum, and has a number.
func (r record) isTotal() bool {
	first := r.cells[slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })]
	return slices.Contains(totalWords, strings.ToLower(strings.TrimRight(first, ": "))) && r.hasNumber()
}

var totalWords = []string{"total", "totals", "subtotal", "grand total", "sum", "summe", "gesamt", "合计"}

// usualWidth is the commonest width among the rows that have more than one cell, or else 1.
func usualWidth(records []record) int {
	counts := map[int]int{}
	usual := 1
	for _, r := range records {
		width := r.width()
		if width > 1 {
			counts[width]++
		}
		if cmp.Or(counts[width]-counts[usual], width-usual) > 0 {
			usual = width
		}
	}
	return usual
}

// findHeader passes over a title, whose rows are narrower than the table.
func (t *Table) findHeader(records []record) (int, error) {
	if len(records) == 0 {
		return 0, errNoHeadings
	}
	sample := records[:min(len(records), sampleRows)]
	usual := usualWidth(sample)
	header := slices.IndexFunc(sample, func(r record) bool { return r.width() >= usual })
	if header > 0 {
		// The row above may be a header whose last headings are empty.
		above := sample[header-1]
		plausible := 2*above.width() >= usual && !above.hasNumber()
		if plausible && sample[header].hasNumber() {
			header--
		} else if plausible && above.width() > 1 {
			t.warn(above.line,
				fmt.Sprintf("this row is taken for a title, and line %d for the header", sample[header].line))
		}
	}
	if sample[header].hasNumber() {
		t.warn(sample[header].line, "this row is taken for the header, although it has a number in it")
	}
	return header, nil
}

// fill makes the columns.
func (t *Table) fill(header record, rows []record) error {
	width := header.width()
	for _, row := range rows {
		width = max(width, row.width())
	}
	if err := checkSize(len(rows), width); err != nil {
		return err
	}
	headings := make([]string, width)
	copy(headings, header.cells)
	t.nameColumns(headings)
	// A long table may repeat its header on each page.
	rows = slices.DeleteFunc(rows, func(r record) bool { return width > 1 && slices.Equal(r.cells, header.cells) })
	if at := slices.IndexFunc(rows, record.isTotal); at >= 0 {
		t.warn(rows[at].line,
			"this row looks like a total, and is in the table like any other; a sum would count it too")
	}
	return t.fillColumns(rows)
}
