package store

import (
	"maps"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/script"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// tablesBehind returns every table that some SQL could read, directly or through
// a view; nil if that could be any. A table can be read only by naming it, so
// the names that occur in the text are enough, and the authorizer catches a mistake.
func tablesBehind(sql string) map[string]bool {
	names, computed := script.Names(sql)
	if computed || names["dbstat"] {
		return nil
	}
	tables := map[string]bool{"designs": true, "boards": true, "source_files": names["source_files"]}
	for name := range names {
		table := catalog.Find(name)
		switch {
		case table == nil:
		case table.IsSource():
			tables["source_files"] = true
		case table.View || table.Stored == "":
			inner, _ := script.Names(table.Stored + table.Temporary)
			for name := range inner {
				tables[name] = true
			}
			fallthrough
		default:
			tables[name] = true
		}
	}
	return tables
}

// derive builds the temporary tables and views that some SQL names, if they are not there yet.
func (s *Store) derive(sql string) error {
	names, computed := script.Names(sql)
	names["copper"] = names["copper"] || computed
	var wanted []*catalog.Table
	for _, name := range slices.Sorted(maps.Keys(names)) {
		if table := catalog.Find(name); names[name] && table != nil && (table.Temporary != "" || table.IsSource()) && !namedOnlyAsText(table, sql) {
			wanted = append(wanted, table)
		}
	}
	if wanted == nil {
		return nil
	}
	present, err := s.temporaries()
	if err != nil {
		return err
	}
	stored, err := s.storedSourceTables()
	if err != nil {
		return err
	}
	var sources []*catalog.Table
	for _, table := range wanted {
		switch {
		case present[table.Name]:
		case table.IsSource() && stored[table.Name] == createSourceTable(table):
		case table.IsSource() && !s.wants("source_files"), !table.IsSource() && !s.wants(table.Name):
			return errNotFilled(table.Name)
		case table.IsSource():
			sources, s.derived[table] = append(sources, table), true
		default:
			if s.derived[table] = true; err == nil {
				err = s.conn.Exec(table.Temporary)
			}
		}
	}
	if err != nil || sources == nil {
		return err
	}
	return s.buildSourceTables("temp", sources)
}

// namedOnlyAsText spares the building of copper for a query that merely compares something with 'copper'.
func namedOnlyAsText(table *catalog.Table, sql string) bool {
	lower := strings.ToLower(sql)
	return !strings.Contains(lower, "nearby") && !strings.Contains(lower, "pragma") &&
		strings.Count(lower, table.Name) == strings.Count(lower, "'"+table.Name+"'")
}

func (s *Store) temporaries() (map[string]bool, error) {
	present := map[string]bool{}
	return present, s.conn.Each("SELECT lower(name) FROM temp.sqlite_schema", func(row []sqlite.Value) error {
		present[row[0].Bytes] = true
		return nil
	})
}

// forgetDerived drops what was built from designs that have since changed.
func (s *Store) forgetDerived() {
	for table := range s.derived {
		if s.conn.Exec("DROP "+table.Noun()+" IF EXISTS temp."+sqlite.Quote(table.Name)) == nil {
			delete(s.derived, table)
		}
	}
	s.functions.Forget()
}
