package validate

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/idfmap"
)

// The rules here are those that reading does not need, and so does not check.

func checkIDF(f *idf.File, tally *fault.Tally) {
	winding := func(loops []idf.Loop) {
		for _, loop := range loops {
			circle := math.Abs(loop.Points[len(loop.Points)-1].Angle) == 360
			if !circle && idfmap.Path(loop, 1).Closed().Clockwise() == (loop.Label == 0) {
				tally.Add("winding", "a loop is wound against its label: 0 is counter-clockwise, and any other clockwise", "", loop.Line)
			}
		}
	}
	keys := map[[2]string]bool{}
	for _, part := range f.Parts {
		winding(part.Loops)
		if key := [2]string{part.Package, part.PartNumber}; keys[key] {
			tally.Add("duplicate-key", "a library part is defined twice", part.Package+" "+part.PartNumber, part.Line)
		} else {
			keys[key] = true
		}
	}
	if f.Kind == idf.Library {
		return
	}
	winding(f.Outline.Loops)
	var lines []int
	for _, zone := range f.Zones {
		winding(zone.Loops)
		lines = append(lines, zone.Line)
	}
	for _, hole := range f.Holes {
		if lines = append(lines, hole.Line); hole.Diameter == 0 {
			tally.Add("bad-value", "a hole has no diameter", "", hole.Line)
		}
	}
	for _, note := range f.Notes {
		lines = append(lines, note.Line)
	}
	if slices.ContainsFunc(lines, func(line int) bool { return line < f.Outline.Line }) {
		tally.Add("order", "the outline must be the section after the header", "", f.Outline.Line)
	}
	if len(f.Placements) > 0 && slices.ContainsFunc(lines, func(line int) bool { return line > f.Placements[0].Line }) {
		tally.Add("order", "the placement must be the last section", "", f.Placements[0].Line)
	}
	if !f.HasPlacement {
		tally.Add("missing-section", "there is no .PLACEMENT section", "", f.Outline.Line)
	}
	designators := map[string]bool{}
	for _, p := range f.Placements {
		if name := strings.ToUpper(p.Refdes); designators[p.Refdes] && name != "NOREFDES" && name != "BOARD" {
			tally.Add("duplicate-key", "a designator is used twice", p.Refdes, p.Line)
		}
		if designators[p.Refdes] = true; p.Status == "FIXED" && f.Version >= 3 {
			tally.Add("version", "the status FIXED is not part of version 3.0", p.Refdes, p.Line)
		}
	}
}

func checkD35x(document *d350.Document, tally *fault.Tally) {
	if document.Netlist != nil {
		checkNetlist(document, tally)
	}
	for _, job := range document.Jobs {
		for _, module := range job.Modules {
			checkFeatures(module.Features, tally)
			if len(module.Fab) > 0 && module.Code != "B" {
				tally.Add("order", "FAB records belong in DIM B", "", module.Line)
			}
		}
		for _, id := range slices.Sorted(maps.Keys(job.Subroutines)) {
			checkFeatures(job.Subroutines[id].Features, tally)
		}
	}
}

func checkFeatures(features []d350.Feature, tally *fault.Tally) {
	for _, feature := range features {
		line, isLine := feature.(*d350.Line)
		if !isLine || len(line.Steps) == 0 {
			continue
		}
		first, last := line.Steps[0], line.Steps[len(line.Steps)-1]
		if line.Kind == d350.PaintIn && first.Arc == nil && last.Arc == nil && first.To != last.To {
			tally.Add("open-loop", "a paint-in does not end where it starts", "", line.Line)
		}
		if line.Kind == d350.Conductor && line.Width == nil {
			tally.Add("missing-field", "a line has no width", "", line.Line)
		}
	}
}

func checkNetlist(document *d350.Document, tally *fault.Tally) {
	for _, name := range []string{"JOB", "UNITS"} {
		if !slices.ContainsFunc(document.Parameters, func(p d350.Parameter) bool { return p.Name == name }) {
			tally.Add("missing-record", "there is no "+name+" record", "", 1)
		}
	}
	for _, image := range document.Netlist.Images {
		for _, p := range image.Points {
			switch {
			case p.Operation == 327 && p.Drill > 0:
				tally.Add("bad-value", "a surface pad (327) has a hole", "", p.Line)
			case p.Operation == 367 && p.Plated != nil && *p.Plated:
				tally.Add("bad-value", "a tooling hole (367) is plated", "", p.Line)
			case p.Operation == 307 && p.First == 0:
				tally.Add("missing-field", "a blind or buried via (307) has no layers", "", p.Line)
			case p.Mask > 3:
				tally.Add("bad-value", "a solder mask code is above 3", "", p.Line)
			case strings.HasPrefix(p.Net, "NNAME"):
				tally.Add("undefined-reference", "a net alias is not defined", p.Net, p.Line)
			}
		}
	}
}
