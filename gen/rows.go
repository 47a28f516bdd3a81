package main

import (
	"strings"

	"github.com/dave/jennifer/jen"
)

const geomPackage = "github.com/boardql/boardql/query/internal/geom"

// genRows writes a struct for each stored table, with the methods that write and read it.
func genRows(f *jen.File, tables []*tableDefinition) {
	f.ImportName(geomPackage, "geom")
	for _, table := range tables {
		if table.view {
			continue
		}
		genRowType(f, table)
		genRowIdentity(f, table)
		genRowWriter(f, table)
		genRowReader(f, table)
		genRowPosition(f, table)
	}
}

// rowName gives PadRow for pads, PropertyRow for properties and NetTieRow for net_ties.
func rowName(table *tableDefinition) string {
	singular := strings.TrimSuffix(table.name, "s")
	if stem, found := strings.CutSuffix(table.name, "ies"); found && !strings.HasSuffix(table.name, "_ties") {
		singular = stem + "y"
	}
	return camel(singular) + "Row"
}

// field is how a column is held in Go.
type field struct {
	goType jen.Code
	// writer and reader name the methods of model.Writer and model.Cell that carry it.
	writer, reader string
}

func fieldOf(column columnDefinition) field {
	switch {
	case column.sqlType == "TEXT" && column.goType != "":
		return field{jen.Id(column.goType), "Text", "Text"}
	case column.sqlType == "TEXT":
		return field{jen.String(), "Text", "Text"}
	case column.sqlType == "REAL" && column.unit != "":
		return field{jen.Id("Number"), "Measure", "Real"}
	case column.sqlType == "REAL":
		return field{jen.Id("Number"), "Real", "Real"}
	case column.sqlType == "INTEGER":
		return field{jen.Id("Count"), "Integer", "Integer"}
	case column.sqlType == "BOOLEAN":
		return field{jen.Id("Flag"), "Boolean", "Boolean"}
	case column.name == "geom", column.name == "profile":
		return field{jen.Qual(geomPackage, "Shape"), "Geometry", "Geometry"}
	}
	return field{jen.Index().Byte(), "Bytes", "Bytes"}
}

func rowField(column string) *jen.Statement { return jen.Id("r").Dot(camel(column)) }

func rowMethod(f *jen.File, table *tableDefinition, name, doc string) *jen.Statement {
	f.Line()
	f.Comment(name + " " + doc)
	return f.Func().Params(jen.Id("r").Op("*").Id(rowName(table))).Id(name)
}

func genRowType(f *jen.File, table *tableDefinition) {
	f.Line()
	f.Commentf("%s is a row of %s. %s", rowName(table), table.name, table.doc)
	f.Type().Id(rowName(table)).StructFunc(func(fields *jen.Group) {
		for _, column := range table.columns {
			comment := column.doc
			if column.unit != "" {
				comment = strings.TrimSpace("[" + column.unit + "] " + comment)
			}
			fields.Id(camel(column.name)).Add(fieldOf(column).goType).Comment(comment)
		}
	})
}

func genRowIdentity(f *jen.File, table *tableDefinition) {
	rowMethod(f, table, "Table", "implements Row.").Params().String().Block(jen.Return(jen.Lit(table.name)))
	if _, found := table.column("board"); !found {
		rowMethod(f, table, "OnBoard", "implements Row.").Params().String().Block(jen.Return(jen.Lit("")))
		return
	}
	rowMethod(f, table, "OnBoard", "implements Row.").Params().String().Block(jen.Return(rowField("board")))
	rowMethod(f, table, "setBoard", "implements boardRow.").
		Params(jen.Id("name").String()).
		Block(rowField("board").Op("=").Id("name"))
}

func genRowWriter(f *jen.File, table *tableDefinition) {
	method := rowMethod(f, table, "Write", "implements Row.").Params(jen.Id("w").Id("Writer"))
	method.BlockFunc(func(body *jen.Group) {
		for _, column := range table.columns {
			if column.name == "design" || column.name == "board" {
				continue
			}
			value := rowField(column.name)
			if column.goType != "" {
				value = jen.String().Call(value)
			}
			body.Id("w").Dot(fieldOf(column).writer).Call(value)
		}
	})
}

func genRowReader(f *jen.File, table *tableDefinition) {
	var cases []jen.Code
	for _, column := range table.columns {
		value := jen.Id("cell").Dot(fieldOf(column).reader).Call()
		if column.goType != "" {
			value = jen.Id(column.goType).Call(value)
		}
		cases = append(cases, jen.Case(jen.Lit(column.name)).Block(rowField(column.name).Op("=").Add(value)))
	}
	cases = append(cases, jen.Default().Block(jen.Return(jen.False())))
	rowMethod(f, table, "Read", "implements Row.").
		Params(jen.Id("column").String(), jen.Id("cell").Id("Cell")).
		Bool().
		Block(jen.Switch(jen.Id("column")).Block(cases...), jen.Return(jen.True()))
}

// genRowPosition lets the columns x and y be used as one point.
func genRowPosition(f *jen.File, table *tableDefinition) {
	if _, found := table.column("x"); !found {
		return
	}
	point := jen.Qual(geomPackage, "Point")
	coordinates := []jen.Code{keyed("X", rowField("x").Dot("Value")), keyed("Y", rowField("y").Dot("Value"))}
	rowMethod(f, table, "At", "returns X and Y, or the origin if they are absent.").
		Params().
		Add(point).
		Block(jen.Return(point.Clone().Values(coordinates...)))
	rowMethod(f, table, "SetAt", "sets X and Y.").Params(jen.Id("at").Add(point)).Block(
		rowField("x").Op("=").Id("Some").Call(jen.Id("at").Dot("X")),
		rowField("y").Op("=").Id("Some").Call(jen.Id("at").Dot("Y")),
	)
}
