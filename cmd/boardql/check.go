package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/cmd/boardql/internal/output"
	"github.com/boardql/boardql/query"
)

func (a *app) checkCommand() *cobra.Command {
	var choice ruleChoice
	var how checking
	var showSQL bool
	cmd := &cobra.Command{
		Use:   "check INPUT...",
		Short: "Check designs against manufacturing rules",
		Example: `  boardql check board.xml --param min_clearance=0.15
  boardql check board.xml --params fab.txt --rules house-rules/ -o findings.xlsx
  boardql check board.xml --all --waive accepted.csv -o findings.html
  boardql check --rule annular_ring --show-sql`,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if len(args) == 0 && !showSQL {
				return usage(cmd)
			}
			chosen, err := a.chooseRules(choice)
			if err != nil {
				return err
			}
			if showSQL {
				_, err := io.WriteString(a.stdout, strings.Join(chosen.sql(), "\n"))
				return err
			}
			if !cmd.Flags().Changed("group") {
				how.group = a.format == "" && a.outFile == "" && terminalWidth(a.stdout) > 0
			}
			return a.check(ctx, args, chosen, how)
		}),
	}
	const introduction = "Check designs against manufacturing rules. Findings are the result; how each rule\n" +
		"fared goes to standard error. The rules, and their parameters:"
	describeWith(cmd, scriptList{introduction, query.Rules},
		scriptList{"\n\nThe rules that --all adds:", query.FurtherRules})
	cmd.Flags().StringArrayVar(&choice.folders, "rules", nil,
		"add the .sql rules of this `DIR`; one with a built-in's name replaces it")
	cmd.Flags().StringSliceVar(&choice.names, "rule", nil, "run only the rule of this `NAME`; may be repeated")
	cmd.Flags().BoolVar(&choice.all, "all", false, "run the further rules too, such as opens and shorts")
	cmd.Flags().StringArrayVar(&how.waiverFiles, "waive", nil,
		"accept the findings in this `FILE`, which an earlier check wrote; may be repeated")
	cmd.Flags().BoolVar(&how.group, "group", false,
		"give the worst of each group of like findings, with their count (default: on a terminal)")
	cmd.Flags().BoolVar(&how.summary, "summary", false, "give a row for each rule and board, in place of the findings")
	cmd.Flags().BoolVar(&showSQL, "show-sql", false, "print the rules' SQL")
	a.paramFlags(cmd)
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	a.designFlag(cmd)
	return cmd
}

// checking is what the flags of check say, besides the choice of rules.
type checking struct {
	summary, group bool
	waiverFiles    []string
}

func (a *app) check(ctx context.Context, inputs []string, chosen ruleSet, how checking) error {
	var waivers []query.Waiver
	for _, file := range how.waiverFiles {
		more, err := query.ReadWaivers(a.options(), file)
		if err != nil {
			return err
		}
		waivers = append(waivers, more...)
	}
	needed := chosen.sql()
	if a.chosenFormat() == output.HTML {
		needed = append(needed, query.RenderSQL())
	}
	db, err := a.open(ctx, inputs, needed...)
	if err != nil {
		return err
	}
	defer db.Close()
	result := checked{db: db}
	result.verdicts, err = db.Check(ctx, chosen.rules, chosen.params, func(f query.Finding) error {
		result.findings = append(result.findings, f)
		return nil
	})
	if err != nil {
		return err
	}
	result.boards = len(result.verdicts) / len(chosen.rules)
	if waivers != nil {
		result.findings, result.stale = query.Waive(waivers, result.findings, result.verdicts)
	}
	a.findings = result.findings != nil
	err = a.print("Manufacturing checks", false, func(p *printer) error { return p.checked(ctx, result, how) })
	if err != nil {
		return err
	}
	if chosen.unasked != nil {
		a.say("note: ", fmt.Sprintf("--all runs %d more rules, such as opens and shorts", len(chosen.unasked)))
	}
	a.say("", output.Tally(result.verdicts))
	return nil
}
