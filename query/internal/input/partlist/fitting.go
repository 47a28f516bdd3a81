package partlist

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

// This file reads whether a row of a user's BOM is fitted.

var (
	fittedHeadings = []string{
		"fit", "fitted", "populate", "populated", "install", "installed", "stuff", "stuffed", "mounted", "assemble",
		"assembled",
	}
	yesWords = []string{"1", "x", "y", "yes", "true", "✓", "✔"}
	noWords  = []string{"0", "n", "no", "false"}
)

// markColumns has the headings of the columns that are for saying whether a part is fitted.
type markColumns struct {
	// fitted are those such as Populate, and leftOff those such as DNP.
	fitted, leftOff []string
}

func (s *Sheet) markColumnsOf(headings []string) (marks markColumns) {
	for _, heading := range headings {
		switch name := nameOf(heading); {
		case slices.Contains(fittedHeadings, name):
			marks.fitted = append(marks.fitted, heading)
		case model.FindDNPText([]model.Field{{Name: name, Value: "yes"}}, "").LeavesOff():
			marks.leftOff = append(marks.leftOff, heading)
		default:
			continue
		}
		s.use(heading, Fitting)
	}
	return marks
}

// fitting lets any mark leave a part off. An empty cell under DNP says that it is fitted.
func (s *Sheet) fitting(row Row, marks markColumns) model.Flag {
	if row.Quantity.Is(0) || model.FindDNPText([]model.Field{{Value: row.Value}}, row.Footprint).LeavesOff() {
		return model.Some(false)
	}
	fitted := model.SomeIf(true, marks.leftOff != nil)
	for _, field := range row.Fields {
		word := strings.ToLower(field.Value)
		isYes, isNo := slices.Contains(yesWords, word), slices.Contains(noWords, word)
		saysFitted, saysLeftOff := slices.Contains(marks.fitted, field.Name), slices.Contains(marks.leftOff, field.Name)
		mark := model.FindDNPText([]model.Field{field}, row.Footprint)
		switch {
		case mark.LeavesOff(), saysFitted && isNo, saysLeftOff && isYes:
			s.use(field.Name, Fitting)
			return model.Some(false)
		case saysFitted && (isYes || slices.Contains(fittedHeadings, word)):
			fitted = model.Some(true)
		case saysLeftOff && (isNo || word == "-"):
		// NC stands for not connected, and for normally closed.
		case mark != model.DNPText{}, saysFitted, saysLeftOff, word == "nc" && field.Value == row.Value:
			s.warn(row.Line, field.Name+" "+fault.Quote(field.Value)+" may mean that "+row.Designators+
				" is not fitted; write DNP if it does")
			fitted = model.Flag{}
		}
	}
	return fitted
}
