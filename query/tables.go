package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/computed"
)

// Table describes a table or view.
type Table struct {
	Name, Doc string
	// Kind is design, derived (built when a query names it) or source (generated from the IPC-2581 schema).
	Kind    string
	Columns []Column
}

// Column describes a column. Type is TEXT, REAL, INTEGER, BOOLEAN or, for geometry, BLOB.
type Column struct{ Name, Type, Unit, Doc string }

// Tables describes every table, the design tables first.
func Tables() (tables []Table) {
	for _, t := range slices.Concat(catalog.Design(), catalog.Source()) {
		table := Table{Name: t.Name, Doc: t.Doc, Kind: "design"}
		if t.IsSource() {
			table.Kind = "source"
		} else if t.Stored == "" {
			table.Kind = "derived"
		}
		for _, c := range t.Columns {
			table.Columns = append(table.Columns, Column{c.Name, string(c.Type), c.Unit, c.Doc})
		}
		tables = append(tables, table)
	}
	return tables
}

// FindTable describes one table.
func FindTable(name string) (Table, error) {
	var names []string
	for _, table := range Tables() {
		names = append(names, table.Name)
		if strings.EqualFold(table.Name, name) {
			return table, nil
		}
	}
	if guess := script.Closest(name, names); guess != "" {
		return Table{}, fmt.Errorf("no such table: %s; did you mean %s?", name, guess)
	}
	return Table{}, fmt.Errorf("no such table: %s; `boardql tables` lists them", name)
}

// Function describes an SQL function that boardql adds to SQLite's.
type Function struct{ Name, Arguments, Doc string }

// Functions describes them all.
func Functions() (functions []Function) {
	for _, f := range append(sqlfunc.Describe(), computed.Describe()...) {
		functions = append(functions, Function(f))
	}
	return functions
}
