package usertable

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/store/sqlite"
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
	// amounts counts the numbers with a currency sign, and placeholders the words that stand for no value.
	amounts, placeholders int
	// twoWayPoint and twoWayComma are the first cells that the notations read differently, such as 1.250 and 1,250.
	twoWayPoint, twoWayComma *record
	// onlyComma is the first cell that needs a decimal comma, and misfit the first that ends common.
	onlyComma, misfit *record
	sureComma         bool
}

var placeholders = []string{"n/a", "na", "n.a.", "#n/a", "-", "--", "–", "—", "?", "tbd", "null", "none", "nan"}

func surveyOf(rows []record, column int) survey {
	s := survey{common: either}
	for i := range rows {
		if cell := rows[i].cell(column); cell != "" {
			s.add(cell, &rows[i])
		}
	}
	return s
}

func (s *survey) add(cell string, row *record) {
	s.filled++
	found := notationsOf(cell)
	switch {
	case found != 0:
		s.numbers++
	case slices.ContainsFunc(placeholders, func(word string) bool { return strings.EqualFold(word, cell) }):
		s.placeholders++
	case s.numbers+s.amounts+s.placeholders+1 == s.filled && amountPattern().MatchString(cell):
		s.amounts++
	}
	switch {
	case found == withComma:
		s.onlyComma = cmp.Or(s.onlyComma, row)
		s.sureComma = s.sureComma || isSureComma(cell)
	case found == either && strings.Contains(cell, ","):
		s.twoWayComma = cmp.Or(s.twoWayComma, row)
	case found == either && strings.Contains(cell, "."):
		s.twoWayPoint = cmp.Or(s.twoWayPoint, row)
	}
	s.common &= found
	if s.common == 0 {
		s.misfit = cmp.Or(s.misfit, row)
	}
}

// guessColumns makes the columns of a delimited file, which states no types.
func (t *Table) guessColumns(rows []record) error {
	surveys := make([]survey, len(t.Columns))
	for i := range t.Columns {
		surveys[i] = surveyOf(rows, i)
	}
	file := habitsOf(surveys, t.separator)
	for i, s := range surveys {
		chosen := file.choose(s)
		if err := t.tell(chosen, i); err != nil {
			return err
		}
		if chosen.as == 0 || s.filled == 0 {
			t.warnIfNearlyNumeric(s, i)
			t.Columns[i].fillText(rows, i)
		} else if err := t.Columns[i].fillNumbers(rows, i, chosen.as); err != nil {
			return err
		} else {
			t.warnIfCollapsed(rows, i)
		}
	}
	return nil
}

// warnIfCollapsed warns of a first column, which is often a key, in which two spellings have become one number.
func (t *Table) warnIfCollapsed(rows []record, i int) {
	if i > 0 {
		return
	}
	spellings := map[float64]string{}
	for n, row := range rows {
		cell, value := row.cell(i), t.Columns[i].Values[n].Float
		if earlier := spellings[value]; cell != "" && earlier != "" && earlier != cell {
			t.warn(row.line, fmt.Sprintf("%s and %s in column %s are read as the same number; "+
				"if they are names, give them as text in xlsx or JSON", earlier, cell, t.Columns[i].Name))
			return
		}
		spellings[value] = cmp.Or(cell, spellings[value])
	}
}

// warnIfNearlyNumeric warns of a column that its user may take for numbers, since SQL would compute wrongly with it.
func (t *Table) warnIfNearlyNumeric(s survey, i int) {
	numeric := s.numbers + s.amounts
	if s.misfit == nil || numeric == 0 || 2*numeric < s.filled-s.placeholders {
		return
	}
	if cell := s.misfit.cell(i); !isDigits(cell) {
		t.warn(s.misfit.line, t.Columns[i].textBecauseOf(cell))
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
