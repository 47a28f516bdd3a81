package excellon

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/boardql/boardql/bindings/gerber"
)

// This file reads what writers say in comments, since the format has no command for it.

// notes is what the comments so far have said.
type notes struct {
	plating Plating
	// firstPlated is the number from which tools are plated, or 0.
	firstPlated                      int
	toolAttributes, objectAttributes gerber.Attributes
	// described has the tools whose sizes are in comments, and quantities the count of holes of each.
	described  []*Tool
	quantities map[*Tool]int
}

func (n *notes) platingOf(tool int) Plating {
	switch {
	case n.firstPlated == 0:
		return n.plating
	case tool < n.firstPlated:
		return NonPlated
	}
	return Plated
}

// habit is a form of comment, in upper case, and what it says.
type habit struct {
	pattern *regexp.Regexp
	take    func(p *parser, groups []string)
}

var habits = sync.OnceValue(func() []habit {
	return []habit{
		// Altium, EasyEDA and P-CAD.
		{regexp.MustCompile(`^FILE_FORMAT *= *(\d:\d)`), (*parser).takeDigits},
		{regexp.MustCompile(`^TYPE *= *(NON_)?PLATED`), (*parser).takePlating},
		// KiCad.
		{regexp.MustCompile(`^FORMAT=\{(\d:\d)/`), (*parser).takeDigits},
		// Xpedition, whose last word names the zeros that are dropped.
		{regexp.MustCompile(`^FORMAT *: *(\d\.\d) */ *\w+ */ *(\w+) */ *(\w+)`), (*parser).takeFormat},
		{regexp.MustCompile(`^CONTENTS *:.*/ *(NON-)?PLATED`), (*parser).takePlating},
		// Fritzing.
		{regexp.MustCompile(`^THROUGH \(PLATED\) HOLES START AT T(\d{1,6})`), (*parser).takeFirstPlated},
		// Allegro.
		{
			regexp.MustCompile(`^(?:T(\d{1,6}) +)?HOLESIZE +\d+\. *= *([\d.]+)` +
				`(?: +TOLERANCE *= *([-+\d.]+)/([-+\d.]+))?` +
				` +(\w+) +(MILS|MM|INCH|INCHES|MICRONS) +QUANTITY *= *(\d+)`),
			(*parser).takeHoleSize,
		},
	}
})

func (p *parser) comment(text string) {
	const maxComments = 1000
	if attribute, found := strings.CutPrefix(text, "#@!"); found {
		p.attribute(strings.TrimSpace(attribute))
		return
	}
	if len(p.file.Comments) < maxComments {
		p.file.Comments = append(p.file.Comments, strings.ToValidUTF8(text, "?"))
	}
	text = strings.ToUpper(text)
	for _, h := range habits() {
		if groups := h.pattern.FindStringSubmatch(text); groups != nil {
			h.take(p, groups[1:])
		}
	}
}

func (p *parser) takeDigits(groups []string) { p.file.Stated.Digits, _ = parseDigits(groups[0]) }

func (p *parser) takeFormat(groups []string) {
	p.takeDigits(groups)
	units := map[string]gerber.Unit{"MM": gerber.Millimeter, "INCH": gerber.Inch, "IN": gerber.Inch}
	kept := map[string]Zeros{"LEADING": TrailingZeros, "TRAILING": LeadingZeros}
	p.file.Stated = p.file.Stated.Or(Format{Unit: units[groups[1]], Zeros: kept[groups[2]]})
}

func (p *parser) takePlating(groups []string) {
	p.plating = Plated
	if groups[0] != "" {
		p.plating = NonPlated
	}
}

func (p *parser) takeFirstPlated(groups []string) { p.firstPlated, _ = strconv.Atoi(groups[0]) }

// takeHoleSize reads a tool's size, which has a unit of its own. A comment without a number describes the next tool.
func (p *parser) takeHoleSize(groups []string) {
	const mil, micron = 0.0254, 0.001
	sizes := map[string]float64{"MILS": mil, "MM": 1, "MICRONS": micron}
	unit := cmp.Or(sizes[groups[5]], millimetersPerInch)
	length := func(text string) float64 {
		value, _ := strconv.ParseFloat(text, 64)
		return math.Abs(value) * unit
	}
	number, _ := strconv.Atoi(groups[0])
	number = cmp.Or(number, len(p.described)+1)
	tool := p.tools[number]
	if tool == nil {
		tool = p.addTool(number)
	}
	tool.Diameter = length(groups[1])
	tool.PlusTolerance = length(groups[2])
	tool.MinusTolerance = length(groups[3])
	tool.Plating = map[string]Plating{"PLATED": Plated, "NON_PLATED": NonPlated}[groups[4]]
	if !slices.Contains(p.described, tool) {
		p.described = append(p.described, tool)
	}
	p.quantities[tool], _ = strconv.Atoi(groups[6])
}

// attribute takes a Gerber attribute, such as TF.FileFunction,Plated,1,2,PTH.
func (p *parser) attribute(text string) {
	const maxAttributes = 1000
	code := text[:min(len(text), len("TF"))]
	attribute := gerber.ParseAttribute(text[len(code):])
	without := func(list gerber.Attributes) gerber.Attributes {
		return slices.DeleteFunc(slices.Clone(list), func(other gerber.Attribute) bool {
			return other.Name == attribute.Name || attribute.Name == ""
		})
	}
	switch code {
	case "TF":
		p.file.Attributes = append(without(p.file.Attributes), attribute)
	case "TA":
		p.toolAttributes = append(without(p.toolAttributes), attribute)
	case "TO":
		p.objectAttributes = append(without(p.objectAttributes), attribute)
	case "TD":
		p.toolAttributes = without(p.toolAttributes)
		p.objectAttributes = without(p.objectAttributes)
	}
	if max(len(p.file.Attributes), len(p.toolAttributes), len(p.objectAttributes)) > maxAttributes {
		p.fail("the file has more than the limit of 1,000 attributes at once", checkExport)
	}
}
