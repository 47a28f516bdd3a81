package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/diagnostic"
)

const diagnosticsIntroduction = `# Diagnostics

The table ` + "`diagnostics`" + ` counts each kind of irregularity in a file. A warning means that an answer may be
wrong, and is printed; an info is not. Braces mark placeholders.
`

// diagnosticsPage lists the kinds that package query's formats declare.
func diagnosticsPage() string {
	kinds := diagnostic.All()
	slices.SortFunc(kinds, func(a, b *diagnostic.Kind) int {
		return cmp.Or(
			cmp.Compare(a.Family, b.Family),
			cmp.Compare(b.Severity, a.Severity),
			cmp.Compare(a.Code, b.Code),
			cmp.Compare(a.Message, b.Message),
		)
	})
	var page strings.Builder
	page.WriteString(diagnosticsIntroduction)
	for i, kind := range kinds {
		if i == 0 || kind.Family != kinds[i-1].Family {
			fmt.Fprintf(&page, "\n## %s\n\n| severity | code | message |\n| --- | --- | --- |\n", kind.Family)
		}
		fmt.Fprintf(&page, "| %s | `%s` | %s |\n", kind.Severity, kind.Code, kind.Message)
	}
	return page.String()
}
