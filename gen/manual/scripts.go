package main

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/query"
)

const reportsIntroduction = `# Reports

Run one with ` + "`boardql report NAME INPUT...`, and set parameters with `--param name=value`" + `.
See also [how reports count](report-details.md) and [how to write one](../how-to/write-a-report.md).
`

const rulesIntroduction = `# Rules

See also [how to check a design](../how-to/check-a-design.md), [how rules measure](rule-details.md) and
[how to write one](../how-to/write-a-report.md#a-rule).
`

// reportsPage has the same source as `boardql report --help`.
func reportsPage() string {
	var page strings.Builder
	page.WriteString(reportsIntroduction)
	for _, report := range query.Reports() {
		fmt.Fprintf(&page, "\n## %s\n\n%s\n", report.Name(), report.Doc())
		for i, p := range report.Params() {
			if i == 0 {
				page.WriteString("\n| parameter | meaning |\n| --- | --- |\n")
			}
			fmt.Fprintf(&page, "| %s | %s |\n", formatParam(p), p.Doc)
		}
	}
	return page.String()
}

// rulesPage has the same source as `boardql check --help`.
func rulesPage() string {
	return rulesIntroduction +
		"\n## Default rules\n\n" + rulesTable(query.Rules()) +
		"\n## Optional rules\n\nAdd these with `--all`, or select them with `--rule`. " +
		"`height_limit` and `net_clearance` are added by\ntheir parameters instead.\n\n" +
		rulesTable(query.FurtherRules())
}

func rulesTable(rules []*query.Script) string {
	var table strings.Builder
	table.WriteString("| rule | finds | parameters |\n| --- | --- | --- |\n")
	for _, rule := range rules {
		var params []string
		for _, p := range rule.Params() {
			params = append(params, formatParam(p)+": "+p.Doc)
		}
		fmt.Fprintf(&table, "| `%s` | %s | %s |\n", rule.Name(), rule.Doc(), strings.Join(params, "<br>"))
	}
	return table.String()
}

// formatParam gives a parameter's name, and its default if it has one.
func formatParam(p query.ParamInfo) string {
	if value := p.Default.String(); value != "" {
		return "`" + p.Name + "=" + value + "`"
	}
	return "`" + p.Name + "`"
}
