package gerbermap

import (
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/model"
)

// This file has each tool's naming habits. docs/reference/formats/gerber.md lists them for users.

// habit is a pattern for a file's name in lower case, and the role that it shows.
// The group of a pattern is the number of a copper layer, or the rank of an inner one.
type habit struct {
	pattern string
	role    role
}

func on(side model.Side, kind model.LayerKind) role { return role{kind: kind, side: side} }

var (
	topCopper, bottomCopper = on(model.Top, model.CopperLayer), on(model.Bottom, model.CopperLayer)
	topMask, bottomMask     = on(model.Top, model.MaskLayer), on(model.Bottom, model.MaskLayer)
	topLegend, bottomLegend = on(model.Top, model.LegendLayer), on(model.Bottom, model.LegendLayer)
	topPaste, bottomPaste   = on(model.Top, model.PasteLayer), on(model.Bottom, model.PasteLayer)
	innerCopper             = on(model.Internal, model.CopperLayer)
	numberedCopper          = role{kind: model.CopperLayer}
	innerPlane              = role{kind: model.CopperLayer, side: model.Internal, isNegative: model.Some(true)}
	numberedPlane           = role{kind: model.CopperLayer, isNegative: model.Some(true)}
	outline                 = role{kind: model.OutlineLayer}
	maybeOutline            = role{kind: model.OutlineLayer, isWeak: true}
	maybeDrill              = role{kind: model.DrillLayer, isWeak: true}
	drawing                 = role{kind: model.DrawingLayer}
)

// habits are tried in order, and before the words of a name.
var habits = []struct {
	tool   string
	habits []habit
}{
	{"KiCad", []habit{
		{`drl_map|[-_.](?:[fb][._](?:fab|crtyd|courtyard)|margin|\w+\.user|user[._]\w+)\.\w+$`, drawing},
		{`(?:^|[-_])f[._]cu\.\w+$`, topCopper}, {`(?:^|[-_])b[._]cu\.\w+$`, bottomCopper},
		{`(?:^|[-_])in(\d+)[._]cu\.\w+$`, innerCopper}, {`edge[._]cuts\.\w+$`, outline},
	}},
	{"Fritzing", []habit{{`_contour\.gm1$`, outline}}},
	{"Altium", []habit{
		{`\.gtl$`, topCopper}, {`\.gbl$`, bottomCopper}, {`\.g(\d+)$`, innerCopper}, {`\.gp(\d+)$`, innerPlane},
		{`\.gts$`, topMask}, {`\.gbs$`, bottomMask}, {`\.gto$`, topLegend}, {`\.gbo$`, bottomLegend},
		{`\.gtp$`, topPaste}, {`\.gbp$`, bottomPaste},
		{`\.gta$`, on(model.Top, model.GlueLayer)}, {`\.gba$`, on(model.Bottom, model.GlueLayer)},
		{`\.gko$`, outline}, {`\.gm[1l]?$`, maybeOutline}, {`\.(?:gm\d+|g[dg]\d+|gp[tb]|gdd|gdl)$`, drawing},
		{`_copper_signal_(\d+)\.gbr$`, innerCopper}, {`_copper_plane_(\d+)\.gbr$`, innerPlane},
	}},
	{"Eagle", []habit{
		{`\.cmp$`, topCopper}, {`\.sol$`, bottomCopper}, {`\.(?:ly|l|gl)(\d+)$`, innerCopper},
		{`\.g(\d+)l$`, innerCopper},
		{`\.stc$`, topMask}, {`\.sts$`, bottomMask}, {`\.plc$`, topLegend}, {`\.pls$`, bottomLegend},
		{`\.crc$`, topPaste}, {`\.crs$`, bottomPaste}, {`\.(?:dim|mil|oln)$`, maybeOutline}, {`\.xln$`, maybeDrill},
	}},
	{"OrCAD Layout", []habit{
		{`\.top$`, topCopper}, {`\.bot$`, bottomCopper}, {`\.in(\d+)$`, innerCopper}, {`\.(?:gnd|pwr)$`, innerPlane},
		{`\.smt$`, topMask}, {`\.smb$`, bottomMask}, {`\.sst$`, topLegend}, {`\.ssb$`, bottomLegend},
		{`\.spt$`, topPaste}, {`\.spb$`, bottomPaste}, {`\.(?:as[tb]|drd|fab)$`, drawing},
	}},
	{"PADS", []habit{
		{`^art(\d{2,3})\.pho$`, numberedCopper}, {`^pgp(\d{2,3})(?:\d{2,3})?\.pho$`, numberedPlane},
		{`^sm0?01\d*\.pho$`, topMask}, {`^sm\d+\.pho$`, bottomMask}, {`^sst\d+\.pho$`, topLegend},
		{`^ssb\d+\.pho$`, bottomLegend}, {`^smd0?01\d*\.pho$`, topPaste}, {`^smd\d+\.pho$`, bottomPaste},
		{`^(?:dd|ad[tb])\d+\.pho$`, drawing},
	}},
	{"gEDA", []habit{{`\.group(\d+)\.gbr$`, innerCopper}}},
	{"Target 3001", []habit{
		{`\.stoptop$`, topMask}, {`\.stopbot$`, bottomMask}, {`\.positop$`, topLegend}, {`\.posibot$`, bottomLegend},
		{`\.pastetop$`, topPaste}, {`\.pastebot$`, bottomPaste}, {`\.outline$`, outline},
	}},
	{"Genesis", []habit{
		{`^g?tl$`, topCopper}, {`^g?bl$`, bottomCopper}, {`^g?ts$`, topMask}, {`^g?bs$`, bottomMask},
		{`^g?to$`, topLegend}, {`^g?bo$`, bottomLegend}, {`^g?tp$`, topPaste}, {`^g?bp$`, bottomPaste},
		{`^g?ko$`, outline},
	}},
	{"Zuken", []habit{
		{`conductive-(\d+)\.\w+$`, numberedCopper}, {`resist-a\.\w+$`, topMask}, {`resist-b\.\w+$`, bottomMask},
		{`symbol-a\.\w+$`, topLegend}, {`symbol-b\.\w+$`, bottomLegend},
		{`metalmask-a\.\w+$`, topPaste}, {`metalmask-b\.\w+$`, bottomPaste},
	}},
	// Allegro's films have any names. These are common among its users.
	{"Allegro", []habit{
		{`(?:^|[-_])(?:smt|etm)\.\w+$`, topMask}, {`(?:^|[-_])(?:smb|ebm)\.\w+$`, bottomMask},
		{`(?:^|[-_])(?:sst|ets)\.\w+$`, topLegend}, {`(?:^|[-_])(?:ssb|ebs)\.\w+$`, bottomLegend},
		{`(?:^|[-_])(?:pmt|spt|etp)\.\w+$`, topPaste}, {`(?:^|[-_])(?:pmb|spb|ebp)\.\w+$`, bottomPaste},
		{`(?:^|[-_])ltop\.\w+$`, topCopper}, {`(?:^|[-_])lbot\.\w+$`, bottomCopper},
	}},
}

var habitPatterns = sync.OnceValue(func() map[string]*regexp.Regexp {
	patterns := map[string]*regexp.Regexp{}
	for _, of := range habits {
		for _, h := range of.habits {
			patterns[h.pattern] = regexp.MustCompile(h.pattern)
		}
	}
	return patterns
})

// roleOfName returns the role that a Gerber file's name shows, and the tool whose habit that is.
// own is the part of the name that the package's other files do not share.
func roleOfName(name, own string) (r role, tool string) {
	byWords := roleOfWords(strings.TrimSuffix(own, path.Ext(own)))
	for _, of := range habits {
		for _, h := range of.habits {
			match := habitPatterns()[h.pattern].FindStringSubmatch(strings.ToLower(name))
			// A mechanical layer's name may say what its extension does not.
			isVague := h.role.isWeak && byWords.kind != ""
			if match != nil && !isVague {
				return h.role.numbered(strings.Join(match[1:], "")), of.tool
			}
		}
	}
	if byWords.kind == "" {
		byWords = roleOfWords(strings.TrimPrefix(path.Ext(own), "."))
	}
	return byWords, ""
}

// numbered gives an inner layer its rank, and any other its number.
func (r role) numbered(digits string) role {
	n, _ := strconv.Atoi(digits)
	if r.side == model.Internal {
		r.rank = n
	} else if n <= maxCopperLayers {
		r.number = n
	}
	return r
}

var (
	unplatedName = pattern(` (?:npth|np|nplt|non plated|nonplated|unplated|non pth|noplated) `)
	platedName   = pattern(` (?:pth|plated|plt) `)
	throughName  = pattern(` (?:n?pth|thru|thruhole|through|top bot|top bottom) `)
	numberedSpan = pattern(`[-_](\d{1,2})[-_](\d{1,2})(?:[-_][a-z]+)?\.\w+$`)
	namedSpan    = pattern(`(front|in\d+)-(in\d+|back)\b`)
)

// roleOfDrillName reads what the name of a drill file says of its holes.
func roleOfDrillName(name string) role {
	r := role{kind: model.DrillLayer}
	words := wordsOf(name)
	r.plated = model.SomeIf(false, unplatedName().MatchString(words)).
		Or(model.SomeIf(true, platedName().MatchString(words)))
	switch {
	case strings.Contains(words, " board edge rout "):
		// Altium's path of the cutter around the board.
		return drawing
	case strings.Contains(words, " backdrill"), strings.Contains(words, " back drill"), strings.Contains(words, " bd "):
		r.drills = backDrill
	case strings.Contains(words, " through via "):
		r.drills = viaDrill
	}
	lower := strings.ToLower(name)
	if match := namedSpan().FindStringSubmatch(lower); match != nil {
		r.span = span{kicadLayer(match[1]), kicadLayer(match[2])}
	} else if match := numberedSpan().FindStringSubmatch(lower); match != nil {
		r.span = spanOf(match[1], match[2])
	} else if throughName().MatchString(words) {
		r.span = through
	}
	return r
}

func kicadLayer(name string) int {
	if name == "back" {
		return lastLayer
	}
	// The front has no digits, and so is layer 1.
	inner, _ := strconv.Atoi(strings.TrimPrefix(name, "in"))
	return min(inner, maxCopperLayers) + 1
}
