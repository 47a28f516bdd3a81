package casetest

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/query"
)

func run(ctx context.Context, db *query.DB, command string, out io.Writer) error {
	call, columns, _ := strings.Cut(command, " : ")
	words := strings.Fields(call)
	switch words[0] {
	case "report":
		script, err := query.Report(words[1])
		if err != nil {
			return err
		}
		rows, err := db.Run(ctx, script, params(words[2:])...)
		if err != nil {
			return err
		}
		return printRows(rows, strings.Fields(columns), out)
	case "check":
		return check(ctx, db, words[1], params(words[2:]), out)
	}
	rows, err := db.Query(ctx, command)
	if err != nil {
		return err
	}
	return printRows(rows, nil, out)
}

func params(settings []string) (list []query.Param) {
	for _, setting := range settings {
		param, err := query.ParseParam(setting)
		if err != nil {
			panic(err) // the case file is wrong
		}
		list = append(list, param)
	}
	return list
}

// printRows prints the warnings and notes, and then the chosen columns of each row; all, if none are chosen.
func printRows(rows *query.Rows, chosen []string, out io.Writer) error {
	defer rows.Close()
	for _, warning := range rows.Warnings() {
		fmt.Fprintln(out, "warning:", warning)
	}
	for _, note := range rows.Notes() {
		fmt.Fprintln(out, "note:", note)
	}
	var positions []int
	for _, name := range chosen {
		if !slices.Contains(rows.Columns(), name) {
			return fmt.Errorf("there is no column %s", name)
		}
		positions = append(positions, slices.Index(rows.Columns(), name))
	}
	for i := 0; len(chosen) == 0 && i < len(rows.Columns()); i++ {
		positions = append(positions, i)
	}
	for rows.Next() {
		var cells []string
		for _, i := range positions {
			cells = append(cells, rows.Values()[i].String())
		}
		fmt.Fprintln(out, strings.Join(cells, "|"))
	}
	return rows.Close()
}

func check(ctx context.Context, db *query.DB, name string, given []query.Param, out io.Writer) error {
	rules := slices.DeleteFunc(append(query.Rules(), query.FurtherRules()...), func(rule *query.Script) bool {
		return rule.Name() != name
	})
	if len(rules) == 0 {
		return fmt.Errorf("there is no rule %s", name)
	}
	verdicts, err := db.Check(ctx, rules, given, func(f query.Finding) error {
		_, err := fmt.Fprintf(out, "%s (%s, %s) %s: %s of %s\n", f.Layer, f.X, f.Y, f.Items, f.Measured, f.Limit)
		return err
	})
	for _, v := range verdicts {
		fmt.Fprintln(out, strings.Join(append([]string{v.Status}, v.Reasons...), "; "))
	}
	return err
}
