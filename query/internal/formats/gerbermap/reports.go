package gerbermap

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/excellon"
	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/model"
)

// This file reads the lists and reports that tools put into a package.

// reports is what they say of the other files.
type reports struct {
	entries []listed
	// pairs has the copper layers that each drill file goes through, by their extensions.
	pairs       []layerPair
	drillFormat excellon.Format
	// formatFile is the report that gives drillFormat.
	formatFile string
	// plating has that of each tool of a drill file, by the stem of the file's name.
	plating map[string]map[int]bool
}

// listed is the role of the file whose name, in lower case, ends in a suffix.
type listed struct {
	suffix string
	role   role
	list   string
}

type layerPair struct{ drillFile, first, last string }

type reportReader func(r *reports, name, text string)

// readerOf returns nil for a file that is no such report.
func readerOf(name, head string) reportReader {
	switch has := func(mark string) bool { return strings.Contains(head, mark) }; {
	case has("Gerber File Extension Report"):
		return (*reports).readExtensions
	case strings.HasPrefix(head, "Layer Pairs Export File"):
		return (*reports).readPairs
	case strings.HasPrefix(head, "LABCENTER PROTEUS TOOL"), strings.EqualFold(path.Base(name), "layers.cfg"):
		return (*reports).readNames
	case has("INTEGER-PLACES"), has("NC DRILL Log"), has("Drill Station Info File"):
		return (*reports).readDrillFormat
	case strings.HasPrefix(head, "Drill Sizes Report"):
		return (*reports).readPlating
	}
	return nil
}

var extensionLine = pattern(`(?m)^(\.\w+) +(\S.*)$`)

// readExtensions reads Altium's list. It has the copper in order, and says what the mechanical layers are for.
func (r *reports) readExtensions(name, text string) {
	for i, match := range extensionLine().FindAllStringSubmatch(text, -1) {
		suffix := strings.ToLower(match[1])
		byName, _ := roleOfName(suffix, "")
		described := roleOfWords(match[2])
		switch {
		case byName.side == model.Internal:
			byName.rank = i + 1
			r.entries = append(r.entries, listed{suffix, byName, name})
		case !strings.HasPrefix(suffix, ".gm"):
		case described.kind == model.OutlineLayer, described.kind == model.ScoreLayer,
			described.kind == model.DrawingLayer:
			r.entries = append(r.entries, listed{suffix, described, name})
		}
	}
}

var pairLine = pattern(`drillfile=([^|\n]+)\|(?:drilllayers|layerpairs)=(\w+)(?:,\w+)*,(\w+)`)

func (r *reports) readPairs(_, text string) {
	for _, match := range pairLine().FindAllStringSubmatch(strings.ToLower(text), -1) {
		r.pairs = append(r.pairs, layerPair{match[1], "." + match[2], "." + match[3]})
	}
}

var namedLine = pattern(`(?m)^(\w[\w ,-]*?) *[:,] +([^\n]+\.\w+) *$`)

// readNames reads lines of a description and a file, as Proteus and Upverter write them.
func (r *reports) readNames(name, text string) {
	for _, match := range namedLine().FindAllStringSubmatch(text, -1) {
		if described := roleOfWords(match[1]); described.kind != "" {
			r.entries = append(r.entries, listed{strings.ToLower(match[2]), described, name})
		}
	}
}

var (
	allegroDigits = pattern(`INTEGER-PLACES +(\d)\s+DECIMAL-PLACES +(\d)|(?:FORMAT\s+|coordinate format )(\d)\.(\d)\b`)
	englishUnits  = pattern(`OUTPUT-UNITS\s+ENGLISH|Units +: 1/\d+ Inch`)
	metricUnits   = pattern(`OUTPUT-UNITS\s+METRIC|Units +: 1/\d+ mm`)
	dropsTrailing = pattern(`SUPPRESS-TRAIL-ZEROES\s+YES`)
)

// readDrillFormat reads Allegro's parameters or its log, or Eagle's drill report.
func (r *reports) readDrillFormat(name, text string) {
	var format excellon.Format
	if match := allegroDigits().FindStringSubmatch(text); match != nil {
		digits := strings.Join(match[1:], "")
		format.Digits = excellon.Digits{Integer: int(digits[0] - '0'), Decimal: int(digits[1] - '0')}
		format.Zeros = excellon.TrailingZeros
	}
	if dropsTrailing().MatchString(text) {
		format.Zeros = excellon.LeadingZeros
	}
	if englishUnits().MatchString(text) {
		format.Unit = gerber.Inch
	} else if metricUnits().MatchString(text) {
		format.Unit = gerber.Millimeter
	}
	if r.drillFormat == (excellon.Format{}) {
		r.drillFormat = format
		r.formatFile = name
	}
}

var platingLine = pattern(`(?m)^ *(\d{1,4}) +[\d.]+ +([x-]) `)

// readPlating reads the report that PADS writes beside each drill file.
func (r *reports) readPlating(name, text string) {
	tools := map[int]bool{}
	for _, match := range platingLine().FindAllStringSubmatch(text, -1) {
		number, _ := strconv.Atoi(match[1])
		tools[number] = match[2] == "x"
	}
	if r.plating == nil {
		r.plating = map[string]map[int]bool{}
	}
	r.plating[stemOf(name)] = tools
}

// stemOf returns a file's name in lower case, without its folder and its extension.
func stemOf(name string) string {
	return strings.ToLower(strings.TrimSuffix(path.Base(name), path.Ext(name)))
}

// roleOf returns what a list says of a file, and the list.
func (r *reports) roleOf(name string) (role, string) {
	at := slices.IndexFunc(r.entries, func(l listed) bool { return strings.HasSuffix(strings.ToLower(name), l.suffix) })
	if at < 0 {
		return role{}, ""
	}
	return r.entries[at].role, r.entries[at].list
}
