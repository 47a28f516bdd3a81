package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func (a *app) reportCommand() *cobra.Command {
	var showSQL bool
	var sourceUnits string
	cmd := &cobra.Command{
		Use:   "report NAME|FILE.sql INPUT...",
		Short: "Run a built-in report, or a script of your own",
		Example: `  boardql report bom board.xml --param boards=50 -o bom.xlsx
  boardql report drills board.xml --units mil
  boardql report summary board.xml -o summary.html
  boardql report assembly board.xml -o bench.html
  boardql report bom --show-sql > my-bom.sql`,
		Args:              arguments(1, 0),
		ValidArgsFunction: completeReport,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			script, err := a.findReport(args[0])
			switch {
			case err != nil:
				return err
			case showSQL:
				return a.toDestination(func(out io.Writer) error {
					_, err := io.WriteString(out, script.SQL())
					return err
				})
			case len(args) < 2:
				return usage(cmd)
			}
			params, err := a.parameters()
			if err != nil {
				return err
			}
			report := output.Report{Script: script, Units: a.units, Params: params}
			a.units = cmp.Or(sourceUnits, report.Units)
			db, err := a.open(ctx, args[1:], report.SQL(a.chosenFormat())...)
			if err != nil {
				return err
			}
			defer db.Close()
			return a.report(ctx, db, report)
		}),
	}
	const introduction = "Run a built-in report, or a script of your own. The reports, and their parameters:"
	describeWith(cmd, scriptList{introduction, query.Reports})
	cmd.Flags().BoolVar(&showSQL, "show-sql", false, "print the report's SQL, as a template for your own")
	cmd.Flags().StringVar(&sourceUnits, "source-units", "",
		"units of an input that states none, if not those of --units")
	a.paramFlags(cmd)
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	a.designFlag(cmd)
	cmd.Flags().Lookup("units").Usage = "units of the report's lengths: mm, mil or inch"
	return cmd
}

// scriptList is a part of a command's help.
type scriptList struct {
	introduction string
	scripts      func() []*query.Script
}

// describeWith lists scripts in a command's help. They are parsed only when the help is asked for.
func describeWith(cmd *cobra.Command, lists ...scriptList) {
	cmd.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		cmd.Long = ""
		for _, list := range lists {
			cmd.Long += list.introduction + "\n"
			for _, script := range list.scripts() {
				cmd.Long += fmt.Sprintf("\n  %s\n    %s", script.Name(), script.Doc())
				for _, p := range script.Params() {
					cmd.Long += fmt.Sprintf("\n    %s=%s  %s", p.Name, p.Default, p.Doc)
				}
			}
		}
		cmd.Root().HelpFunc()(cmd, args)
	})
}

func (a *app) findReport(name string) (*query.Script, error) {
	script, err := query.Report(name)
	if _, missing := os.Stat(name); err != nil && (missing == nil || strings.HasSuffix(name, ".sql")) {
		return a.readScript(name)
	}
	return script, err
}

func (a *app) report(ctx context.Context, db *query.DB, report output.Report) error {
	return a.write(func(out io.Writer, options output.Options) error {
		return output.WriteReport(ctx, out, db, report, options)
	})
}

func completeReport(_ *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	if len(args) == 0 {
		for _, report := range query.Reports() {
			names = append(names, report.Name()+"\t"+report.Doc())
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
