package d350map

import (
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
)

// validate adds to the parser's departures the rules that reading does not need, and so does not check.
func validate(file *input.File, how input.Validation) (findings []fault.Finding, err error) {
	err = file.Use(func(content io.Reader) error {
		document, err := parse(content, how.Options)
		if err != nil {
			return err
		}
		var tally fault.Tally
		if document.Netlist != nil {
			checkNetlist(document, &tally)
		}
		for _, job := range document.Jobs {
			checkJob(job, &tally)
		}
		findings = slices.Concat(document.Departures, tally.Findings)
		return nil
	})
	return findings, err
}

func checkJob(job *d350.Job, tally *fault.Tally) {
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
			checkTestPoint(p, tally)
		}
	}
}

func checkTestPoint(p d350.TestPoint, tally *fault.Tally) {
	const highestMask = 3
	switch {
	case p.Operation == surfacePad && p.Drill > 0:
		tally.Add("bad-value", "a surface pad (327) has a hole", "", p.Line)
	case p.Operation == toolingHole && maybe(p.Plated).Is(true):
		tally.Add("bad-value", "a tooling hole (367) is plated", "", p.Line)
	case p.Operation == blindVia && p.First == 0:
		tally.Add("missing-field", "a blind or buried via (307) has no layers", "", p.Line)
	case p.Mask > highestMask:
		tally.Add("bad-value", "a solder mask code is above 3", "", p.Line)
	case strings.HasPrefix(p.Net, "NNAME"):
		tally.Add("undefined-reference", "a net alias is not defined", p.Net, p.Line)
	}
}
