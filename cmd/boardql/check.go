package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
)

func (a *app) checkCommand() *cobra.Command {
	var folders, only []string
	var summary, showSQL bool
	cmd := &cobra.Command{
		Use:   "check INPUT...",
		Short: "Check designs against manufacturing rules",
		Example: `  boardql check board.xml --param min_clearance=0.15
  boardql check board.xml --params fab.txt --rules house-rules/ -o findings.xlsx
  boardql check --rule annular_ring --show-sql`,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if len(args) == 0 && !showSQL {
				return usage(cmd)
			}
			chosen, err := a.chooseRules(folders, only)
			if err != nil {
				return err
			}
			var sql []string
			for _, rule := range chosen.rules {
				sql = append(sql, rule.SQL())
			}
			if showSQL {
				_, err := io.WriteString(a.stdout, strings.Join(sql, "\n"))
				return err
			}
			db, err := a.open(ctx, args, sql...)
			if err != nil {
				return err
			}
			defer db.Close()
			return a.check(ctx, db, chosen, summary)
		}),
	}
	const introduction = "Check designs against manufacturing rules. Findings are the result; how each rule\n" +
		"fared goes to standard error. The rules, and their parameters:"
	describeWith(cmd, introduction, query.Rules)
	cmd.Flags().StringArrayVar(&folders, "rules", nil,
		"add the .sql rules of this `DIR`; one with a built-in's name replaces it")
	cmd.Flags().StringSliceVar(&only, "rule", nil, "run only the rule of this `NAME`; may be repeated")
	cmd.Flags().BoolVar(&summary, "summary", false, "give a row for each rule and board, in place of the findings")
	cmd.Flags().BoolVar(&showSQL, "show-sql", false, "print the rules' SQL")
	a.paramFlags(cmd)
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}

func (p *printer) notRun(verdicts []query.Verdict, several bool) {
	for _, v := range verdicts {
		where, how := "", "not run"
		if several {
			where = " on " + strings.TrimSpace(v.Design+" "+v.Board)
		}
		if v.Status != query.NotRun {
			how = "not run everywhere"
		}
		if v.Reasons != nil {
			p.note(fmt.Sprintf("%s: %s%s: %s", v.Rule, how, where, strings.Join(v.Reasons, "; ")))
		}
	}
}

func tally(verdicts []query.Verdict) string {
	counts := map[string]int{}
	findings := 0
	for _, v := range verdicts {
		counts[v.Status]++
		findings += v.Findings
	}
	var parts []string
	for _, status := range []string{query.Failed, query.Passed, query.PartlyRun, query.NotRun} {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprint(counts[status], " ", status))
		}
	}
	return fmt.Sprintf("%d finding(s); rules: %s", findings, strings.Join(parts, ", "))
}

var (
	findingColumns = []string{"design", "board", "rule", "layer", "x", "y", "items", "measured", "limit"}
	verdictColumns = []string{"design", "board", "rule", "status", "findings", "reason"}
)

func findingRow(f query.Finding) []query.Value {
	row := texts(f.Design, f.Board, f.Rule, f.Layer)
	return append(row, f.X, f.Y, textOrNull(f.Items), f.Measured, f.Limit)
}

func verdictRow(v query.Verdict) []query.Value {
	row := texts(v.Design, v.Board, v.Rule, v.Status)
	return append(row, query.Integer(int64(v.Findings)), textOrNull(strings.Join(v.Reasons, "; ")))
}

func (a *app) check(ctx context.Context, db *query.DB, chosen ruleSet, summary bool) error {
	var rows [][]query.Value
	verdicts, err := db.Check(ctx, chosen.rules, chosen.params, func(f query.Finding) error {
		a.findings = true
		if !summary {
			rows = append(rows, findingRow(f))
		}
		return nil
	})
	if err != nil {
		return err
	}
	boards := len(verdicts) / len(chosen.rules)
	designs := map[string]bool{}
	for _, v := range verdicts {
		designs[v.Design] = true
	}
	err = a.print("Manufacturing checks", false, func(p *printer) error {
		p.hideSingles(len(designs), boards)
		if summary {
			for _, v := range verdicts {
				rows = append(rows, verdictRow(v))
			}
			return p.table("Rules", verdictColumns, rows)
		}
		p.notRun(verdicts, boards > 1)
		if rows == nil && p.forPeople() {
			return nil
		}
		return p.table("Findings", findingColumns, rows)
	})
	if err != nil {
		return err
	}
	a.say("", tally(verdicts))
	return nil
}
