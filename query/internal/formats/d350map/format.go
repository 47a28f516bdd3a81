// Package d350map maps IPC-D-350 board descriptions and IPC-D-356 netlists onto the design model.
package d350map

import (
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

const (
	jobFormatName     model.Format = "d350"
	netlistFormatName model.Format = "d356"
)

// crossChecks serve both formats, since only the parser tells them apart for certain.
var crossChecks = []*diagnostic.Kind{openOutline, model.PinOnTwoNets, drillScale}

// NetlistFormat is IPC-D-356. It must be tried before JobFormat, which takes any file of the family.
var NetlistFormat = &input.Format{
	Name:        netlistFormatName,
	Title:       "IPC-D-356",
	Extensions:  []string{"356", "d356"},
	Recognise:   recogniseNetlist,
	Map:         mapDesign,
	Validate:    validate,
	CrossChecks: crossChecks,
	ArtworkNotes: []*diagnostic.Kind{
		unknownRotation, unknownSense, contraryPads, clockwisePads, blindSpanUnknown, holeWithoutLand,
		removedConductors, oblongAperture, drillScale,
	},
	RefdesWidth: 6,
	PinWidth:    4,
}

// JobFormat is IPC-D-350.
var JobFormat = &input.Format{
	Name:        jobFormatName,
	Title:       "IPC-D-350",
	Extensions:  []string{"350", "d350"},
	Recognise:   recogniseFamily,
	Map:         mapDesign,
	Validate:    validate,
	CrossChecks: crossChecks,
	HasSlots:    true,
}

var familyStart = sync.OnceValue(func() *regexp.Regexp {
	const (
		comments   = `(?:C.*\s+)*?`
		parameter  = `P[ \t]+(?:JOB|UNITS|CODE|VER|DIM|FORM|TITLE)\b`
		testRecord = `3[126]7.{28,}X[-+ ][ \d]{5}\dY`
		bareCards  = `C[ *].{78}(?:.{80})*P  JOB`
	)
	return regexp.MustCompile(`(?i)^` + comments + `(?:` + parameter + `|` + testRecord + `)|^` + bareCards)
})

var netlistRecord = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^\s*3[0126]7|^\s*378|^\s*389`)
})

// startsFamily spares most other files the search, which takes long.
func startsFamily(head string) bool {
	return strings.ContainsAny(head[:min(1, len(head))], "CcPp3") && familyStart().MatchString(head)
}

func recogniseFamily(head string) (input.Identity, bool) {
	return input.Identity{}, startsFamily(head)
}

func recogniseNetlist(head string) (input.Identity, bool) {
	return input.Identity{}, startsFamily(head) && netlistRecord().MatchString(head)
}

func parse(r io.Reader, options model.Options) (*d350.Document, error) {
	parsing := d350.Options{Encoding: options.Encoding}
	switch unit, _ := model.Unit(options.Units); unit {
	case "mm", "micron":
		parsing.Units = d350.MetricDegree
	case "inch", "mil":
		parsing.Units = d350.InchDegree
	}
	return d350.Parse(r, parsing)
}

func mapDesign(source *input.Design, open input.Opener, sink model.Sink) error {
	content, err := open(source.File())
	if err != nil {
		return err
	}
	document, err := parse(content, source.Options)
	if err != nil {
		return err
	}
	design := model.NewDesign(sink, source.File().Name)
	for _, p := range document.Parameters {
		row := model.D350ParameterRow{Line: model.Some(int64(p.Line)), Kind: "parameter", Name: p.Name, Value: p.Value}
		if p.Name == "" {
			row.Kind = "comment"
		}
		design.Add(&row)
	}
	design.NoteAll(document.Departures)
	if document.Netlist != nil {
		return mapNetlist(design, document)
	}
	return mapJobs(design, document.Jobs)
}

func unitName(units d350.Units) string {
	switch {
	case units == "":
		return ""
	case units.Metric():
		return "mm"
	}
	return "inch"
}
