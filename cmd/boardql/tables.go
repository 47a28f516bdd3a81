package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func (a *app) tablesCommand() *cobra.Command {
	var functions bool
	cmd := &cobra.Command{
		Use:               "tables [TABLE]",
		Short:             "List the tables, or one table's columns with their units and meanings",
		Example:           "  boardql tables\n  boardql tables holes\n  boardql tables --functions",
		Args:              arguments(0, 1),
		ValidArgsFunction: completeTable,
		RunE: func(_ *cobra.Command, args []string) error {
			return a.print("", false, func(d *output.Document) error {
				switch {
				case functions:
					return listFunctions(d)
				case len(args) == 1:
					return listColumns(d, args[0])
				}
				return a.listTables(d, func(query.Table) bool { return true })
			})
		},
	}
	cmd.Flags().BoolVar(&functions, "functions", false, "list the SQL functions that boardql adds")
	a.outputFlags(cmd)
	return cmd
}

func (a *app) listTables(d *output.Document, wanted func(query.Table) bool) error {
	var rows [][]query.Value
	for _, table := range query.Tables() {
		var columns []string
		for _, column := range table.Columns {
			columns = append(columns, column.Name)
		}
		if wanted(table) {
			rows = append(rows, output.Texts(table.Name, table.Kind, table.Doc, strings.Join(columns, ", ")))
		}
	}
	header := []string{"table", "kind", "meaning", "columns"}
	// On a terminal the columns would bury the list; `tables TABLE` shows them.
	if a.chosenFormat().IsForPeople() && terminalWidth(a.stdout) > 0 {
		for i := range rows {
			header = header[:3]
			rows[i] = rows[i][:3]
		}
	}
	return d.Table("Tables", header, rows)
}

func listColumns(d *output.Document, name string) error {
	table, err := query.FindTable(name)
	if err != nil {
		return err
	}
	var rows [][]query.Value
	for _, c := range table.Columns {
		rows = append(rows, output.Texts(c.Name, c.Type, c.Unit, c.Doc))
	}
	return d.Table(table.Name, []string{"column", "type", "unit", "meaning"}, rows)
}

func listFunctions(d *output.Document) error {
	var rows [][]query.Value
	for _, f := range query.Functions() {
		rows = append(rows, output.Texts(f.Name+"("+f.Arguments+")", f.Doc))
	}
	return d.Table("Functions", []string{"function", "meaning"}, rows)
}

func completeTable(_ *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	for _, table := range query.Tables() {
		if len(args) == 0 {
			names = append(names, table.Name+"\t"+table.Doc)
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
