package output

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query"
)

// The columns of FindingRow and of VerdictRow.
var (
	FindingColumns = []string{"design", "board", "rule", "layer", "x", "y", "items", "measured", "limit"}
	VerdictColumns = []string{"design", "board", "rule", "status", "findings", "reason"}
)

// FindingRow returns a finding as a row.
func FindingRow(f query.Finding) []query.Value {
	row := Texts(f.Design, f.Board, f.Rule, f.Layer)
	return append(row, f.X, f.Y, textOrNull(f.Items), f.Measured, f.Limit)
}

// VerdictRow returns a verdict as a row.
func VerdictRow(v query.Verdict) []query.Value {
	row := Texts(v.Design, v.Board, v.Rule, v.Status)
	return append(row, query.Integer(int64(v.Findings)), textOrNull(strings.Join(v.Reasons, "; ")))
}

// Texts makes a row, with NULL for what is empty.
func Texts(values ...string) []query.Value {
	row := make([]query.Value, len(values))
	for i, value := range values {
		row[i] = textOrNull(value)
	}
	return row
}

// textOrNull returns NULL for an empty text.
func textOrNull(text string) query.Value {
	if text == "" {
		return query.Value{}
	}
	return query.Text(text)
}

// Tally counts the findings, and the rules of each status.
func Tally(verdicts []query.Verdict) string {
	counts := map[string]int{}
	var findings, waived int
	for _, v := range verdicts {
		counts[v.Status]++
		findings += v.Findings
		waived += v.Waived
	}
	var parts []string
	for _, status := range []string{query.Failed, query.Passed, query.PartlyRun, query.NotRun} {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprint(counts[status], " ", status))
		}
	}
	text := plural.Count(findings, "finding")
	if waived > 0 {
		text += fmt.Sprint(", and ", waived, " waived")
	}
	return text + "; rules: " + strings.Join(parts, ", ")
}

// place says where a finding is, to follow its items.
func place(f query.Finding) (text string) {
	if f.Layer != "" {
		text = " on " + f.Layer
	}
	if f.HasPlace() {
		text += fmt.Sprintf(" at (%s, %s)", f.X, f.Y)
	}
	return text
}
