package usertable

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// notations is a set of ways to write a number.
type notations uint8

const (
	// withPoint is 1,234.5, and withComma is 1.234,5.
	withPoint notations = 1 << iota
	withComma
	either = withPoint | withComma
)

// numberPattern matches numbers with one decimal mark. Codes are left out: 0402 for its leading zero,
// 1E3 for its bare exponent, and an integer of more digits than a number keeps.
func numberPattern(decimal, groups string) func() *regexp.Regexp {
	const format = `^[-+]?(?:(?:0|[1-9]\d{0,14}|[1-9]\d{0,2}(?:[%[2]s '\x{a0}\x{202f}]\d{3}){1,4})` +
		`(?:%[1]s\d+(?:[eE][-+]?\d+)?|[eE][-+]\d+)?|%[1]s\d+)$`
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(fmt.Sprintf(format, decimal, groups)) })
}

var (
	pointPattern = numberPattern(`\.`, ",")
	commaPattern = numberPattern(",", ".")
	// amountPattern matches a number with a currency sign or a percent sign.
	amountPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^-?\p{Sc}\s*-?[\d.,]+$|^-?[\d.,]+[\s\x{a0}]*[\p{Sc}%]$`)
	})
)

func notationsOf(cell string) (found notations) {
	if cell == "" || strings.IndexByte("0123456789+-.,", cell[0]) < 0 {
		return 0
	}
	if pointPattern().MatchString(cell) {
		found |= withPoint
	}
	if commaPattern().MatchString(cell) {
		found |= withComma
	}
	return found
}

func isNumber(cell string) bool { return notationsOf(cell) != 0 }

func parse(cell string, as notations) (float64, bool) {
	decimal := '.'
	if as == withComma {
		decimal = ','
	}
	return number.Parse(strings.Map(func(c rune) rune {
		switch {
		case c == decimal:
			return '.'
		case strings.ContainsRune("0123456789+-eE", c):
			return c
		}
		return -1
	}, cell))
}

// survey is what the cells of one column have in common.
type survey struct {
	// common has the notations in which every cell is a number.
	common          notations
	filled, numbers int
	amounts         int
	// twoWays is the first cell that the notations read differently, and misfit the first that ends common.
	twoWays, misfit *record
}

func surveyOf(rows []record, column int) survey {
	s := survey{common: either}
	for i := range rows {
		cell := rows[i].cell(column)
		if cell == "" {
			continue
		}
		s.filled++
		found := notationsOf(cell)
		if found != 0 {
			s.numbers++
		} else if s.numbers+s.amounts+1 == s.filled && amountPattern().MatchString(cell) {
			s.amounts++
		}
		if found == either && s.twoWays == nil && strings.ContainsAny(cell, ".,") {
			s.twoWays = &rows[i]
		}
		s.common &= found
		if s.common == 0 && s.misfit == nil {
			s.misfit = &rows[i]
		}
	}
	return s
}

// notation settles a column that fits both notations by those that other columns have shown. It returns 0 if it cannot.
func (s survey) notation(shown notations, column int) notations {
	switch {
	case s.common != either:
		return s.common
	case s.twoWays == nil:
		return withPoint
	case shown == 0 && !strings.Contains(s.twoWays.cell(column), ","):
		return withPoint
	case shown == either:
		return 0
	}
	return shown
}

func (t *Table) fillColumns(rows []record) error {
	surveys := make([]survey, len(t.Columns))
	shown := t.known
	for i := range t.Columns {
		surveys[i] = surveyOf(rows, i)
		if surveys[i].common != either {
			shown |= surveys[i].common
		}
	}
	for i, s := range surveys {
		column := &t.Columns[i]
		as := s.notation(shown, i)
		if as == 0 && s.common != 0 {
			const format = "in column %s, %s may have a decimal mark or a thousands separator"
			cause := fmt.Sprintf(format, column.Name, fault.Quote(s.twoWays.cell(i)))
			return fault.At(s.twoWays.line, cause, "save the numbers without thousands separators, or save as xlsx")
		}
		if as == 0 || s.filled == 0 {
			t.warnIfNearlyNumeric(s, i)
			column.fillText(rows, i)
		} else if err := column.fillNumbers(rows, i, as); err != nil {
			return err
		}
	}
	return nil
}

// warnIfNearlyNumeric warns of a column that its user may take for numbers, since SQL would compute wrongly with it.
func (t *Table) warnIfNearlyNumeric(s survey, i int) {
	const mostly = 0.6
	if s.misfit == nil || float64(s.numbers+s.amounts) < mostly*float64(s.filled) {
		return
	}
	cell := s.misfit.cell(i)
	if isCode := strings.Trim(cell, "0123456789") == ""; !isCode {
		t.warn(s.misfit.line, fmt.Sprintf("column %s is text, because of %s", t.Columns[i].Name, fault.Quote(cell)))
	}
}

func (c *Column) fillText(rows []record, i int) {
	c.Values = make([]sqlite.Value, len(rows))
	for n, row := range rows {
		if cell := row.cell(i); cell != "" {
			c.Values[n] = sqlite.String(cell)
		}
	}
}

func (c *Column) fillNumbers(rows []record, i int, as notations) error {
	c.Values = make([]sqlite.Value, len(rows))
	for n, row := range rows {
		if row.cell(i) == "" {
			continue
		}
		x, finite := parse(row.cell(i), as)
		if !finite {
			return fault.At(row.line, fault.Quote(row.cell(i))+" is too large a number", "correct it")
		}
		c.Values[n] = sqlite.Float(x)
	}
	c.chooseNumericType()
	return nil
}

// chooseNumericType makes a column INTEGER if all its numbers are whole. SQLite converts them as they go in.
func (c *Column) chooseNumericType() {
	c.Type = "INTEGER"
	for _, v := range c.Values {
		if v.Float != math.Trunc(v.Float) {
			c.Type = "REAL"
		}
	}
}
