package query

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/query/internal/checks/findings"
)

// Waiver is a finding that has been accepted.
type Waiver struct {
	Finding
	Reason string
	// File and Row say where it is written. Rows count from 1, after the heading.
	File string
	Row  int
}

// WaiveOptions says how waivers apply.
type WaiveOptions struct {
	// ExactDesigns keeps a waiver to the design that it names. Set it when Options.Designs chose the designs.
	// Otherwise the waivers of a design that is not checked may be taken for those of a new export of it.
	ExactDesigns bool
	// FixedOrigin keeps a waiver to its place, even if most findings have moved alike.
	FixedOrigin bool
}

// Waived is the result of ApplyWaivers.
type Waived struct {
	// Left are the findings that no waiver covers.
	Left []Finding
	// Stale are the waivers that match nothing though their rule has run, and Foreign those for other designs.
	Stale, Foreign []Waiver
	// Warnings says where a waiver may cover more than was accepted.
	Warnings []string
}

// Waive is ApplyWaivers without options, for a program that has no use for the warnings.
func Waive(waivers []Waiver, found []Finding, verdicts []Verdict) (left []Finding, stale []Waiver) {
	result := ApplyWaivers(waivers, found, verdicts, WaiveOptions{})
	return result.Left, result.Stale
}

// ApplyWaivers takes the findings that are waived out of the results of Check, and amends the verdicts to match.
func ApplyWaivers(waivers []Waiver, found []Finding, verdicts []Verdict, options WaiveOptions) (result Waived) {
	accepted := make([]findings.Finding, len(waivers))
	for i, w := range waivers {
		accepted[i] = w.plain()
	}
	var boards []findings.Scope
	cards := map[string]*scorecard{}
	for i, v := range verdicts {
		boards = append(boards, findings.Scope{Design: v.Design, Board: v.Board})
		cards[v.Rule] = cmp.Or(cards[v.Rule], &scorecard{})
		cards[v.Rule].enter(&verdicts[i])
	}
	scopes := findings.NewScopes(boards, accepted, options.ExactDesigns)
	waive := findings.Waive
	if options.FixedOrigin {
		waive = findings.WaiveInPlace
	}
	outcome := waive(accepted, plainFindings(found), scopes)
	unmeasured := make([]bool, len(waivers))
	for i, w := range outcome.Covers {
		if w == findings.NotWaived {
			result.Left = append(result.Left, found[i])
			continue
		}
		if card := cards[found[i].Rule]; card != nil {
			card.waive(found[i])
		}
		unmeasured[w] = waivers[w].Measured.Kind() == KindNull && found[i].Measured.Kind() != KindNull
	}
	for i, w := range waivers {
		holds := scopes.Of(&accepted[i])
		if holds == nil {
			result.Foreign = append(result.Foreign, w)
		} else if !outcome.Matches[i] && cards[w.Rule].hasRunOn(holds) {
			result.Stale = append(result.Stale, w)
		}
	}
	result.Warnings = slices.Concat(
		warnOfRows(waivers, unmeasured, "no measured value, so a finding is accepted however much worse it gets"),
		warnOfRows(waivers, outcome.Stretched, "no objects, so other places between the same things are accepted too, "+
			"even new ones; write the waivers again with this release"))
	for _, move := range outcome.Moves {
		const text = "the findings of %s match their waivers only after a shift by (%g, %g) mm; " +
			"check that its origin has moved so"
		name := strings.TrimSpace(move.Design + " " + move.Board)
		result.Warnings = append(result.Warnings, fmt.Sprintf(text, name, move.By.X, move.By.Y))
	}
	return result
}

// hasRunOn reports whether the rule of a card, which may be nil, has run on any of some boards.
func (c *scorecard) hasRunOn(boards []findings.Scope) bool {
	hasRun := func(v *Verdict) bool { return v.Status != NotRun }
	return c != nil && slices.ContainsFunc(boards, func(b findings.Scope) bool {
		return slices.ContainsFunc(c.about(b.Design, b.Board), hasRun)
	})
}

// warnOfRows gives one warning for each file that has rows with a lack.
func warnOfRows(waivers []Waiver, marked []bool, lack string) (warnings []string) {
	const maxShown = 10
	var files []string
	rows := map[string][]string{}
	for i, w := range waivers {
		if !marked[i] {
			continue
		}
		if rows[w.File] == nil {
			files = append(files, w.File)
		}
		rows[w.File] = append(rows[w.File], strconv.Itoa(w.Row))
	}
	for _, file := range files {
		list := strings.Join(rows[file][:min(len(rows[file]), maxShown)], ", ")
		if more := len(rows[file]) - maxShown; more > 0 {
			list += fmt.Sprintf(" and %d more", more)
		}
		warnings = append(warnings, fmt.Sprintf("%s: row %s: %s", file, list, lack))
	}
	return warnings
}
