package main

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/query"
)

const tablesIntroduction = `# Tables and functions

The design tables are the same for every format. ` + "`boardql tables [TABLE]`" + ` prints this page, and
also the [source tables](source-tables.md).

- Lengths are millimetres rounded to 1e-6, and angles are degrees counter-clockwise in [0, 360).
  Y is up, seen from the top, in the board's own coordinates.
- A placement rotates first, then mirrors X.
- Missing data is NULL. Booleans are 0 or 1, and enumerations are in lower case.
- A join reads ` + "`USING (design, board, refdes)`" + `. A board's rows appear once, however often a panel repeats it.
- A BLOB column is [geometry](geometry.md).
`

const functionsIntroduction = `
## Functions

These are added to SQLite's own. ` + "`COLLATE natsort`" + ` sorts R2 before R10.

| function | result |
| --- | --- |
`

// tablesPage has the same source as `boardql tables`.
func tablesPage() string {
	var page strings.Builder
	page.WriteString(tablesIntroduction)
	for _, table := range query.Tables() {
		if table.Kind == "source" {
			continue
		}
		if table.Kind == "derived" {
			table.Doc += " Derived on demand, and not stored."
		}
		fmt.Fprintf(&page, "\n## %s\n\n%s\n\n", table.Name, table.Doc)
		page.WriteString("| column | type | unit | meaning |\n| --- | --- | --- | --- |\n")
		for _, c := range table.Columns {
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", c.Name, c.Type, c.Unit, c.Doc)
		}
	}
	page.WriteString(functionsIntroduction)
	for _, f := range query.Functions() {
		fmt.Fprintf(&page, "| `%s(%s)` | %s |\n", f.Name, f.Arguments, f.Doc)
	}
	return page.String()
}
