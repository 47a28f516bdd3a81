package idfmap

import (
	"io"
	"math"
	"slices"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
)

// validate adds to the parser's departures the rules that reading does not need, and so does not check.
func validate(file *input.File, how input.Validation) (findings []fault.Finding, err error) {
	err = file.Use(func(content io.Reader) error {
		document, err := idf.Parse(content, how.Options.Encoding)
		if err != nil {
			return err
		}
		var tally fault.Tally
		checkParts(document.Parts, &tally)
		if document.Kind != idf.Library {
			checkSections(document, &tally)
			checkPlacements(document, &tally)
		}
		findings = slices.Concat(document.Departures, tally.Findings)
		return nil
	})
	return findings, err
}

func checkWinding(loops []idf.Loop, tally *fault.Tally) {
	const message = "a loop's direction contradicts its label: 0 is counter-clockwise, and any other clockwise"
	for _, loop := range loops {
		circle := math.Abs(loop.Points[len(loop.Points)-1].Angle) == fullTurn
		if !circle && pathOf(loop, 1).Closed().Clockwise() == (loop.Label == 0) {
			tally.Add("winding", message, "", loop.Line)
		}
	}
}

func checkParts(parts []idf.Part, tally *fault.Tally) {
	seen := map[partKey]bool{}
	for _, part := range parts {
		checkWinding(part.Loops, tally)
		key := partKey{part.Package, part.PartNumber}
		if seen[key] {
			tally.Add("duplicate-key", "a library part is defined twice", part.Package+" "+part.PartNumber, part.Line)
		}
		seen[key] = true
	}
}

func checkSections(f *idf.File, tally *fault.Tally) {
	checkWinding(f.Outline.Loops, tally)
	// lines has those of the records that belong between the outline and the placement.
	var lines []int
	for _, zone := range f.Zones {
		checkWinding(zone.Loops, tally)
		lines = append(lines, zone.Line)
	}
	for _, hole := range f.Holes {
		lines = append(lines, hole.Line)
		if hole.Diameter == 0 {
			tally.Add("bad-value", "a hole has no diameter", "", hole.Line)
		}
	}
	for _, note := range f.Notes {
		lines = append(lines, note.Line)
	}
	if len(lines) > 0 && slices.Min(lines) < f.Outline.Line {
		tally.Add("order", "the outline must be the section after the header", "", f.Outline.Line)
	}
	if len(lines) > 0 && len(f.Placements) > 0 && slices.Max(lines) > f.Placements[0].Line {
		tally.Add("order", "the placement must be the last section", "", f.Placements[0].Line)
	}
	if !f.HasPlacement {
		tally.Add("missing-section", "there is no .PLACEMENT section", "", f.Outline.Line)
	}
}

func checkPlacements(f *idf.File, tally *fault.Tally) {
	seen := map[string]bool{}
	for _, p := range f.Placements {
		if seen[p.Refdes] && refdes(p.Refdes) != "" {
			tally.Add("duplicate-key", "a designator is used twice", p.Refdes, p.Line)
		}
		seen[p.Refdes] = true
		if p.Status == "FIXED" && f.Version >= 3 {
			tally.Add("version", "the status FIXED is not part of version 3.0", p.Refdes, p.Line)
		}
	}
}
