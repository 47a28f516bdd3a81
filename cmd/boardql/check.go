package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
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
			all, err := a.rules(folders)
			if err != nil {
				return err
			}
			params, err := a.parameters()
			if err != nil {
				return err
			}
			rules, params, err := selectRules(all, only, params)
			if err != nil {
				return err
			}
			var sql []string
			for _, rule := range rules {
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
			return a.check(ctx, db, rules, params, summary)
		}),
	}
	describeWith(cmd, "Check designs against manufacturing rules. Findings are the result; how each rule\nfared goes to standard error. The rules, and their parameters:", query.Rules)
	cmd.Flags().StringArrayVar(&folders, "rules", nil, "add the .sql rules of this `DIR`; one with a built-in's name replaces it")
	cmd.Flags().StringSliceVar(&only, "rule", nil, "run only the rule of this `NAME`; may be repeated")
	cmd.Flags().BoolVar(&summary, "summary", false, "give a row for each rule and board, in place of the findings")
	cmd.Flags().BoolVar(&showSQL, "show-sql", false, "print the rules' SQL")
	a.paramFlags(cmd)
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}

func (a *app) rules(folders []string) ([]*query.Script, error) {
	rules := query.Rules()
	for _, folder := range folders {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return !strings.EqualFold(filepath.Ext(e.Name()), ".sql") })
		if len(entries) == 0 {
			return nil, fmt.Errorf("%s holds no .sql file; write each rule as NAME.sql", folder)
		}
		for _, entry := range entries {
			text, err := a.readText(filepath.Join(folder, entry.Name()))
			if err != nil {
				return nil, err
			}
			rule, err := query.ParseScript(entry.Name()[:len(entry.Name())-len(".sql")], text)
			if err != nil {
				return nil, err
			}
			rules = append(slices.DeleteFunc(rules, func(old *query.Script) bool { return old.Name() == rule.Name() }), rule)
		}
	}
	return rules, nil
}

// selectRules keeps the named rules, and drops the parameters that only the others have, so that one file of limits serves any choice.
func selectRules(all []*query.Script, names []string, params []query.Param) ([]*query.Script, []query.Param, error) {
	if names == nil {
		return all, params, nil
	}
	var known []string
	for _, rule := range all {
		known = append(known, rule.Name())
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, nil, fmt.Errorf("there is no rule %q; the rules are: %s", name, strings.Join(known, ", "))
		}
	}
	chosen := slices.DeleteFunc(slices.Clone(all), func(rule *query.Script) bool { return !slices.Contains(names, rule.Name()) })
	uses := func(rules []*query.Script, name string) bool {
		return slices.ContainsFunc(rules, func(rule *query.Script) bool {
			return slices.ContainsFunc(rule.Params(), func(p query.ParamInfo) bool { return p.Name == name })
		})
	}
	return chosen, slices.DeleteFunc(params, func(p query.Param) bool { return uses(all, p.Name) && !uses(chosen, p.Name) }), nil
}

func (a *app) check(ctx context.Context, db *query.DB, rules []*query.Script, params []query.Param, summary bool) error {
	var rows [][]query.Value
	verdicts, err := db.Check(ctx, rules, params, func(f query.Finding) error {
		a.findings = true
		if !summary {
			rows = append(rows, slices.Concat(texts(f.Design, f.Board, f.Rule, f.Layer), []query.Value{f.X, f.Y}, texts(f.Items), []query.Value{f.Measured, f.Limit}))
		}
		return nil
	})
	if err != nil {
		return err
	}
	boards := len(verdicts) / len(rules)
	designs := map[string]bool{}
	for _, v := range verdicts {
		designs[v.Design] = true
	}
	err = a.print("Manufacturing checks", false, func(p *printer) error {
		p.hideSingles(len(designs), boards)
		if summary {
			for _, v := range verdicts {
				rows = append(rows, slices.Concat(texts(v.Design, v.Board, v.Rule, v.Status), []query.Value{query.Integer(int64(v.Findings))}, texts(strings.Join(v.Reasons, "; "))))
			}
			return p.table("Rules", []string{"design", "board", "rule", "status", "findings", "reason"}, rows)
		}
		p.notRun(verdicts, boards > 1)
		if rows == nil && p.forPeople() {
			return nil
		}
		return p.table("Findings", []string{"design", "board", "rule", "layer", "x", "y", "items", "measured", "limit"}, rows)
	})
	if err != nil {
		return err
	}
	a.say("", tally(verdicts))
	return nil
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
