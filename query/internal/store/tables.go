package store

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Selection names the stored tables and views that a store in memory has. Nil means all.
// The others do not exist in it, so that reading one is an error and never an empty result.
type Selection map[string]bool

// Has reports whether the store has a stored table or view.
func (s *Store) Has(table string) bool { return s.selection == nil || s.selection[table] }

func (s *Store) createTables() error {
	var sql strings.Builder
	fmt.Fprintf(&sql, "PRAGMA application_id = %d;", input.ApplicationID)
	for _, table := range catalog.Stored() {
		if s.Has(table.Name) {
			sql.WriteString(table.Stored)
		}
	}
	if err := s.Conn.Exec(sql.String()); err != nil {
		return err
	}
	return s.MarkCurrent()
}

// sourceMark is in the SQL of every stored source table, to tell it from a user's table of a like name.
const sourceMark = " /* IPC-2581 source table */ "

// SourceTableSQL returns the SQL that creates a source table, from its name on.
func SourceTableSQL(t *catalog.Table) string {
	columns := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		columns[i] = sqlite.Quote(c.Name) + " " + string(c.Type)
	}
	return sqlite.Quote(t.Name) + sourceMark + "(" + strings.Join(columns, ", ") + ")"
}

// SourceTables returns the SQL of each source table in the store, from its name on.
func (s *Store) SourceTables() (map[string]string, error) {
	const sql = "SELECT name, sql FROM main.sqlite_schema WHERE type = 'table' AND instr(sql, ?)"
	tables := map[string]string{}
	err := s.Conn.Each(sql, func(row []sqlite.Value) error {
		tables[row[0].Bytes] = strings.TrimPrefix(row[1].Bytes, "CREATE TABLE ")
		return nil
	}, sqlite.String(sourceMark))
	return tables, err
}

// Delete removes a design's rows from the store's own tables.
func (s *Store) Delete(design string) error {
	tables, err := s.SourceTables()
	if err != nil {
		return err
	}
	for _, table := range catalog.Stored() {
		if !table.View && s.Has(table.Name) {
			tables[table.Name] = table.Stored
		}
	}
	for name := range tables {
		sql := "DELETE FROM main." + sqlite.Quote(name) + " WHERE design = ?"
		if err := s.Conn.Exec(sql, sqlite.String(design)); err != nil {
			return err
		}
	}
	return nil
}

// Remove drops a design.
func (s *Store) Remove(design string) error {
	return s.Transaction(func() error {
		names, err := s.Names()
		if err != nil {
			return err
		}
		if !slices.Contains(names, design) {
			return s.errNoDesign(design, names)
		}
		if err := s.Delete(design); err != nil {
			return err
		}
		return s.Index()
	})
}

func (s *Store) errNoDesign(design string, names []string) error {
	remedy := `"SELECT design FROM designs" lists them`
	if guess := script.Closest(design, names); guess != "" {
		remedy = fmt.Sprintf("did you mean %q?", guess)
	}
	return &fault.Error{File: s.Path, Cause: fmt.Sprintf("there is no design named %q", design), Remedy: remedy}
}

// Names lists the designs, in the order they were loaded.
func (s *Store) Names() (names []string, err error) {
	designs, err := Select[model.DesignRow](s, "SELECT design FROM main.designs ORDER BY rowid")
	for _, row := range designs {
		names = append(names, row.Design)
	}
	return names, err
}
