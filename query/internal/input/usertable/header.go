package usertable

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// appendRecord trims the cells, and skips a row that has nothing in it.
func appendRecord(records []record, line int, cells []string) []record {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	if r := (record{line: line, cells: cells}); r.width() > 0 {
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

func (r record) equals(other record) bool { return slices.Equal(r.cells, other.cells) }

func (r record) hasNumber() bool { return slices.ContainsFunc(r.cells, isNumber) }

func (r record) isAllNumbers() bool {
	return !slices.ContainsFunc(r.filled(), func(cell string) bool { return strings.Trim(cell, "0123456789.+-") != "" })
}

// isTotal reports whether a row adds up those above it, or starts with a word for a sum and has a number.
func (r record) isTotal() bool {
	label := strings.ToLower(strings.TrimRight(cmp.Or(r.cells...), ": "))
	return r.sumsColumn || slices.Contains(totalWords, label) && r.hasNumber()
}

var totalWords = []string{
	"total", "totals", "subtotal", "grand total", "total price", "total cost", "total amount", "total quantity",
	"sum", "summe", "gesamt", "合计",
}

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

// findHeader skips a title, whose rows are narrower than the table. It warns unless they can be nothing else.
func (t *Table) findHeader(records []record) (int, error) {
	sample := records[:min(len(records), sampleRows)]
	if !slices.ContainsFunc(sample, func(r record) bool { return r.width() > 0 }) {
		return 0, errNoHeadings
	}
	header := likelyHeader(sample)
	if header > 0 && !isPlainTitle(sample, header) {
		what := "this row is"
		if header > 1 {
			what = fmt.Sprintf("%d rows from here are", header)
		}
		const text = "%s treated as a title and skipped, and line %d as the header"
		t.warn(sample[0].line, fmt.Sprintf(text, what, sample[header].line))
	}
	if sample[header].hasNumber() {
		t.warn(sample[header].line, "this row is treated as the header, although it has a number in it")
	}
	return header, nil
}

func likelyHeader(sample []record) int {
	usual := usualWidth(sample)
	first := slices.IndexFunc(sample, func(r record) bool { return r.width() >= usual })
	if isList(sample, first) {
		return startOfBlock(sample, first)
	}
	// A row with a number is data, under a header whose last headings are empty.
	header := first
	for header > 0 && sample[header].hasNumber() && 2*sample[header-1].width() >= usual {
		header--
	}
	if sample[header].hasNumber() {
		return first
	}
	return header
}

// isList reports that the first wide row is one of a single column, with a remark beside it, since few others are wide.
func isList(sample []record, firstWide int) bool {
	wide := 0
	below := sample[firstWide+1:]
	for _, r := range below {
		if r.width() > 1 {
			wide++
		}
	}
	return firstWide > 0 && sample[firstWide-1].width() == 1 && 2*wide <= len(below)
}

// startOfBlock returns the first of the rows that lead up to one without an empty row between.
func startOfBlock(records []record, at int) int {
	for at > 0 && records[at-1].line+1 == records[at].line {
		at--
	}
	return at
}

// isPlainTitle reports that the rows above a header are no data. They are lone phrases, an empty row follows them, and
// the header has words over a column of numbers. A short title needs no empty row, and a single row either of the two.
func isPlainTitle(sample []record, header int) bool {
	const maxShortTitle = 5
	mayBeData := func(r record) bool { return len(r.filled()) > 1 || r.hasNumber() }
	if slices.ContainsFunc(sample[:header], mayBeData) {
		return false
	}
	isApart := startOfBlock(sample, header) == header && !isList(sample, header)
	overNumbers := headsNumbers(sample[header], sample[header+1:])
	return overNumbers && (isApart || header <= maxShortTitle) || header == 1 && isApart
}

// headsNumbers reports whether a header has a column under it that is all numbers.
func headsNumbers(header record, rows []record) bool {
	rows = slices.DeleteFunc(slices.Clone(rows), header.equals)
	for column := range header.width() {
		if s := surveyOf(rows, column); s.filled > 0 && s.numbers == s.filled {
			return true
		}
	}
	return false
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
	if len(header.cells) == 1 && width > 1 {
		wide := rows[slices.IndexFunc(rows, func(r record) bool { return r.width() > 1 })]
		const text = "this row has more cells than the header on line %d; they are in columns such as column_2"
		t.warn(wide.line, fmt.Sprintf(text, header.line))
	}
	headings := make([]string, width)
	copy(headings, header.cells)
	t.nameColumns(headings)
	// A long table may repeat its header on each page.
	rows = slices.DeleteFunc(rows, func(r record) bool { return header.width() > 1 && header.equals(r) })
	if at := slices.IndexFunc(rows, record.isTotal); at >= 0 {
		t.warn(rows[at].line,
			"this row looks like a total, and is in the table like any other; a sum would count it too")
	}
	if t.separator == 0 {
		t.fillTypedColumns(rows)
		return nil
	}
	return t.guessColumns(rows)
}
