package gerbermap

import (
	"regexp"
	"strings"

	"github.com/boardql/boardql/query/internal/model"
)

// This file reads a role from free words: a part of a name, a line of a list, or a comment.

var (
	wordBreaks = pattern(`([a-z])([A-Z])|([A-Za-z])(\d)|(\d)([A-Za-z])`)
	notInWords = pattern(`[^a-z0-9]+`)
	// joinedSides finds a side that is written as one word with what is on it, as in topmask.
	joinedSides = pattern(` (top|bottom|bot|front|back)(mask|silk|paste|copper|layer|assembly|solder|overlay|resist)`)
)

// wordsOf returns the words and numbers of a text in lower case, each between blanks.
func wordsOf(text string) string {
	// Matches do not overlap, so a letter between two digits needs a second pass.
	for range 2 {
		text = wordBreaks().ReplaceAllString(text, "$1$3$5 $2$4$6")
	}
	words := notInWords().ReplaceAllString(" "+strings.ToLower(text)+" ", " ")
	return joinedSides().ReplaceAllString(words, " $1 $2")
}

var (
	topWords    = pattern(` (?:top|front|prm|primary|component side|f|t) `)
	bottomWords = pattern(` (?:bot|bottom|btm|back|sec|secondary|solder side|b) `)
)

func sideIn(words string) model.Side {
	isTop, isBottom := topWords().MatchString(words), bottomWords().MatchString(words)
	switch {
	case isTop && !isBottom:
		return model.Top
	case isBottom && !isTop:
		return model.Bottom
	}
	return ""
}

// kindWords are tried in order, since a paste mask is no mask, and a drill drawing has no holes.
var kindWords = []struct {
	words func() *regexp.Regexp
	role  role
}{
	{pattern(` (?:drawings?|dwgs?|dwg|map|guide|assembly|assy|asm|fab|fabrication|courtyard|crtyd|document|docs?|` +
		`notes?|dimensions?|pad master|pads|keep ?out|comments?|user|drill legend|nclegend|` +
		`placement|3 d|stackup) `), drawing},
	{pattern(` (?:solderpaste|pastemask|paste|cream|stencil) `), role{kind: model.PasteLayer}},
	{pattern(` (?:soldermask|mask|resist|solderresist|stop|solder|sm) `), role{kind: model.MaskLayer}},
	{pattern(` (?:silkscreen|silk|silks|legend|overlay|ss|ident) `), role{kind: model.LegendLayer}},
	{pattern(` (?:glue|adhes|adhesive) `), role{kind: model.GlueLayer}},
	{pattern(` (?:coverlay|cover layer) `), role{kind: model.CoverlayLayer}},
	{pattern(` (?:v ?cut|v ?score|v ?groove|score|scoring) `), role{kind: model.ScoreLayer}},
	{pattern(` (?:outl+ines?|profile|contour|edge cuts|board edge|board shape|border|boardoutline) `), outline},
	{pattern(` (?:drills?|drl|holes?|n?pth) `), maybeDrill},
	{pattern(`^ (?:board|edge|mechanical|mech|milling|mill|rout|route|routing)(?: details| 1)? $`), maybeOutline},
}

var (
	copperWords = pattern(` (?:copper|cu|etch|signal|sig|plane|gnd|ground|pwr|power|vcc|vdd|conductor) `)
	innerWords  = pattern(` (?:inner|in|int|internal|mid|inr)(?: layer| l| plane| signal)? 0*(\d{1,3}) `)
	layerNumber = pattern(` (?:l|layer|lyr|lay|ly) 0*(\d{1,3}) `)
	// sideAlone is a name that says nothing but a side, which is then that of the copper.
	sideAlone = pattern(
		`(?:^| gerber| layer| l \d+) (?:top|front|bot|bottom|btm|back|primary|secondary)(?: layer| side)? $`)
)

func roleOfWords(text string) role {
	words := wordsOf(text)
	side := sideIn(words)
	isSolderSide := strings.Contains(words, " solder side ")
	for _, k := range kindWords {
		if r := k.role; k.words().MatchString(words) && (r.kind != model.MaskLayer || !isSolderSide) {
			r.side = side
			return r
		}
	}
	r := role{kind: model.CopperLayer, side: side}
	if match := innerWords().FindStringSubmatch(words); match != nil {
		return innerCopper.numbered(match[1])
	}
	if match := layerNumber().FindStringSubmatch(words); match != nil {
		return r.numbered(match[1])
	}
	switch {
	case copperWords().MatchString(words) && side == "":
		return innerCopper
	case copperWords().MatchString(words), sideAlone().MatchString(words), isSolderSide:
		return r
	}
	return role{}
}
