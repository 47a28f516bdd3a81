package main

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/boardql/boardql/schema"
)

// genCatalog describes the source table of every element.
func (g generator) genCatalog(f *jen.File) {
	var tables []jen.Code
	for _, t := range g.concrete() {
		tables = append(tables, g.genTable(t))
	}
	f.Var().Id("elementTables").Op("=").Index().Id("Table").Add(lines(tables))
}

func (g generator) genTable(t *schema.Term) jen.Code {
	sqlTypes := [...]string{
		schema.Text:    "Text",
		schema.Number:  "Real",
		schema.Integer: "Integer",
		schema.Boolean: "Boolean",
	}
	var columns []jen.Code
	for _, field := range t.Fields {
		column := []jen.Code{
			keyed(
				"Name",
				jen.Lit(g.names.columns[field]),
			),
			keyed("Attribute", jen.Lit(field.Name)),
			keyed("Type", jen.Id(sqlTypes[field.Kind])),
		}
		if doc := columnDoc(field); doc != "" {
			column = append(column, keyed("Doc", jen.Lit(doc)))
		}
		columns = append(columns, jen.Values(column...))
	}
	if t.HasText {
		columns = append(columns, jen.Id("charData"))
	}
	table := []jen.Code{
		keyed("Name", jen.Lit(g.names.tables[t])),
		keyed("Element", jen.Lit(t.Name)),
		keyed("Doc", jen.Lit(t.Doc)),
	}
	if columns != nil {
		table = append(table, keyed("Columns", jen.Index().Id("Column").Add(lines(columns))))
	}
	return jen.Values(table...)
}

func keyed(key string, value jen.Code) jen.Code { return jen.Id(key).Op(":").Add(value) }

func columnDoc(field *schema.Field) string {
	const maxListed = 12
	doc := field.Doc
	if e := field.Enum; e != nil && len(e.Values) <= maxListed {
		var values []string
		for _, value := range e.Values {
			values = append(values, value.Text)
		}
		doc += " One of " + strings.Join(values, ", ") + "."
	} else if e != nil && doc == "" {
		doc = e.Doc
	}
	if field.Default != "" {
		doc += " Absent means " + field.Default + "."
	}
	return strings.TrimSpace(doc)
}
