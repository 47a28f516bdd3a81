package partlist

import (
	"regexp"
	"slices"
	"strings"
	"sync"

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
	// doubtfulValues and doubtfulWords may mean that a part is left off. NC also stands for normally closed.
	doubtfulValues = []string{"nc", "n/c", "n.c.", "n/f", "nf", "nm", "n/m", "np", "n/p", "n.b.", "nb", "dnm", "dnl"}
	doubtfulWords  = []string{"omit", "omitted", "not used", "unused", "not placed", "not assembled"}
	// isAboutOther finds a remark whose mark is for another time, another revision or another part.
	isAboutOther = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)\b(?:was|formerly|previously|replaces|instead|rev|revision|variant)\b`)
	})
	designatorInText = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\b[A-Z]{1,3}\d{1,4}(?: *- *[A-Z]{1,3}\d{1,4})?\b`)
	})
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

// fitting lets any mark leave a row's parts off. An empty cell under DNP says that they are fitted.
// A remark such as "R3 DNP" is only for those of the designators that it names, which are returned.
func (s *Sheet) fitting(row Row, names []string, marks markColumns) (fitted model.Flag, leftOff []string) {
	if row.Quantity.Is(0) || model.FindDNPText([]model.Field{{Value: row.Value}}, row.Footprint).LeavesOff() {
		return model.Some(false), nil
	}
	fitted = model.SomeIf(true, marks.leftOff != nil)
	for _, field := range row.Fields {
		word := strings.ToLower(field.Value)
		isYes, isNo := slices.Contains(yesWords, word), slices.Contains(noWords, word)
		saysFitted, saysLeftOff := slices.Contains(marks.fitted, field.Name), slices.Contains(marks.leftOff, field.Name)
		mark := model.FindDNPText([]model.Field{field}, row.Footprint)
		quoted := field.Name + " " + fault.Quote(field.Value)
		switch {
		case model.IsDNPMark(field.Value) && mark.LeavesOff(), saysFitted && isNo, saysLeftOff && isYes:
			s.use(field.Name, Fitting)
			return model.Some(false), nil
		case mark.LeavesOff() && !isAboutOther().MatchString(field.Value):
			s.use(field.Name, Fitting)
			leftOff = namedIn(field.Value, names)
			s.warn(row.Line, quoted+" is taken to leave off "+strings.Join(leftOff, ", "))
		case saysFitted && (isYes || slices.Contains(fittedHeadings, word)):
			fitted = model.Some(true)
		case saysLeftOff && (isNo || word == "-"):
		case mark != model.DNPText{}, saysFitted, saysLeftOff, slices.Contains(doubtfulWords, word),
			field.Value == row.Value && slices.Contains(doubtfulValues, word):
			s.warn(row.Line, quoted+" may mean that "+row.Designators+" is not fitted; write DNP if it does")
			fitted = model.Flag{}
		}
	}
	return fitted, leftOff
}

// namedIn returns those of some designators that a text names, or all if it names none.
func namedIn(text string, names []string) []string {
	named := Designators(strings.Join(designatorInText().FindAllString(text, -1), ","), nil)
	found := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return !slices.Contains(named, strings.ToUpper(name))
	})
	if len(found) == 0 {
		return names
	}
	return found
}
