package derived

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// lazySources makes source tables that read a design's file only when a query reaches that design.
// They are virtual tables. The rows so far are in a database of their own, which no rollback touches.
type lazySources struct {
	store *store.Store
	// kept is nil until a table is made.
	kept   *sqlite.Conn
	tables []*lazyTable
	// modules has the tables whose module the store's connection has.
	modules map[*catalog.Table]bool
	// names lists every design, once a query has needed them all.
	names []string
}

type lazyTable struct {
	*catalog.Table
	filled map[string]bool
	// searches has a statement for each list of conditions, and with it comes an index.
	searches map[string]*sqlite.Stmt
}

const lazyPrefix = "lazy_"

// suits reports whether a script could gain by lazy tables, and does nothing that they cannot.
func (l *lazySources) suits(names []string) (bool, error) {
	needsWhole := func(name string) bool {
		return slices.Contains([]string{"index", "insert", "update", "delete", "alter", "trigger", "rowid"}, name)
	}
	if !slices.Contains(names, "design") || slices.ContainsFunc(names, needsWhole) {
		return false, nil
	}
	second, err := l.store.Conn.One("SELECT 1 FROM main.designs LIMIT 1 OFFSET 1")
	return second.Int == 1, err
}

func (l *lazySources) find(table *catalog.Table) *lazyTable {
	if i := slices.IndexFunc(l.tables, func(t *lazyTable) bool { return t.Table == table }); i >= 0 {
		return l.tables[i]
	}
	return nil
}

// create makes a temporary source table.
func (l *lazySources) create(table *catalog.Table) error {
	if !l.modules[table] {
		if err := l.store.Conn.AddTableFunction(l.module(table)); err != nil {
			return err
		}
		l.modules[table] = true
	}
	if _, err := l.keep(table); err != nil {
		return err
	}
	return l.store.Conn.Exec("CREATE VIRTUAL TABLE temp." + table.Name + " USING " + lazyPrefix + table.Name)
}

// keep makes room for a table's rows.
func (l *lazySources) keep(table *catalog.Table) (_ *lazyTable, err error) {
	if known := l.find(table); known != nil {
		return known, nil
	}
	if l.kept == nil {
		l.kept, err = sqlite.Open(context.Background(), "memory", sqlite.InMemory)
		if err != nil {
			return nil, err
		}
	}
	if err := l.kept.Exec("CREATE TABLE " + store.SourceTableSQL(table)); err != nil {
		return nil, err
	}
	t := &lazyTable{Table: table, filled: map[string]bool{}, searches: map[string]*sqlite.Stmt{}}
	l.tables = append(l.tables, t)
	return t, nil
}

// dropAll drops the virtual tables, so that whole ones can take their place.
func (l *lazySources) dropAll() error {
	if len(l.modules) == 0 {
		return nil
	}
	present, err := objects(l.store, "temp")
	for table := range l.modules {
		if err == nil && strings.HasSuffix(present[table.Name], " USING "+lazyPrefix+table.Name) {
			err = l.store.Conn.Exec("DROP TABLE temp." + table.Name)
		}
	}
	return err
}

// forget frees the rows.
func (l *lazySources) forget() {
	for _, t := range l.tables {
		for _, stmt := range t.searches {
			stmt.Close()
		}
	}
	if l.kept != nil {
		l.kept.Close()
	}
	l.kept = nil
	l.tables = nil
	l.names = nil
}

// fill reads a design into all the tables that lack it, or into none.
func (l *lazySources) fill(design string) error {
	var lacking []*catalog.Table
	for _, t := range l.tables {
		if !t.filled[design] {
			lacking = append(lacking, t.Table)
		}
	}
	if lacking == nil {
		return nil
	}
	if err := fillSourceTables(l.store, place{l.kept, "main"}, lacking, design); err != nil {
		l.forget()
		return err
	}
	for _, t := range l.tables {
		t.filled[design] = true
	}
	return nil
}

func (l *lazySources) module(table *catalog.Table) sqlite.TableFunction {
	const scanCost, designShare, keyShare, valueShare, maxFilters = 1e8, 100, 1e5, 100, 30
	f := sqlite.TableFunction{Name: lazyPrefix + table.Name, Cost: scanCost, Filters: map[int]float64{}, Module: true}
	for i, column := range table.Columns {
		f.Columns = append(f.Columns, sqlite.Quote(column.Name)+" "+string(column.Type))
		switch {
		case column.Name == "design":
			f.Filters[i] = designShare
		case column.Name == "id" || column.Name == "parent_id":
			f.Filters[i] = keyShare
		case i < maxFilters:
			f.Filters[i] = valueShare
		}
	}
	f.Open = func(given []*sqlite.Value) (sqlite.Cursor, error) { return l.open(table, given) }
	return f
}

// lazyCursor implements sqlite.Cursor.
type lazyCursor struct {
	sources *lazySources
	table   *catalog.Table
	// designs are those still to come. A row must have the values in the columns, of which the first is the design.
	designs []string
	columns []string
	values  []sqlite.Value
	// rows starts with the current one. Each has its rowid after its columns.
	rows [][]sqlite.Value
}

func (l *lazySources) open(table *catalog.Table, given []*sqlite.Value) (_ sqlite.Cursor, err error) {
	c := &lazyCursor{sources: l, table: table, columns: []string{"design"}, values: []sqlite.Value{{}}}
	for i, column := range table.Columns {
		// A value of another kind than its column's is left for SQLite to compare.
		value := given[i]
		switch {
		case value == nil:
		case value.Kind == sqlite.Null:
			return c, nil
		case (value.Kind == sqlite.Text) != (column.Type == catalog.Text):
		case i == 0:
			c.designs = []string{strings.Clone(value.Bytes)}
		default:
			value.Bytes = strings.Clone(value.Bytes)
			c.columns = append(c.columns, sqlite.Quote(column.Name))
			c.values = append(c.values, *value)
		}
	}
	if c.designs != nil {
		return c, nil
	}
	if l.names == nil {
		l.names, err = l.store.Names()
	}
	c.designs = l.names
	return c, err
}

func (c *lazyCursor) Next() (bool, error) {
	c.rows = c.rows[min(1, len(c.rows)):]
	for ; len(c.rows) == 0 && len(c.designs) > 0; c.designs = c.designs[1:] {
		if err := c.read(c.designs[0]); err != nil {
			return false, err
		}
	}
	return len(c.rows) > 0, nil
}

// read takes the wanted rows of one design.
func (c *lazyCursor) read(design string) error {
	l := c.sources
	t, err := l.keep(c.table)
	if err != nil {
		return err
	}
	defer l.kept.Within(l.store.Conn.Context())()
	if err := l.fill(design); err != nil {
		return err
	}
	stmt, err := t.search(l.kept, c.columns)
	if err != nil {
		return err
	}
	c.values[0] = sqlite.String(design)
	return stmt.Each(func(row []sqlite.Value) error {
		c.rows = append(c.rows, slices.Clone(row))
		return nil
	}, c.values...)
}

// search returns the statement that finds rows by some columns.
func (t *lazyTable) search(kept *sqlite.Conn, columns []string) (_ *sqlite.Stmt, err error) {
	key := strings.Join(columns, ", ")
	if t.searches[key] != nil {
		return t.searches[key], nil
	}
	index := fmt.Sprintf("%s_%d", t.Name, len(t.searches))
	if err := kept.Exec(fmt.Sprintf("CREATE INDEX %s ON %s (%s)", index, t.Name, key)); err != nil {
		return nil, err
	}
	const sql = "SELECT *, rowid FROM %s INDEXED BY %s WHERE %s = ?"
	stmt, err := kept.Prepare(fmt.Sprintf(sql, t.Name, index, strings.Join(columns, " = ? AND ")))
	if err == nil {
		t.searches[key] = stmt
	}
	return stmt, err
}

func (c *lazyCursor) RowID() int64 { return c.rows[0][len(c.table.Columns)].Int }

func (c *lazyCursor) Column(i int) (sqlite.Value, error) { return c.rows[0][i], nil }
