package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

const (
	catalogFolder = "query/internal/store/catalog"
	fromTables    = "the SQL files in " + catalogFolder
)

// generateTables writes the catalog and the row types under root.
func generateTables(root string) error {
	reader := definitionReader{usualDocs: map[string]string{}}
	read := func(name string) ([]*tableDefinition, error) {
		text, err := os.ReadFile(filepath.Join(root, catalogFolder, name))
		if err != nil {
			return nil, err
		}
		tables, err := reader.read(string(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return tables, nil
	}
	design, designErr := read("tables.sql")
	derived, derivedErr := read("derived.sql")
	private, privateErr := read("private.sql")
	if err := errors.Join(designErr, derivedErr, privateErr); err != nil {
		return err
	}
	catalogErr := write(root, catalogFolder+"/tables_gen.go", fromTables, func(f *jen.File) {
		genTableList(f, "designTables", slices.Concat(design, derived))
		genTableList(f, "privateTables", private)
	})
	rowsErr := write(root, "query/internal/model/rows_gen.go", fromTables, func(f *jen.File) {
		genRows(f, slices.Concat(design, private))
	})
	return errors.Join(catalogErr, rowsErr)
}

func genTableList(f *jen.File, name string, tables []*tableDefinition) {
	var items []jen.Code
	for _, table := range tables {
		items = append(items, genTableDescription(table))
	}
	f.Var().Id(name).Op("=").Index().Op("*").Id("Table").Add(lines(items))
	f.Line()
}

func genTableDescription(table *tableDefinition) jen.Code {
	var columns []jen.Code
	for _, column := range table.columns {
		columns = append(columns, genColumnDescription(column))
	}
	fields := []jen.Code{
		keyed("Name", jen.Lit(table.name)),
		keyed("Doc", jen.Lit(table.doc)),
		keyed("Columns", jen.Index().Id("Column").Add(lines(columns))),
	}
	if table.view {
		fields = append(fields, keyed("View", jen.True()))
	}
	if table.stored != "" {
		fields = append(fields, keyed("Stored", rawString(table.stored)))
	}
	if table.temporary != "" {
		fields = append(fields, keyed("Temporary", rawString(table.temporary)))
	}
	return lines(fields)
}

func genColumnDescription(column columnDefinition) jen.Code {
	fields := []jen.Code{keyed("Name", jen.Lit(column.name)), keyed("Type", jen.Id(camel(column.sqlType)))}
	if column.unit != "" {
		fields = append(fields, keyed("Unit", jen.Lit(column.unit)))
	}
	if column.doc != "" {
		fields = append(fields, keyed("Doc", jen.Lit(column.doc)))
	}
	return jen.Values(fields...)
}

// rawString keeps the lines of SQL as lines.
func rawString(text string) jen.Code {
	if strings.Contains(text, "`") {
		return jen.Lit(text)
	}
	return jen.Op("`" + text + "`")
}

// camel turns an SQL name into an exported Go name.
func camel(name string) string {
	var joined strings.Builder
	for word := range strings.SplitSeq(strings.ToLower(name), "_") {
		if word == "mpn" || word == "sha256" {
			joined.WriteString(strings.ToUpper(word))
		} else {
			joined.WriteString(strings.ToUpper(word[:1]) + word[1:])
		}
	}
	return joined.String()
}
