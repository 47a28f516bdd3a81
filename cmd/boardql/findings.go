package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// checked is the outcome of a check.
type checked struct {
	db       *query.DB
	boards   int
	findings []query.Finding
	verdicts []query.Verdict
	waived   query.Waived
	// unmet has the verdicts that fail --strict.
	unmet []query.Verdict
}

// waiverNotes names the waivers that were of no use.
func (c checked) waiverNotes() (notes []string) {
	for _, w := range c.waived.Stale {
		notes = append(notes, describeStale(w))
	}
	if foreign := c.waived.Foreign; foreign != nil {
		const text = "%d waiver(s) are for other designs or boards, such as %s in row %d of %s; " +
			"clear a row's design and board to apply it here"
		first := foreign[0]
		name := strings.TrimSpace(first.Design + " " + first.Board)
		notes = append(notes, fmt.Sprintf(text, len(foreign), name, first.Row, first.File))
	}
	return notes
}

func (p *printer) checked(ctx context.Context, c checked, how checking) error {
	designs := map[string]bool{}
	for _, v := range c.verdicts {
		designs[v.Design] = true
	}
	p.hideSingles(len(designs), c.boards)
	p.warn(c.waived.Warnings...)
	p.note(c.waiverNotes()...)
	if how.summary {
		return p.table("Rules", output.VerdictColumns, mapped(c.verdicts, output.VerdictRow))
	}
	page, isPage := p.Writer.(*output.Page)
	for _, text := range notRun(c.verdicts, c.boards > 1) {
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
	// A person reads the items. A file that may become waivers has the objects and the extent too.
	hasObjects := !p.forPeople()
	columns := slices.Clone(output.FindingColumns)
	groups := slices.Collect(slices.Chunk(c.findings, 1))
	if how.group {
		columns = append(columns, "count")
		groups = query.GroupFindings(c.findings)
	}
	if hasObjects {
		columns = append(columns, "objects", "extent")
	}
	if len(groups) < len(c.findings) {
		p.note("each row is the worst of a group of like findings; --group=false lists them all")
	}
	return p.table("Findings", columns, mapped(groups, func(group []query.Finding) []query.Value {
		row := output.FindingRow(group[0])
		if how.group {
			row = append(row, query.Integer(int64(len(group))))
		}
		if hasObjects {
			row = append(row, output.TextOrNull(group[0].Objects), group[0].Extent)
		}
		return row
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
		output.Place(w.Finding))
	if w.Reason != "" {
		text += "; its reason was: " + w.Reason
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
		lines := []string{worst.Items, strings.TrimSpace(output.Place(worst))}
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

// summariseNotRun names in one line the rules that did not run in full. Of a single one it gives the reason.
func summariseNotRun(verdicts []query.Verdict, several bool) string {
	verdicts = slices.DeleteFunc(slices.Clone(verdicts), func(v query.Verdict) bool { return v.Exempt })
	notes := notRun(verdicts, several)
	if len(notes) <= 1 {
		return strings.Join(notes, "")
	}
	var parts []string
	for _, isPartial := range []bool{false, true} {
		var rules []string
		for _, v := range verdicts {
			if v.Reasons != nil && isPartial == (v.Status != query.NotRun) && !slices.Contains(rules, v.Rule) {
				rules = append(rules, v.Rule)
			}
		}
		status := query.NotRun
		if isPartial {
			status = query.PartlyRun
		}
		if several {
			status += " on some board"
		}
		if rules != nil {
			parts = append(parts, status+": "+strings.Join(rules, ", "))
		}
	}
	return strings.Join(parts, "; ") + "; --summary gives the reasons"
}
