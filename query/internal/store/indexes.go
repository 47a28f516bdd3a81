package store

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/store/catalog"
)

type index struct {
	table   string
	columns []string
}

// lookups are the indexes beside the one that every table has, on its design and its board.
// Boards and revisions share their names, so a key has both wherever built-in SQL joins by it.
var lookups = []index{
	{"layers", []string{"design", "layer"}},
	{"components", []string{"design", "refdes", "board"}},
	{"pins", []string{"design", "refdes", "board"}},
	{"pins", []string{"net", "design", "board"}},
	{"nets", []string{"net", "design", "board"}},
	{"tracks", []string{"net"}},
	{"bom", []string{"design", "item", "bom"}},
	{"bom_refs", []string{"design", "refdes", "board"}},
	{"bom_refs", []string{"design", "item", "bom"}},
	{"bom", []string{"mpn"}},
	{"avl", []string{"mpn"}},
}

// retired are indexes that earlier releases made, and that longer keys have replaced.
var retired = []string{
	"components_by_design_refdes", "pins_by_design_refdes", "pins_by_net", "nets_by_net", "bom_by_design_item",
	"bom_refs_by_design_refdes",
}

func (i index) name() string { return i.table + "_by_" + strings.Join(i.columns, "_") }

func (i index) createSQL() string {
	return fmt.Sprintf("CREATE INDEX IF NOT EXISTS %s ON %s (%s);", i.name(), i.table, strings.Join(i.columns, ", "))
}

// statisticsSQL estimates the rows for each prefix of the key, from the table's n rows and the store's d designs
// and b boards.
func (i index) statisticsSQL() string {
	const rowsPerKey = 4
	figures := "n"
	// A name may be on about half of the boards that the key has not yet ruled out.
	boards := "b"
	named := false
	for _, column := range i.columns {
		switch column {
		case "design":
			boards = "b / d"
		case "board", "bom":
			boards = "1"
		default:
			named = true
		}
		rows := "(n * (" + boards + ") + b - 1) / b"
		if named {
			rows = fmt.Sprintf("min(%s, %d + %s / 2)", rows, rowsPerKey, boards)
		}
		figures += " || ' ' || max(1, " + rows + ")"
	}
	const insert = `INSERT INTO sqlite_stat1 SELECT '%s', '%s', %s
		FROM (SELECT coalesce((SELECT max(rowid) FROM main.%[1]s), 1) AS n, ?1 AS d, ?2 AS b);`
	return fmt.Sprintf(insert, i.table, i.name(), figures)
}

// Index creates the indexes that are missing, and updates the planner's statistics.
//
// Without statistics SQLite takes an index on design to be selective, and joins the
// tables of one large design in quadratic time. ANALYZE would read the whole store
// at every load, so the figures come from the counts of rows and of designs.
func (s *Store) Index() error {
	designs, err := s.Conn.One("SELECT max(1, count(*)) FROM main.designs")
	if err != nil {
		return err
	}
	boards, err := s.Conn.One("SELECT max(?1, count(*)) FROM main.boards", designs)
	if err != nil {
		return err
	}
	const severalBoards = 8
	wanted, unwanted := indexes(boards.Int-designs.Int >= severalBoards)
	var create, statistics strings.Builder
	for _, name := range unwanted {
		create.WriteString("DROP INDEX IF EXISTS main." + name + ";")
	}
	for _, i := range wanted {
		if s.Has(i.table) {
			create.WriteString(i.createSQL())
			statistics.WriteString(i.statisticsSQL())
		}
	}
	statistics.WriteString("INSERT INTO sqlite_stat1 VALUES ('designs', 'sqlite_autoindex_designs_1', ?1 || ' 1');")
	// Analyzing the schema table makes sqlite_stat1, and afterwards has it read again.
	const analyze = "ANALYZE main.sqlite_schema;"
	sql := create.String() + analyze + "DELETE FROM sqlite_stat1;" + statistics.String() + analyze
	return s.Conn.Exec(sql, designs, boards)
}

// IndexOnce is Index for a store that has never had it. It suits the middle of a load, when the counts that choose
// the indexes are not final.
func (s *Store) IndexOnce() error {
	indexed, err := s.Conn.One("SELECT count(*) FROM main.sqlite_schema WHERE name = 'sqlite_stat1'")
	if err != nil || indexed.Int > 0 {
		return err
	}
	return s.Index()
}

// bulky are the tables in which a board's name in an index would take a tenth of the store.
var bulky = []string{"pads", "tracks", "shapes", "test_points"}

// indexes lists those that a store should have, and names those that it should not.
// The bulky tables are keyed by board only where designs have many boards.
func indexes(manyBoards bool) (wanted []index, unwanted []string) {
	unwanted = slices.Clone(retired)
	for _, table := range catalog.Stored() {
		byDesign, byBoard := index{table.Name, []string{"design"}}, index{table.Name, []string{"design", "board"}}
		switch {
		case table.View || table.Name == "designs":
		case table.Index("board") < 0:
			wanted = append(wanted, byDesign)
		case slices.Contains(bulky, table.Name) && !manyBoards:
			wanted = append(wanted, byDesign)
			unwanted = append(unwanted, byBoard.name())
		default:
			wanted = append(wanted, byBoard)
			unwanted = append(unwanted, byDesign.name())
		}
	}
	return append(wanted, lookups...), unwanted
}
