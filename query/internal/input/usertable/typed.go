package usertable

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// cellKind is the type that a workbook or JSON gives a cell.
type cellKind uint8

const (
	emptyKind cellKind = iota
	numberKind
	textKind
	dateKind
	// codeKind is digits that no number could stand for, as in 0402.
	codeKind
)

// cell is a value whose file states its type, which is therefore never guessed from its text.
type cell struct {
	kind   cellKind
	text   string
	number sqlite.Value
}

func numberCell(x float64) cell {
	const maxExact = 1 << 53
	value := sqlite.Float(x)
	if x == math.Trunc(x) && math.Abs(x) <= maxExact {
		value = sqlite.Int(int64(x))
	}
	return cell{kind: numberKind, text: value.String(), number: value}
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// isCode reports that a cell shows its column to hold names, although they are made of digits.
func (c cell) isCode() bool {
	return c.kind == codeKind || c.kind == textKind && isDigits(c.text) && !isNumber(c.text)
}

// fillTyped makes a column numeric if all its cells are numbers, and else text.
// It returns a doubt about that, if there is one, and the position of the cell that it is about.
func (c *Column) fillTyped(cells []cell) (doubt string, at int) {
	numeric := !hasKind(cells, textKind) && !hasKind(cells, dateKind) && !hasKind(cells, codeKind)
	c.Values = make([]sqlite.Value, len(cells))
	for n, one := range cells {
		switch {
		case one.kind == emptyKind:
		case numeric:
			c.Values[n] = one.number
		default:
			c.Values[n] = sqlite.String(one.text)
		}
	}
	if !numeric {
		return c.doubtOfText(cells)
	}
	if hasKind(cells, numberKind) {
		c.chooseNumericType()
	}
	return "", 0
}

func hasKind(cells []cell, kind cellKind) bool {
	return slices.ContainsFunc(cells, func(c cell) bool { return c.kind == kind })
}

func (c *Column) doubtOfText(cells []cell) (doubt string, at int) {
	at = slices.IndexFunc(cells, func(one cell) bool {
		return one.kind == dateKind || one.kind == textKind && !one.isCode()
	})
	if at >= 0 && hasKind(cells, numberKind) {
		return c.textBecauseOf(cells[at].text), at
	}
	at = slices.IndexFunc(cells, func(one cell) bool { return one.kind == textKind })
	if at >= 0 && hasKind(cells, dateKind) {
		return fmt.Sprintf("column %s has dates, and also the text %s", c.Name, fault.Quote(cells[at].text)), at
	}
	if at >= 0 && misleadsAsText(cells) {
		const format = "column %s is text, because the file stores numbers such as %s as text; " +
			"they will not add or sort as numbers"
		return fmt.Sprintf(format, c.Name, fault.Quote(cells[at].text)), at
	}
	return "", 0
}

func (c *Column) textBecauseOf(misfit string) string {
	return fmt.Sprintf("column %s is text, because of %s", c.Name, fault.Quote(misfit))
}

// misleadsAsText reports that all cells look like numbers, and that SQL would add or sort them otherwise.
func misleadsAsText(cells []cell) (misleads bool) {
	width := -1
	for _, c := range cells {
		if c.text == "" {
			continue
		}
		if !isNumber(c.text) && !amountPattern().MatchString(c.text) {
			return false
		}
		whole, fraction, _ := strings.Cut(c.text, ".")
		misleads = misleads || !isDigits(whole+fraction) || width >= 0 && len(whole) != width
		width = len(whole)
	}
	return misleads
}

// fillTypedColumns makes the columns of a sheet.
func (t *Table) fillTypedColumns(rows []record) {
	cells := make([]cell, len(rows))
	for i := range t.Columns {
		clear(cells)
		for n, row := range rows {
			if i < len(row.typed) {
				cells[n] = row.typed[i]
			}
		}
		if doubt, at := t.Columns[i].fillTyped(cells); doubt != "" {
			t.warn(rows[at].line, doubt)
		}
	}
}
