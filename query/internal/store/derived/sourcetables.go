package derived

import (
	"strings"

	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sqlite"
	"github.com/boardql/boardql/query/internal/store"
)

// Source tables are built from the stored XML: temporarily when a query reads
// them, or in the store once it has asked for them. A store that has them has
// them all, for every design.

// current reports whether stored source tables are those of this build's schema.
func current(stored map[string]string) bool {
	for _, table := range catalog.Source() {
		if stored[table.Name] != store.SourceTableSQL(table) {
			return false
		}
	}
	return len(stored) == len(catalog.Source())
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

// UpdateSourceTables makes the store's source tables anew, if it has them and the schema has changed since.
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
	return fillSourceTables(s, "main", catalog.Source(), design)
}

func rewriteSourceTables(s *store.Store, stored map[string]string) error {
	for name := range stored {
		if err := s.Conn.Exec("DROP TABLE main." + sqlite.Quote(name)); err != nil {
			return err
		}
	}
	return buildSourceTables(s, "main", catalog.Source())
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
		if err := fillSourceTables(s, schema, tables, design.Design); err != nil {
			return err
		}
	}
	return nil
}

func fillSourceTables(s *store.Store, schema string, tables []*catalog.Table, name string) error {
	design, err := s.Design(name)
	if err != nil || design == nil {
		return err
	}
	format, err := design.Format()
	if err != nil || !format.HasSourceTables {
		return err
	}
	return scanElements(s.Conn, design, schema, tables)
}
