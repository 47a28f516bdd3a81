package usertable

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

// habits is what a delimited file as a whole shows of how it writes numbers.
type habits struct {
	separator rune
	// point and comma report a column that can have no other decimal mark.
	point, comma bool
	// sureComma reports a decimal comma that cannot be the comma of a list, as that of 1,2 can.
	sureComma bool
	// twoWayPoint reports a number such as 1.250.
	twoWayPoint bool
}

func habitsOf(surveys []survey, separator rune) habits {
	h := habits{separator: separator}
	for _, s := range surveys {
		h.point = h.point || s.common == withPoint
		h.comma = h.comma || s.common == withComma
		h.sureComma = h.sureComma || s.common == withComma && s.sureComma
		h.twoWayPoint = h.twoWayPoint || s.common != 0 && s.twoWayPoint != nil
	}
	return h
}

// isSureComma reports whether a number with a decimal comma looks like no list: 0,38, 1,05 or 1.234,5.
func isSureComma(number string) bool {
	whole, fraction, found := strings.Cut(strings.TrimLeft(number, "+-"), ",")
	return found && (whole == "0" || !isDigits(whole) || strings.HasPrefix(fraction, "0"))
}

// choice is how a column is read.
type choice struct {
	// as is 0 for text.
	as notations
	// doubt is the row of a cell that may mean something else.
	doubt *record
	// isRefused reports that nothing favours either reading of that cell.
	isRefused bool
}

func doubtIf(doubtful bool, as notations, row *record) choice {
	if !doubtful {
		return choice{as: as}
	}
	return choice{as: as, doubt: row}
}

// choose settles a column's notation. A semicolon is the separator of countries that write a decimal comma.
func (h habits) choose(s survey) choice {
	switch {
	case s.common == withComma:
		return h.chooseForCommas(s)
	case s.common != either:
		return choice{as: s.common}
	case s.twoWayComma != nil:
		return h.chooseForTwoWayComma(s.twoWayComma)
	case s.twoWayPoint != nil:
		return h.chooseForTwoWayPoint(s.twoWayPoint)
	}
	return choice{as: withPoint}
}

// chooseForCommas settles a column with a cell such as 1,2, which is a number with a decimal comma, or a list.
func (h habits) chooseForCommas(s survey) choice {
	switch {
	case h.separator == ';':
		return choice{as: withComma}
	case !h.sureComma && (h.point || h.twoWayPoint):
		return choice{doubt: s.onlyComma}
	case h.separator == ',' && s.twoWayPoint != nil:
		return choice{as: withComma, doubt: s.twoWayPoint}
	}
	return doubtIf(h.separator == ',' && !h.sureComma, withComma, s.onlyComma)
}

// chooseForTwoWayComma settles a column with a cell such as 1,250.
func (h habits) chooseForTwoWayComma(row *record) choice {
	switch {
	case h.point == h.comma:
		return choice{doubt: row, isRefused: true}
	case h.point:
		return doubtIf(h.separator == ';', withPoint, row)
	}
	return doubtIf(h.separator != ';' && !h.sureComma, withComma, row)
}

// chooseForTwoWayPoint settles a column with a cell such as 1.250.
func (h habits) chooseForTwoWayPoint(row *record) choice {
	switch {
	case !h.comma:
		return doubtIf(h.separator == ';' && !h.point, withPoint, row)
	case h.separator != ';' && !h.sureComma:
		// The commas are taken for lists, and have a warning of their own.
		return choice{as: withPoint}
	case h.separator == ',':
		return doubtIf(!h.point, withPoint, row)
	case h.point:
		return choice{doubt: row, isRefused: true}
	}
	return doubtIf(!h.sureComma, withComma, row)
}

// tell warns of a doubtful choice for a column, or refuses it.
func (t *Table) tell(c choice, column int) error {
	if c.doubt == nil {
		return nil
	}
	name := t.Columns[column].Name
	text := c.doubt.cell(column)
	switch {
	case c.isRefused:
		const format = "in column %s, %s may have a decimal mark or a thousands separator"
		cause := fmt.Sprintf(format, name, fault.Quote(text))
		return fault.At(c.doubt.line, cause, "save the numbers without thousands separators, or save as xlsx")
	case c.as == 0:
		t.warn(c.doubt.line, t.Columns[column].textBecauseOf(text)+", as other numbers have a decimal point")
	default:
		x, _ := parse(text, c.as)
		const format = "in column %s, %s is read as the number %s; if it means something else, save the file as xlsx"
		t.warn(c.doubt.line, fmt.Sprintf(format, name, fault.Quote(text), numberCell(x).text))
	}
	return nil
}
