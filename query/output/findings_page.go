package output

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query"
)

const (
	// maxFurtherPictures limits the close-ups of a page, besides that of the worst finding of each group.
	maxFurtherPictures = 60
	// A group of more than maxWholeGroup like findings gets only samplePictures.
	maxWholeGroup, samplePictures = 30, 4
)

// findingsPage shows the findings of each rule from close by, and then how each rule fared and every finding.
func (d *Document) findingsPage(ctx context.Context, db *query.DB, html *page, c Check) error {
	html.heading(Tally(c.Verdicts))
	if c.Findings != nil {
		html.colorKey(query.FindingColors())
	}
	groups := query.GroupFindings(c.Findings)
	pictured := picturesPerGroup(groups)
	for i, group := range groups {
		if i == 0 || groups[i-1][0].Rule != group[0].Rule {
			html.ruleHeading(group[0], c.Findings)
		}
		for n, finding := range group[:pictured[i]] {
			lines := captionOf(finding, c.boards() > 1)
			if rest := len(group) - pictured[i]; rest > 0 && n == pictured[i]-1 {
				lines = append(lines, "The table below lists "+plural.Count(rest, "more finding")+" of this kind.")
			}
			var svg strings.Builder
			// A user's rule may name a board that is not there, which costs it only its picture.
			if err := db.RenderFinding(ctx, &svg, finding); ctx.Err() != nil {
				return err
			}
			html.card(svg.String(), finding.Items, lines...)
		}
	}
	err := d.Table("Rules", VerdictColumns, mapped(c.Verdicts, VerdictRow))
	if err != nil || c.Findings == nil {
		return err
	}
	return d.Table("Findings", ExplainedColumns, mapped(c.Findings, ExplainedRow))
}

// picturesPerGroup shares the close-ups evenly among the groups.
func picturesPerGroup(groups [][]query.Finding) []int {
	counts := slices.Repeat([]int{1}, len(groups))
	left := maxFurtherPictures
	for before := 0; left > 0 && left != before; {
		before = left
		for i, group := range groups {
			wanted := len(group)
			if wanted > maxWholeGroup {
				wanted = samplePictures
			}
			if left > 0 && counts[i] < wanted {
				counts[i]++
				left--
			}
		}
	}
	return counts
}

func captionOf(f query.Finding, severalBoards bool) []string {
	lines := []string{f.Explain().Sentence, f.Layer}
	if f.HasPlace() {
		at := fmt.Sprintf("%s at (%s, %s)", f.Layer, toMicron(f.X), toMicron(f.Y))
		lines[1] = strings.TrimSpace(at)
	}
	if severalBoards {
		lines = append(lines, f.Design+" "+f.Board)
	}
	return lines
}

// toMicron rounds a length in millimetres.
func toMicron(v query.Value) query.Value {
	const decimals = 3
	if v.Kind() != query.KindReal {
		return v
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v.Float(), 'f', decimals, 64), 64)
	return query.Real(rounded)
}

// ExplainedColumns are the columns of ExplainedRow.
var ExplainedColumns = []string{"design", "board", "problem", "items", "measured", "limit", "layer", "x", "y", "rule"}

// ExplainedRow returns a finding as a row for people, with its rule's heading and with rounded figures and units.
func ExplainedRow(f query.Finding) []query.Value {
	e := f.Explain()
	row := Texts(f.Design, f.Board, e.Heading, f.Items, e.Measured, e.Limit, f.Layer)
	return append(row, toMicron(f.X), toMicron(f.Y), query.Text(f.Rule))
}

// ruleHeading introduces the findings of one finding's rule.
func (p *page) ruleHeading(first query.Finding, all []query.Finding) {
	total := 0
	for _, f := range all {
		if f.Rule == first.Rule {
			total++
		}
	}
	e := first.Explain()
	reason := strings.TrimSpace(fmt.Sprintf("%s (Rule %s)", e.Reason, first.Rule))
	_ = p.put("<h3>", htmlText(e.Heading), ": ", plural.Count(total, "finding"), "</h3>\n")
	_ = p.put(`<p class="reason">`, htmlText(reason), "</p>\n")
}

func (p *page) colorKey(key []query.Swatch) {
	_ = p.put(`<ul class="key" aria-label="Colors">`)
	for _, swatch := range key {
		_ = p.put(`<li><span style="background:`, swatch.Color, `"></span>`, htmlText(swatch.Meaning), "</li>")
	}
	_ = p.put("</ul>\n")
}
