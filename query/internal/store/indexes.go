package store

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/query/internal/catalog"
)

type index struct {
	table   string
	columns []string
}

// lookups are the indexes beside the one on design that every table has.
var lookups = []index{
	{"boards", []string{"design", "board"}},
	{"layers", []string{"design", "layer"}},
	{"components", []string{"design", "refdes"}},
	{"pins", []string{"design", "refdes"}},
	{"pins", []string{"net"}},
	{"nets", []string{"net"}},
	{"tracks", []string{"net"}},
	{"bom", []string{"design", "item"}},
	{"bom_refs", []string{"design", "refdes"}},
	{"bom", []string{"mpn"}},
	{"avl", []string{"mpn"}},
}

func (i index) name() string { return i.table + "_by_" + strings.Join(i.columns, "_") }

func (i index) createSQL() string {
	return fmt.Sprintf("CREATE INDEX IF NOT EXISTS %s ON %s (%s);", i.name(), i.table, strings.Join(i.columns, ", "))
}

// statisticsSQL estimates the rows for each prefix of the key, from the table's n rows and the store's d designs.
func (i index) statisticsSQL() string {
	const rowsPerKey, rowsPerDesign = 4, "(n + d - 1) / d"
	figures := "n"
	for _, column := range i.columns {
		switch {
		case column == "design":
			figures += " || ' ' || (" + rowsPerDesign + ")"
		case len(i.columns) == 1:
			figures += fmt.Sprintf(" || ' ' || min(n, %d + d / 2)", rowsPerKey)
		default:
			figures += fmt.Sprintf(" || ' ' || min(%s, %d)", rowsPerDesign, rowsPerKey)
		}
	}
	const insert = `INSERT INTO sqlite_stat1 SELECT '%s', '%s', %s
		FROM (SELECT coalesce((SELECT max(rowid) FROM main.%[1]s), 1) AS n, ?1 AS d);`
	return fmt.Sprintf(insert, i.table, i.name(), figures)
}

// Index creates the indexes, which is fastest after the first design's rows are in,
// and updates the planner's statistics.
//
// Without statistics SQLite takes an index on design to be selective, and joins the
// tables of one large design in quadratic time. ANALYZE would read the whole store
// at every load, so the figures come from the counts of rows and of designs.
func (s *Store) Index() error {
	var all []index
	for _, table := range catalog.Stored() {
		if !table.View && table.Name != "designs" {
			all = append(all, index{table.Name, []string{"design"}})
		}
	}
	var create, statistics strings.Builder
	for _, i := range append(all, lookups...) {
		if s.Has(i.table) {
			create.WriteString(i.createSQL())
			statistics.WriteString(i.statisticsSQL())
		}
	}
	statistics.WriteString("INSERT INTO sqlite_stat1 VALUES ('designs', 'sqlite_autoindex_designs_1', ?1 || ' 1');")
	designs, err := s.Conn.One("SELECT max(1, count(*)) FROM main.designs")
	if err != nil {
		return err
	}
	// Analyzing the schema table makes sqlite_stat1, and afterwards has it read again.
	const analyze = "ANALYZE main.sqlite_schema;"
	return s.Conn.Exec(create.String()+analyze+"DELETE FROM sqlite_stat1;"+statistics.String()+analyze, designs)
}
