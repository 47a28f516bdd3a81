package main

import (
	"bytes"
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func (a *app) diffCommand() *cobra.Command {
	var options query.DiffOptions
	var summary bool
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what changed between two designs, of any formats",
		Long: `Show what changed between two designs, of any formats: components, nets, holes,
the outline, the stack-up and which layers have artwork. --artwork compares that
artwork too. Anything not compared is listed on standard error.`,
		Example: `  boardql diff rev-a.xml rev-b.xml
  boardql diff rev-a.xml rev-b.xml --artwork -o changes.html
  boardql diff rev-a.xml rev-b.xml --summary
  boardql diff board.emn board.ipc --tolerance 0.02
  boardql diff boards.db boards.db --old rev-a --new rev-b`,
		Args: arguments(2, 2),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			return a.diff(ctx, args, options, summary)
		}),
	}
	cmd.Flags().Float64Var(&options.Tolerance, "tolerance", 0.01,
		"maximum length difference to ignore, in mm")
	cmd.Flags().StringVar(&options.Old, "old", "", "the `DESIGN` to take from OLD, if it holds several")
	cmd.Flags().StringVar(&options.New, "new", "", "the `DESIGN` to take from NEW, if it holds several")
	cmd.Flags().BoolVar(&options.Copper, "copper", false,
		"also compare each layer's copper; -o FILE.png, .svg or .html draws the changes")
	cmd.Flags().BoolVar(&options.Artwork, "artwork", false,
		"like --copper, for all fabrication layers: mask, paste, legend and so on")
	cmd.Flags().BoolVar(&options.Strict, "strict", false,
		"treat data that only OLD has, such as a netlist, as a change")
	cmd.Flags().BoolVar(&summary, "summary", false, "print a count per kind of change instead of the changes")
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}

func (a *app) diff(ctx context.Context, inputs []string, options query.DiffOptions, summary bool) error {
	extension := strings.ToLower(filepath.Ext(a.outFile))
	toPicture := a.format == "" && (extension == ".png" || extension == ".svg")
	needed := []string{query.DiffSQL()}
	hasAreas := options.Copper || options.Artwork
	if hasAreas {
		needed = append(needed, "SELECT 1 FROM copper")
	}
	var picture bytes.Buffer
	if hasAreas && (toPicture || a.chosenFormat() == output.HTML) {
		options.Picture = &picture
		options.PNG = toPicture && extension == ".png"
	}
	var sides [2]*query.DB
	for i, input := range inputs {
		db, err := a.open(ctx, []string{input}, needed...)
		if err != nil {
			return err
		}
		defer db.Close()
		sides[i] = db
	}
	changes, notes, err := query.Diff(ctx, sides[0], sides[1], options)
	if err != nil {
		return err
	}
	a.findings = changes != nil
	if toPicture && hasAreas {
		err = a.toDestination(func(out io.Writer) error {
			_, err := picture.WriteTo(out)
			return err
		})
		if err != nil {
			return err
		}
		// The rows then go to standard output.
		a.outFile = ""
	}
	diff := output.Diff{Changes: changes, Notes: notes, Picture: picture.String(), Summary: summary}
	return a.write(func(out io.Writer, options output.Options) error { return output.WriteDiff(out, diff, options) })
}
