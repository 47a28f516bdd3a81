package output

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query"
)

// Check is the outcome of query.DB.RunRules, and how to show it.
type Check struct {
	// Findings are those that no waiver covers.
	Findings []query.Finding
	Verdicts []query.Verdict
	// Waived is the result of query.ApplyWaivers, for its remarks.
	Waived query.Waived
	// Strict fails the rules that have not run in full.
	Strict bool
	// Summary gives the verdicts in place of the findings, and Group the worst of each group of like findings.
	Summary, Group bool
}

// Unmet returns the verdicts that fail through Strict alone.
func (c Check) Unmet() (unmet []query.Verdict) {
	for _, verdict := range c.Verdicts {
		if c.Strict && verdict.IsIncomplete() {
			unmet = append(unmet, verdict)
		}
	}
	return unmet
}

func (c Check) boards() int {
	boards := map[[2]string]bool{}
	for _, v := range c.Verdicts {
		boards[[2]string{v.Design, v.Board}] = true
	}
	return len(boards)
}

// designs returns the names of the designs that were checked.
func (c Check) designs() (names []string) {
	seen := map[string]bool{}
	for _, v := range c.Verdicts {
		if !seen[v.Design] {
			names = append(names, v.Design)
		}
		seen[v.Design] = true
	}
	return names
}

func (c Check) title(format Format) string {
	const title = "Manufacturing checks"
	if format != HTML || c.Verdicts == nil {
		return title
	}
	return title + ": " + titleOf(c.designs())
}

// WriteCheck writes findings. As CSV, TSV, JSON or xlsx, they are what query.ReadWaivers reads.
// As HTML they have close-ups from the DB, which must then be able to run query.RenderSQL.
func WriteCheck(ctx context.Context, out io.Writer, db *query.DB, c Check, options Options) error {
	if options.Format != JUnit {
		options.Title = cmp.Or(options.Title, c.title(options.Format))
		return Write(out, options, func(d *Document) error { return d.check(ctx, db, c) })
	}
	tell(options.Warn, c.Waived.Warnings)
	tell(options.Note, c.waiverNotes())
	return testReport{
		Verdicts: c.Verdicts,
		Findings: c.Findings,
		Unmet:    c.Unmet(),
		Warnings: slices.Concat(options.InputWarnings, c.Waived.Warnings),
	}.write(out)
}

// waiverNotes names the waivers that were of no use.
func (c Check) waiverNotes() (notes []string) {
	for _, w := range c.Waived.Stale {
		notes = append(notes, describeStale(w))
	}
	if foreign := c.Waived.Foreign; foreign != nil {
		const text = "%s for other designs or boards, such as %s in row %d of %s; " +
			"clear a row's design and board to apply it here"
		waivers := plural.Count(len(foreign), "waiver") + " are"
		if len(foreign) == 1 {
			waivers = "1 waiver is"
		}
		first := foreign[0]
		name := strings.TrimSpace(first.Design + " " + first.Board)
		notes = append(notes, fmt.Sprintf(text, waivers, name, first.Row, first.File))
	}
	return notes
}

func (d *Document) check(ctx context.Context, db *query.DB, c Check) error {
	d.hideSingles(len(c.designs()), c.boards())
	d.present(&presentation{})
	d.warn(c.Waived.Warnings...)
	d.Note(c.waiverNotes()...)
	if c.Summary {
		return d.Table("Rules", VerdictColumns, mapped(c.Verdicts, VerdictRow))
	}
	if html, isPage := d.writer.(*page); isPage {
		return d.findingsPage(ctx, db, html, c)
	}
	d.annotate("", notRun(c.Verdicts, c.boards() > 1))
	if c.Findings == nil && d.forPeople() {
		return nil
	}
	return d.findings(c)
}

func (d *Document) findings(c Check) error {
	// A person reads the items. A file that may become waivers has the objects and the extent too.
	hasObjects := !d.forPeople()
	columns := slices.Clone(FindingColumns)
	groups := slices.Collect(slices.Chunk(c.Findings, 1))
	if c.Group {
		columns = append(columns, "count")
		groups = query.GroupFindings(c.Findings)
	}
	if hasObjects {
		columns = append(columns, "objects", "extent")
	}
	if len(groups) < len(c.Findings) {
		d.Note("each row is the worst of a group of like findings; --group=false lists them all")
	}
	return d.Table("Findings", columns, mapped(groups, func(group []query.Finding) []query.Value {
		row := FindingRow(group[0])
		if c.Group {
			row = append(row, query.Integer(int64(len(group))))
		}
		if hasObjects {
			row = append(row, textOrNull(group[0].Objects), group[0].Extent)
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
		place(w.Finding))
	if w.Reason != "" {
		text += "; its reason was: " + w.Reason
	}
	return text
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

// NotRun names in one line the rules that did not run in full, if any. Of a single one it gives the reason.
func (c Check) NotRun() string {
	several := c.boards() > 1
	verdicts := slices.DeleteFunc(slices.Clone(c.Verdicts), func(v query.Verdict) bool { return v.Exempt })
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
