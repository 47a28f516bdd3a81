// Package catalog describes every table. The descriptions are generated: those of the design tables
// from the .sql files here, and those of the source tables from the IPC-2581 schema.
package catalog

import (
	"slices"
	"strings"
	"sync"
)

// Type is a column's declared type.
type Type string

// The column types. A Boolean is 0 or 1, and a Blob is geometry.
const (
	Text    Type = "TEXT"
	Real    Type = "REAL"
	Integer Type = "INTEGER"
	Boolean Type = "BOOLEAN"
	Blob    Type = "BLOB"
)

// Column describes a column.
type Column struct {
	Name, Unit, Doc string
	Type            Type
	// Attribute is the XML attribute that a source table's column holds.
	Attribute string
}

// Table describes a table or view.
type Table struct {
	Name, Doc string
	Columns   []Column
	// Stored is the SQL that creates it in a store, and Temporary the SQL that boardql runs when a query reads it.
	Stored, Temporary string
	View              bool
	// Element is the XML element of a source table.
	Element string
}

// Index returns the position of a column, or -1.
func (t *Table) Index(column string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Name == column })
}

// ColumnNames lists the columns in their order.
func (t *Table) ColumnNames() []string {
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = column.Name
	}
	return names
}

// IsSource reports whether the table is built from a design's IPC-2581 source.
func (t *Table) IsSource() bool { return t.Stored == "" && t.Temporary == "" }

// yielding has the derived tables that came after users could have tables of their names.
var yielding = []string{"routes", "signals"}

// Yields reports whether a user's table of the same name comes first, so that older queries on that keep working.
func (t *Table) Yields() bool { return slices.Contains(yielding, t.Name) }

// Noun returns the word by which SQL drops it.
func (t *Table) Noun() string {
	if t.View {
		return "VIEW"
	}
	return "TABLE"
}

// Design returns the design tables and views, and then the derived ones.
func Design() []*Table { return designTables }

// Stored returns the tables and views that every store has, the private ones first.
var Stored = sync.OnceValue(func() []*Table {
	all := slices.Concat(privateTables, designTables)
	return slices.DeleteFunc(all, func(t *Table) bool { return t.Stored == "" })
})

var charData = Column{Name: "char_data", Type: Text, Doc: "The element's text."}

// Unknown is the source table of what the schema does not declare.
const Unknown = "ipc_unknown"

// Source returns the source tables: one for each IPC-2581 element, and Unknown.
var Source = sync.OnceValue(func() []*Table {
	common := []Column{
		{Name: "design", Type: Text, Doc: "The design."},
		{Name: "id", Type: Integer, Doc: "Rank of the element in the document, from 1."},
		{Name: "parent_id", Type: Integer, Doc: "The id of the parent element."},
		{Name: "line", Type: Integer, Doc: "Its line in the file."},
	}
	unknown := Table{
		Name: Unknown,
		Doc:  "Elements and attributes that the schema does not declare.",
		Columns: []Column{
			{Name: "element", Type: Text, Doc: "The element's name."},
			{Name: "attribute", Type: Text, Doc: "The attribute's name; NULL in the row of an unknown element itself."},
			{Name: "value", Type: Text, Doc: "The attribute's value."},
		},
	}
	var tables []*Table
	for _, t := range append(slices.Clone(elementTables), unknown) {
		t.Columns = slices.Concat(common, t.Columns)
		tables = append(tables, &t)
	}
	return tables
})

// Find returns the table of that name, in any case, or nil.
func Find(name string) *Table {
	name = strings.ToLower(name)
	if strings.HasPrefix(name, "ipc_") {
		return findIn(Source(), name)
	}
	if table := findIn(designTables, name); table != nil {
		return table
	}
	return findIn(privateTables, name)
}

func findIn(tables []*Table, name string) *Table {
	for _, table := range tables {
		if table.Name == name {
			return table
		}
	}
	return nil
}
