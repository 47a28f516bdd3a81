package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/boardql/boardql/cmd/boardql/internal/output"
	"github.com/boardql/boardql/query"
)

// checked is the outcome of a check.
type checked struct {
	db       *query.DB
	boards   int
	findings []query.Finding
	verdicts []query.Verdict
	stale    []query.Waiver
}

func (p *printer) checked(ctx context.Context, c checked, how checking) error {
	designs := map[string]bool{}
	for _, v := range c.verdicts {
		designs[v.Design] = true
	}
	p.hideSingles(len(designs), c.boards)
	for _, w := range c.stale {
		p.note(describeStale(w))
	}
	if how.summary {
		return p.table("Rules", output.VerdictColumns, mapped(c.verdicts, output.VerdictRow))
	}
	page, isPage := p.Writer.(*output.Page)
	for _, text := range notRun(c.verdicts, c.boards > 1) {
		p.app.say("note: ", text)
		// A page has these in its table of rules.
		if document, hasRoom := p.Writer.(output.Annotated); hasRoom && !isPage {
			document.Note(text)
		}
	}
	if isPage {
		return p.findingsPage(ctx, page, c)
	}
	if c.findings == nil && p.forPeople() {
		return nil
	}
	if !how.group {
		return p.table("Findings", output.FindingColumns, mapped(c.findings, output.FindingRow))
	}
	groups := query.GroupFindings(c.findings)
	if len(groups) < len(c.findings) {
		p.note("each row is the worst of a group of like findings; --group=false lists them all")
	}
	return p.table("Findings", append(output.FindingColumns, "count"),
		mapped(groups, func(group []query.Finding) []query.Value {
			return append(output.FindingRow(group[0]), query.Integer(int64(len(group))))
		}))
}

func mapped[T any](items []T, row func(T) []query.Value) (rows [][]query.Value) {
	for _, item := range items {
		rows = append(rows, row(item))
	}
	return rows
}

func describeStale(w query.Waiver) string {
	text := fmt.Sprintf("%s: the waiver in row %d no longer matches: %s, %s%s", w.File, w.Row, w.Rule, w.Items,
		placeOf(w.Finding))
	if w.Reason != "" {
		text += "; its reason was: " + w.Reason
	}
	return text
}

func placeOf(f query.Finding) (text string) {
	if f.Layer != "" {
		text = " on " + f.Layer
	}
	if f.HasPlace() {
		text += fmt.Sprintf(" at (%s, %s)", f.X, f.Y)
	}
	return text
}

// findingsPage shows the worst of each group from close by, and then how each rule fared and every finding.
func (p *printer) findingsPage(ctx context.Context, page *output.Page, c checked) error {
	page.Heading(output.Tally(c.verdicts))
	for _, group := range query.GroupFindings(c.findings) {
		worst := group[0]
		var svg strings.Builder
		if worst.HasPlace() {
			// A user's rule may name a board that is not there, which costs it only its picture.
			if err := c.db.RenderFinding(ctx, &svg, worst); ctx.Err() != nil {
				return err
			}
		}
		lines := []string{worst.Items, strings.TrimSpace(placeOf(worst))}
		if worst.Measured.Kind() != query.KindNull {
			lines = append(lines, fmt.Sprintf("The worst measures %s, and the limit is %s.", worst.Measured,
				worst.Limit))
		}
		if c.boards > 1 {
			lines = append(lines, worst.Design+" "+worst.Board)
		}
		page.Card(svg.String(), fmt.Sprintf("%s × %d", worst.Rule, len(group)), lines...)
	}
	err := p.table("Rules", output.VerdictColumns, mapped(c.verdicts, output.VerdictRow))
	if err != nil || c.findings == nil {
		return err
	}
	return p.table("Findings", output.FindingColumns, mapped(c.findings, output.FindingRow))
}

func notRun(verdicts []query.Verdict, several bool) (notes []string) {
	for _, v := range verdicts {
		where, how := "", "not run"
		if several {
			where = " on " + strings.TrimSpace(v.Design+" "+v.Board)
		}
		if v.Status != query.NotRun {
			how = "not run everywhere"
		}
		if v.Reasons != nil {
			notes = append(notes, fmt.Sprintf("%s: %s%s: %s", v.Rule, how, where, strings.Join(v.Reasons, "; ")))
		}
	}
	return notes
}
