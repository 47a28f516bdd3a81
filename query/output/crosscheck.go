package output

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/query"
)

// Crosscheck is the outcome of query.Crosscheck, and how to show it.
type Crosscheck struct {
	*query.CrosscheckResult
	// Details gives a row for each hole, part or net, in place of one for each cause.
	Details bool
	// Strict fails the comparisons that could not be made in full.
	Strict bool
	// Summary gives the comparisons in place of the disagreements.
	Summary bool
}

// Fails reports whether the files disagree, or with Strict could not be compared in full.
func (c Crosscheck) Fails() bool { return c.Disagreements != nil || c.Strict && c.Incomplete() != nil }

// Verdict sums the result up in one line.
func (c Crosscheck) Verdict() string {
	verdict := "the files agree in all that was compared"
	if c.Disagreements != nil {
		verdict = plural.Count(len(c.Disagreements), "disagreement")
	}
	if c.Waived > 0 {
		verdict += fmt.Sprintf("; %d waived", c.Waived)
	}
	if count := len(c.Incomplete()); count > 0 {
		verdict += "; " + plural.Count(count, "comparison") + " not made in full"
	}
	return verdict
}

// Table returns the columns and the rows of the disagreements. As CSV, TSV, JSON or xlsx,
// they are what query.ReadCrosscheckWaivers reads.
func (c Crosscheck) Table() (columns []string, rows [][]query.Value) {
	for _, cause := range c.Disagreements {
		listed := []query.Disagreement{cause}
		if c.Details {
			listed = cause.Details
		}
		for _, d := range listed {
			rows = append(rows, slices.Concat(Texts(d.Kind, d.Item, d.Layer), []query.Value{d.X, d.Y},
				Texts(d.Source, d.Value, d.OtherSource, d.OtherValue, d.Digest)))
		}
	}
	return []string{"kind", "item", "layer", "x", "y", "source", "value", "other_source", "other_value", "digest"}, rows
}

// ComparisonTable returns the columns and the rows of what was compared with what: a row for each two sources.
func (c Crosscheck) ComparisonTable() (columns []string, rows [][]query.Value) {
	for rest := c.Comparisons; len(rest) > 0; {
		first := rest[0]
		var agree, differ, omitted []string
		isOfPair := func(other query.Comparison) bool {
			return other.Source == first.Source && other.OtherSource == first.OtherSource
		}
		for ; len(rest) > 0 && isOfPair(rest[0]); rest = rest[1:] {
			switch {
			case rest[0].Status == query.Failed:
				differ = append(differ, rest[0].Aspect)
			case rest[0].IsWaived:
				differ = append(differ, rest[0].Aspect+" (waived)")
			case rest[0].Status != query.NotRun:
				agree = append(agree, rest[0].Aspect)
			}
			omitted = slices.Concat(omitted, rest[0].Reasons, rest[0].Limits)
		}
		if first.OtherSource == first.Source {
			first.OtherSource = "its own layers"
		}
		rows = append(rows, Texts(first.Source, first.OtherSource,
			strings.Join(agree, ", "), strings.Join(differ, ", "), strings.Join(omitted, "; ")))
	}
	return []string{"source", "other_source", "agree", "differ", "not_compared"}, rows
}

// WriteCrosscheck writes the disagreements. Formats for people end with what was compared with what.
func WriteCrosscheck(ctx context.Context, out io.Writer, c Crosscheck, options Options) error {
	if options.Format == JUnit {
		tell(options.Note, c.Notes)
		return c.testSuites(options.InputWarnings).write(out)
	}
	options.Title = cmp.Or(options.Title, "Cross-check of a board's files")
	return Write(out, options, func(d *Document) error {
		d.present(&presentation{})
		err := d.disagreements(ctx, c)
		d.Note(c.Notes...)
		if err != nil || !c.Summary && !d.forPeople() {
			return err
		}
		columns, rows := c.ComparisonTable()
		return d.Table("What was compared", columns, rows)
	})
}

func (d *Document) disagreements(ctx context.Context, c Crosscheck) error {
	html, isPage := d.writer.(*page)
	if isPage {
		html.Note(strings.ToUpper(c.Verdict()[:1]) + c.Verdict()[1:] + ".")
	}
	if c.Summary || c.Disagreements == nil && d.forPeople() {
		return nil
	}
	columns, rows := c.Table()
	if d.forPeople() {
		// The digest is only for waivers.
		columns = columns[:len(columns)-1]
		for i := range rows {
			rows[i] = rows[i][:len(columns)]
		}
	}
	title := "Disagreements"
	if d.options.Format == XLSX {
		title = "Findings"
	}
	if err := d.Table(title, columns, rows); err != nil || !isPage {
		return err
	}
	for _, cause := range c.Disagreements {
		if err := d.sideBySide(ctx, html, cause); err != nil {
			return err
		}
	}
	return nil
}

// sideBySide shows the first few details of a cause as each file has them, and lists the others.
func (d *Document) sideBySide(ctx context.Context, html *page, cause query.Disagreement) error {
	const maxDrawn, maxListed = 3, 200
	html.heading(cause.Source + ": " + cause.Kind + ", " + cause.Item)
	for _, detail := range cause.Details[:min(len(cause.Details), maxDrawn)] {
		var own, other strings.Builder
		if err := detail.Draw(ctx, &own, &other); err != nil {
			return err
		}
		about := detail.Item
		if detail.X.Kind() != query.KindNull && !strings.HasPrefix(about, "(") {
			about += fmt.Sprintf(" at (%s, %s) mm", detail.X, detail.Y)
		}
		_ = html.put(`<div class="pair">`, "\n")
		html.card(own.String(), detail.Source, about, cmp.Or(detail.Value, "has nothing that the other lacks"))
		html.card(other.String(), detail.OtherSource, about,
			cmp.Or(detail.OtherValue, "has nothing that the other lacks"))
		_ = html.put("</div>\n")
	}
	if len(cause.Details) <= maxDrawn {
		return nil
	}
	var rows [][]query.Value
	for _, detail := range cause.Details[:min(len(cause.Details), maxListed)] {
		rows = append(rows, Texts(detail.Item, detail.Layer, detail.Value, detail.OtherSource, detail.OtherValue))
	}
	if more := len(cause.Details) - maxListed; more > 0 {
		html.Note(fmt.Sprintf("These are the first %d; --details lists the other %d too.", maxListed, more))
	}
	return d.Table("", []string{"item", "layer", "value", "other_source", "other_value"}, rows)
}

// testSuites has a suite for each two sources, and a test for each aspect.
func (c Crosscheck) testSuites(warnings []string) *testSuites {
	all := &testSuites{Name: "boardql crosscheck"}
	var suite *testSuite
	incomplete := c.Incomplete()
	for _, made := range c.Comparisons {
		name := printable.Text(made.Source+" and "+made.OtherSource, "")
		if suite == nil || suite.Name != name {
			suite = &testSuite{Name: name}
			all.Suites = append(all.Suites, suite)
		}
		test := testCase{Name: cmp.Or(made.Aspect, "anything"), Class: name}
		reasons := made.Status + ": " + printable.Text(strings.Join(slices.Concat(made.Reasons, made.Limits), "; "), "")
		isIt := func(other query.Comparison) bool {
			return other.Source == made.Source && other.OtherSource == made.OtherSource && other.Aspect == made.Aspect
		}
		switch {
		case made.Status == query.Failed:
			test.Failure = &testMessage{"the files disagree", c.listOf(made.Aspect)}
		case c.Strict && slices.ContainsFunc(incomplete, isIt):
			test.Failure = &testMessage{Message: reasons}
		case made.IsWaived:
			test.Skipped = &testMessage{Message: "waived: the files disagree, and that has been accepted"}
		case made.Status != query.Passed:
			test.Skipped = &testMessage{Message: reasons}
		}
		suite.Cases = append(suite.Cases, test)
		suite.add(test)
		all.add(test)
	}
	all.Suites[0].Warnings = printable.Text(strings.Join(warnings, "\n"), "\n")
	return all
}

// listOf gives a line for each cause that shows in an aspect.
func (c Crosscheck) listOf(aspect string) string {
	var text strings.Builder
	for _, d := range c.Disagreements {
		if slices.ContainsFunc(d.Details, func(detail query.Disagreement) bool { return detail.Kind == aspect }) {
			line := fmt.Sprintf("%s: %s: %s; %s: %s", d.Item, d.Source, d.Value, d.OtherSource, d.OtherValue)
			text.WriteString(printable.Text(line, "") + "\n")
		}
	}
	return text.String()
}
