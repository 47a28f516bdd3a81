package derived

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Source tables are built from the stored XML: temporarily when a query reads
// them, or in the store once it has asked for them. A store that has them has
// them all, for every design.

// current reports whether stored source tables are those of this build's schema.
func current(stored map[string]string) bool {
	for _, table := range catalog.Source() {
		if !hasColumnsOf(stored[table.Name], table) {
			return false
		}
	}
	return len(stored) == len(catalog.Source())
}

// hasColumnsOf reports whether the SQL of a stored source table is a table's own, but for columns that a user has
// added.
func hasColumnsOf(sql string, table *catalog.Table) bool {
	own := store.SourceTableSQL(table)
	return sql == own || strings.HasPrefix(sql, strings.TrimSuffix(own, ")")+",")
}

// WriteSourceTables puts the source tables in the store, for other tools to read.
func WriteSourceTables(s *store.Store) error {
	return s.Transaction(func() error {
		stored, err := s.SourceTables()
		if err != nil || current(stored) {
			return err
		}
		return rewriteSourceTables(s, stored)
	})
}

// UpdateSourceTables rebuilds the store's source tables, if it has them and the schema has changed since.
func UpdateSourceTables(s *store.Store) error {
	stored, err := s.SourceTables()
	if err != nil || len(stored) == 0 || current(stored) {
		return err
	}
	return rewriteSourceTables(s, stored)
}

// ExtendSourceTables adds a new design to the store's source tables, if it has them.
func ExtendSourceTables(s *store.Store, design string) error {
	stored, err := s.SourceTables()
	if err != nil || len(stored) == 0 {
		return err
	}
	if !current(stored) {
		return rewriteSourceTables(s, stored)
	}
	return fillSourceTables(s, place{s.Conn, "main"}, catalog.Source(), design)
}

// rewriteSourceTables keeps the user's indexes and triggers, and refuses if anything else of theirs would go.
func rewriteSourceTables(s *store.Store, stored map[string]string) error {
	if err := checkRewrite(s, stored); err != nil {
		return err
	}
	const sql = "SELECT tbl_name, name, sql FROM main.sqlite_schema WHERE type IN ('index', 'trigger') AND sql NOT NULL"
	var own []usersObject
	err := s.Conn.Each(sql, func(row []sqlite.Value) error {
		if stored[row[0].Bytes] != "" {
			own = append(own, usersObject{name: row[1].Bytes, sql: row[2].Bytes})
		}
		return nil
	})
	for name := range stored {
		err = cmp.Or(err, s.Conn.Exec("DROP TABLE main."+sqlite.Quote(name)))
	}
	if err != nil {
		return err
	}
	if err := buildSourceTables(s, "main", catalog.Source()); err != nil {
		return err
	}
	for _, object := range own {
		if err := s.Conn.Exec(object.sql); err != nil {
			cause := fmt.Sprintf("your %s does not fit this release's source tables (%v)", object.name, err)
			return &fault.Error{File: s.Path, Cause: cause, Remedy: "drop it in sqlite3"}
		}
	}
	return nil
}

type usersObject struct{ name, sql string }

func checkRewrite(s *store.Store, stored map[string]string) error {
	for _, table := range catalog.Source() {
		name := sqlite.String(table.Name)
		kind, err := s.Conn.One("SELECT type FROM main.sqlite_schema WHERE lower(name) = ? AND type <> 'trigger'", name)
		if err != nil {
			return err
		}
		if kind.Bytes != "" && stored[table.Name] == "" {
			cause := fmt.Sprintf("your %s %s has the name of a source table", kind.Bytes, table.Name)
			return &fault.Error{File: s.Path, Cause: cause, Remedy: "give it another name"}
		}
		err = s.Conn.Each("SELECT name FROM pragma_table_info(?, 'main')", func(row []sqlite.Value) error {
			return checkColumn(s, table, row[0].Bytes)
		}, name)
		if err != nil {
			return err
		}
	}
	return nil
}

// checkColumn refuses a column that has values, and that the table will not have.
func checkColumn(s *store.Store, table *catalog.Table, column string) error {
	if table.Index(column) >= 0 {
		return nil
	}
	used, err := s.Conn.One(fmt.Sprintf("SELECT count(%s) FROM main.%s", sqlite.Quote(column), table.Name))
	if err != nil || used.Int == 0 {
		return err
	}
	cause := fmt.Sprintf("the source tables must be rebuilt, and column %s.%s would be lost", table.Name, column)
	const remedy = "copy its values to a table of your own, and drop the column"
	return &fault.Error{File: s.Path, Cause: cause, Remedy: remedy}
}

func buildSourceTables(s *store.Store, schema string, tables []*catalog.Table) error {
	var create strings.Builder
	for _, table := range tables {
		create.WriteString("CREATE TABLE " + schema + "." + store.SourceTableSQL(table) + ";")
	}
	if err := s.Conn.Exec(create.String()); err != nil {
		return err
	}
	designs, err := store.Select[model.DesignRow](s, "SELECT design, format FROM main.designs ORDER BY rowid")
	if err != nil {
		return err
	}
	for _, design := range designs {
		if !input.FormatNamed(design.Format).HasSourceTables {
			continue
		}
		if err := fillSourceTables(s, place{s.Conn, schema}, tables, design.Design); err != nil {
			return err
		}
	}
	return nil
}

// place is where source tables are.
type place struct {
	conn   *sqlite.Conn
	schema string
}

func fillSourceTables(s *store.Store, into place, tables []*catalog.Table, name string) error {
	design, err := s.Design(name)
	if err != nil || design == nil {
		return err
	}
	format, err := design.Format()
	if err != nil || !format.HasSourceTables {
		return err
	}
	return scanElements(into.conn, design, into.schema, tables)
}
