package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func (a *app) crosscheckCommand() *cobra.Command {
	var how query.CrosscheckOptions
	var shown output.Crosscheck
	var waiverFiles []string
	cmd := &cobra.Command{
		Use:   "crosscheck INPUT...",
		Short: "Check that all the files of a board describe the same board",
		Long: `Check that all the files of a board describe the same board. It opens every
description in the inputs, and compares what any two both carry: outline, layers,
thickness, images, holes, connectivity, parts and values. It exits 0 if they agree,
1 if they do not, and 2 if there is nothing to compare.`,
		Example: `  boardql crosscheck release/
  boardql crosscheck board.xml fab.zip bom.xlsx -o crosscheck.html
  boardql crosscheck fab.zip --details
  boardql crosscheck release/ --waive accepted.csv --strict --format junit -o crosscheck.xml`,
		Args: arguments(1, -1),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			for _, file := range waiverFiles {
				more, err := query.ReadCrosscheckWaivers(a.options(), file)
				if err != nil {
					return err
				}
				how.Waivers = append(how.Waivers, more...)
			}
			return a.crosscheck(ctx, args, how, shown)
		}),
	}
	cmd.Flags().Float64Var(&how.Tolerance, "tolerance", query.DefaultCrosscheckTolerance,
		"maximum difference of a place or an edge to ignore, in mm")
	cmd.Flags().BoolVar(&shown.Details, "details", false, "print each hole, part or net instead of one row per cause")
	cmd.Flags().BoolVar(&shown.Summary, "summary", false, "print only what was compared with what")
	cmd.Flags().BoolVar(&shown.Strict, "strict", false, "also exit 1 if a comparison could not be made in full")
	cmd.Flags().StringArrayVar(&waiverFiles, "waive", nil,
		"waive the rows in `FILE` or FILE#SHEET, written by an earlier crosscheck; may be repeated")
	a.outputFlags(cmd)
	cmd.Flags().Lookup("format").Usage = string(output.JUnit) + ", " + cmd.Flags().Lookup("format").Usage
	a.inputFlags(cmd)
	a.designFlag(cmd)
	return cmd
}

func (a *app) crosscheck(
	ctx context.Context,
	inputs []string,
	how query.CrosscheckOptions,
	shown output.Crosscheck,
) error {
	options, err := a.optionsWithTables()
	if err != nil {
		return err
	}
	shown.CrosscheckResult, err = query.Crosscheck(ctx, a.keepingWarnings(options), how, inputs...)
	a.progress.clear()
	if err != nil {
		return err
	}
	a.findings = shown.Fails()
	err = a.write(func(out io.Writer, options output.Options) error {
		return output.WriteCrosscheck(ctx, out, shown, options)
	})
	if err != nil {
		return err
	}
	// The table for people is then among the remarks.
	if isShown := shown.Summary || a.outFile == "" && a.chosenFormat().IsForPeople(); !isShown {
		_, rows := shown.ComparisonTable()
		for _, row := range rows {
			a.say("", describeComparison(row))
		}
	}
	a.say("", shown.Verdict())
	return nil
}

func describeComparison(row []query.Value) string {
	text := row[0].String() + " and " + row[1].String()
	separator := ": "
	for i, label := range []string{"agree in ", "differ in ", "not compared: "} {
		if list := row[2+i].String(); list != "" {
			text += separator + label + list
			separator = "; "
		}
	}
	return text
}
