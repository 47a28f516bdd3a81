package main

import (
	"context"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func (a *app) checkCommand() *cobra.Command {
	var choice query.RuleChoice
	var folders []string
	var how checking
	var showSQL bool
	cmd := &cobra.Command{
		Use:   "check INPUT...",
		Short: "Check designs against manufacturing rules",
		Example: `  boardql check board.xml --param min_clearance=0.15
  boardql check board.xml --params fab.txt --rules house-rules/ -o findings.xlsx
  boardql check board.xml --all --waive accepted.csv -o findings.html
  boardql check board.xml --all --strict --skip keepout --format junit -o checks.xml
  boardql check --rule annular_ring --show-sql`,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if len(args) == 0 && !showSQL {
				return usage(cmd)
			}
			chosen, err := a.chooseRules(choice, folders)
			if err != nil {
				return err
			}
			if showSQL {
				_, err := io.WriteString(a.stdout, strings.Join(chosen.SQL(), "\n"))
				return err
			}
			if !cmd.Flags().Changed("group") {
				how.group = a.format == "" && a.outFile == "" && terminalWidth(a.stdout) > 0
			}
			return a.check(ctx, args, chosen, how)
		}),
	}
	const introduction = "Check designs against manufacturing rules. Findings go to standard output, and the status\n" +
		"of each rule to standard error. Default rules and their parameters:"
	describeWith(cmd, scriptList{introduction, query.Rules},
		scriptList{"\n\nThe rules that --all adds:", query.FurtherRules})
	cmd.Flags().StringArrayVar(&folders, "rules", nil,
		"add the .sql rules in `DIR`, replacing built-in rules of the same name")
	cmd.Flags().StringSliceVar(&choice.Names, "rule", nil, "run only the rule `NAME`; may be repeated")
	cmd.Flags().BoolVar(&choice.All, "all", false, "also run the optional rules, such as opens and shorts")
	cmd.Flags().StringSliceVar(&choice.Skip, "skip", nil, "skip the rule `NAME`; may be repeated")
	cmd.Flags().BoolVar(&how.strict, "strict", false, "also exit 1 if a selected rule was not run, or only partly run")
	cmd.Flags().StringArrayVar(&how.waiverFiles, "waive", nil,
		"waive the findings in `FILE` or FILE#SHEET, written by an earlier check; may be repeated")
	cmd.Flags().BoolVar(&how.group, "group", false,
		"show the worst of each group of similar findings, with a count (default: on a terminal)")
	cmd.Flags().BoolVar(&how.summary, "summary", false, "print one row per rule and board instead of the findings")
	cmd.Flags().BoolVar(&showSQL, "show-sql", false, "print the rules' SQL")
	a.paramFlags(cmd)
	a.outputFlags(cmd)
	cmd.Flags().Lookup("format").Usage = string(output.JUnit) + ", " + cmd.Flags().Lookup("format").Usage
	a.inputFlags(cmd)
	a.designFlag(cmd)
	return cmd
}

// checking is what the flags of check say, besides the choice of rules.
type checking struct {
	summary, group, strict bool
	waiverFiles            []string
}

func (a *app) check(ctx context.Context, inputs []string, chosen query.RuleSet, how checking) error {
	var waivers []query.Waiver
	for _, file := range how.waiverFiles {
		more, err := query.ReadWaivers(a.options(), file)
		if err != nil {
			return err
		}
		waivers = append(waivers, more...)
	}
	needed := chosen.SQL()
	if a.chosenFormat() == output.HTML {
		needed = append(needed, query.RenderSQL())
	}
	db, err := a.open(ctx, inputs, needed...)
	if err != nil {
		return err
	}
	defer db.Close()
	result := output.Check{Strict: how.strict, Summary: how.summary, Group: how.group}
	result.Findings, result.Verdicts, err = db.RunRules(ctx, chosen)
	if err != nil {
		return err
	}
	if waivers != nil {
		options := query.WaiveOptions{ExactDesigns: a.designs != nil, FixedOrigin: how.strict}
		result.Waived = query.ApplyWaivers(waivers, result.Findings, result.Verdicts, options)
		result.Findings = result.Waived.Left
	}
	a.findings = result.Findings != nil || result.Unmet() != nil
	err = a.write(func(out io.Writer, options output.Options) error {
		return output.WriteCheck(ctx, out, db, result, options)
	})
	if err == nil {
		a.sumUp(result, chosen)
	}
	return err
}

// sumUp ends a check with the rules that did not run, and the counts.
func (a *app) sumUp(c output.Check, chosen query.RuleSet) {
	if line := c.NotRun(); line != "" && !c.Summary {
		a.say("note: ", line)
	}
	if chosen.Unasked != nil {
		a.say("note: ", "--all runs "+plural.Count(len(chosen.Unasked), "more rule")+", such as opens and shorts")
	}
	tally := output.Tally(c.Verdicts)
	if c.Unmet() != nil {
		tally += "; --strict fails a rule that has not run in full, unless --skip names it"
	}
	a.say("", tally)
}
