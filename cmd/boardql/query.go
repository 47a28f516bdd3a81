package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func (a *app) queryCommand() *cobra.Command {
	var file string
	cmd := &cobra.Command{
		Use:   "query SQL INPUT...",
		Short: "Run read-only SQL on designs",
		Long:  "Run read-only SQL, in SQLite's dialect, on designs. `boardql tables` lists what there is to query.",
		Example: `  boardql query "SELECT refdes, x, y FROM components WHERE side = 'bottom'" board.xml
  boardql query "SELECT * FROM pins WHERE net = :net" --param net=GND board.xml
  boardql query -f question.sql boards.db -o answer.xlsx`,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if file == "" && len(args) == 0 {
				return usage(cmd)
			}
			script, inputs, err := a.scriptFrom(file, args)
			if err != nil {
				return err
			}
			if len(inputs)+len(a.tables) == 0 && strings.Contains(strings.ToLower(script.SQL()), "from") {
				return errors.New("there is no INPUT to query; name a design file, a folder or a store after the SQL")
			}
			params, err := a.parameters()
			if err != nil {
				return err
			}
			db, err := a.open(ctx, inputs, script.SQL())
			if err != nil {
				return err
			}
			defer db.Close()
			rows, err := db.Run(ctx, script, params...)
			if err != nil {
				return err
			}
			return a.print("", script.Results() > 1, func(d *output.Document) error { return d.Results(rows) })
		}),
	}
	cmd.Flags().StringVarP(&file, "file", "f", "",
		"read the SQL from this `FILE`, or - for standard input; every argument is then an INPUT")
	a.paramFlags(cmd)
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}

func (a *app) scriptFrom(file string, args []string) (script *query.Script, inputs []string, err error) {
	var text string
	switch file {
	case "":
		text, err = a.decode("the SQL", []byte(args[0]))
		args = args[1:]
	case "-":
		text, err = a.decodeAll("stdin", a.stdin)
		file = ""
	default:
		text, err = a.readText(file)
	}
	if err != nil {
		return nil, nil, err
	}
	script, err = query.ParseScript(file, text)
	return script, args, err
}
