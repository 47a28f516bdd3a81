package store

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/query/internal/catalog"
)

// lookups are the indexes beside the one on design that every table has.
var lookups = [...]struct{ table, columns string }{
	{"boards", "design, board"}, {"layers", "design, layer"}, {"components", "design, refdes"}, {"pins", "design, refdes"},
	{"pins", "net"}, {"nets", "net"}, {"tracks", "net"}, {"bom", "design, item"}, {"bom_refs", "design, refdes"},
	{"bom", "mpn"}, {"avl", "mpn"},
}

// index creates the indexes, which is fastest after the first design's rows are in, and updates the planner's statistics.
//
// Without statistics SQLite takes an index on design to be selective, and joins the
// tables of one large design in quadratic time. ANALYZE would read the whole store
// at every load, so the figures come from the counts of rows and of designs.
func (s *Store) index() error {
	var create, figures strings.Builder
	add := func(table, columns string) {
		const rowsPerKey = 4
		name := table + "_by_" + strings.ReplaceAll(columns, ", ", "_")
		fmt.Fprintf(&create, "CREATE INDEX IF NOT EXISTS %s ON %s (%s);", name, table, columns)
		stat := "n"
		for column := range strings.SplitSeq(columns, ", ") {
			switch {
			case column == "design":
				stat += " || ' ' || ((n + d - 1) / d)"
			case columns == column:
				stat += fmt.Sprintf(" || ' ' || min(n, %d + d / 2)", rowsPerKey)
			default:
				stat += fmt.Sprintf(" || ' ' || min((n + d - 1) / d, %d)", rowsPerKey)
			}
		}
		fmt.Fprintf(&figures, "INSERT INTO sqlite_stat1 SELECT '%s', '%s', %s FROM (SELECT coalesce((SELECT max(rowid) FROM main.%[1]s), 1) AS n, ?1 AS d);", table, name, stat)
	}
	add("source_files", "design")
	for _, table := range catalog.Design() {
		if table.Stored != "" && !table.View && table.Name != "designs" && s.wants(table.Name) {
			add(table.Name, "design")
		}
	}
	for _, lookup := range lookups {
		if s.wants(lookup.table) {
			add(lookup.table, lookup.columns)
		}
	}
	designs, err := s.conn.One("SELECT max(1, count(*)) FROM main.designs")
	if err != nil {
		return err
	}
	// Analyzing the schema table makes sqlite_stat1, and afterwards has it read again.
	return s.conn.Exec(create.String()+"ANALYZE main.sqlite_schema; DELETE FROM sqlite_stat1;"+figures.String()+
		"INSERT INTO sqlite_stat1 VALUES ('designs', 'sqlite_autoindex_designs_1', ?1 || ' 1'); ANALYZE main.sqlite_schema", designs)
}
