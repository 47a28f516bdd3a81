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
			return a.print("", false, func(p *printer) error {
				switch {
				case functions:
					return p.functions()
				case len(args) == 1:
					return p.columns(args[0])
				}
				return p.tables(func(query.Table) bool { return true })
			})
		},
	}
	cmd.Flags().BoolVar(&functions, "functions", false, "list the SQL functions that boardql adds")
	a.outputFlags(cmd)
	return cmd
}

func (p *printer) tables(wanted func(query.Table) bool) error {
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
	if p.forPeople() && terminalWidth(p.app.stdout) > 0 {
		for i := range rows {
			header = header[:3]
			rows[i] = rows[i][:3]
		}
	}
	return p.table("Tables", header, rows)
}

func (p *printer) columns(name string) error {
	table, err := query.FindTable(name)
	if err != nil {
		return err
	}
	var rows [][]query.Value
	for _, c := range table.Columns {
		rows = append(rows, output.Texts(c.Name, c.Type, c.Unit, c.Doc))
	}
	return p.table(table.Name, []string{"column", "type", "unit", "meaning"}, rows)
}

func (p *printer) functions() error {
	var rows [][]query.Value
	for _, f := range query.Functions() {
		rows = append(rows, output.Texts(f.Name+"("+f.Arguments+")", f.Doc))
	}
	return p.table("Functions", []string{"function", "meaning"}, rows)
}

func completeTable(_ *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	for _, table := range query.Tables() {
		if len(args) == 0 {
			names = append(names, table.Name+"\t"+table.Doc)
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
