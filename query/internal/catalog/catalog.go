// Package catalog describes every table. The design tables come from the .sql
// files here, and the source tables from the schema, by way of gen.
package catalog

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

//go:embed tables.sql
var tablesSQL string

//go:embed derived.sql
var derivedSQL string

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
	// Stored is the SQL that creates it in a store, and Temporary the SQL that boardql runs when a query names it.
	Stored, Temporary string
	View              bool
	// Element is the XML element of a source table.
	Element string
}

// Index returns the position of a column, or -1.
func (t *Table) Index(column string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Name == column })
}

// Design returns the design tables and views, and then the derived ones.
var Design = sync.OnceValue(func() []*Table {
	// A column without a comment means what it does everywhere.
	docs := map[string]string{
		"design": "The design.", "board": "The board or panel.", "layer": "The layer's name.", "net": "The net's name.",
		"refdes": "Reference designator.", "pin": "Pin number.", "file": "The input file.", "package": "Footprint.", "bom": "The BOM's name.",
		"populate": "1 unless the file says that it is left off.", "draw_order": "Rank among the board's pads, tracks and shapes.",
	}
	var tables []*Table
	for block := range strings.SplitSeq(strings.ReplaceAll(tablesSQL+"\n"+derivedSQL, "\r", ""), "\n\n") {
		if doc, sql, found := strings.Cut(block, "\nCREATE "); found && !strings.Contains(doc, "\n") {
			table := parse(strings.TrimPrefix(doc, "-- "), "CREATE "+strings.TrimSpace(sql), tables)
			for i, c := range table.Columns {
				if c.Doc == "" {
					table.Columns[i].Doc = docs[c.Name]
				}
			}
			tables = append(tables, table)
		}
	}
	return tables
})

func parse(doc, sql string, earlier []*Table) *Table {
	head, body, _ := strings.Cut(sql, " (")
	t := &Table{Name: head[strings.LastIndex(head, " ")+1:], Doc: doc, View: strings.Contains(head, "VIEW"), Stored: sql}
	if strings.Contains(head, "TEMP") {
		t.Stored, t.Temporary = "", sql
	} else if t.View {
		t.inherit(body, earlier)
		return t
	}
	body, _, _ = strings.Cut(body, "\n)")
	for line := range strings.Lines(strings.TrimSpace(body)) {
		declaration, comment, _ := strings.Cut(line, "-- ")
		words := strings.Fields(strings.ReplaceAll(declaration, ",", ""))
		if comment = strings.TrimSpace(comment); t.View {
			// A view declares no types, so its comments start with them.
			kind, rest, _ := strings.Cut(comment, " ")
			words, comment = append(words, kind), rest
		}
		column := Column{Name: words[0], Type: Type(words[1]), Doc: comment}
		if rest, hasUnit := strings.CutPrefix(comment, "["); hasUnit {
			column.Unit, rest, _ = strings.Cut(rest, "]")
			column.Doc = strings.TrimSpace(rest)
		}
		t.Columns = append(t.Columns, column)
	}
	return t
}

// inherit describes a stored view's columns as the tables that it reads do: last the panel's.
func (t *Table) inherit(body string, earlier []*Table) {
	unmark := strings.NewReplacer("/*+", "", "*/", "")
	if strings.Contains(t.Stored, "/*+") {
		t.Temporary = strings.Replace(unmark.Replace(t.Stored), "CREATE VIEW", "CREATE TEMP VIEW", 1)
	}
	list, _, _ := strings.Cut(unmark.Replace(body), ")")
	for name := range strings.SplitSeq(list, ",") {
		for _, source := range []string{strings.TrimPrefix(t.Name, "panel_"), "panel_copies"} {
			at := slices.IndexFunc(earlier, func(other *Table) bool { return other.Name == source })
			if at >= 0 && earlier[at].Index(strings.TrimSpace(name)) >= 0 {
				t.Columns = append(t.Columns, earlier[at].Columns[earlier[at].Index(strings.TrimSpace(name))])
				break
			}
		}
	}
}

var charData = Column{Name: "char_data", Type: Text, Doc: "The element's text."}

// Unknown is the source table of what the schema does not declare.
const Unknown = "ipc_unknown"

// Source returns the source tables: one for each IPC-2581 element, and Unknown.
var Source = sync.OnceValue(func() []*Table {
	common := []Column{
		{Name: "design", Type: Text, Doc: "The design."},
		{Name: "id", Type: Integer, Doc: "Rank of the element in the document, from 1."},
		{Name: "parent_id", Type: Integer, Doc: "The id of the element that holds it."},
		{Name: "line", Type: Integer, Doc: "Its line in the file."},
	}
	unknown := Table{Name: Unknown, Doc: "Elements and attributes that the schema does not declare.", Columns: []Column{
		{Name: "element", Type: Text, Doc: "The element's name."},
		{Name: "attribute", Type: Text, Doc: "The attribute's name; NULL in the row of an unknown element itself."},
		{Name: "value", Type: Text, Doc: "The attribute's value."},
	}}
	var tables []*Table
	for _, t := range append(slices.Clone(elementTables), unknown) {
		t.Columns = slices.Concat(common, t.Columns)
		tables = append(tables, &t)
	}
	return tables
})

// Find returns the table of that name, in lower case, or nil.
func Find(name string) *Table {
	tables := Design()
	if strings.HasPrefix(name, "ipc_") {
		tables = Source()
	}
	if i := slices.IndexFunc(tables, func(t *Table) bool { return t.Name == name }); i >= 0 {
		return tables[i]
	}
	return nil
}

// IsSource reports whether the table is built from a design's IPC-2581 source.
func (t *Table) IsSource() bool { return t.Stored == "" && t.Temporary == "" }

// Noun returns the word by which SQL drops it.
func (t *Table) Noun() string {
	if t.View {
		return "VIEW"
	}
	return "TABLE"
}
