package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query"
)

func (a *app) exportCommand() *cobra.Command {
	var sources bool
	var format, dir string
	var gerber query.GerberOptions
	cmd := &cobra.Command{
		Use:   "export INPUT... -o DIR",
		Short: "Write the tables as Parquet, the artwork as Gerber, or the stored source files",
		Example: `  boardql export boards.db -o fleet
  boardql export board.xml --format gerber --style common -o fab.zip
  boardql export boards.db --sources -o originals`,
		Args: arguments(1, 0),
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			switch {
			case dir == "":
				return usage(cmd)
			case format != "parquet" && format != "gerber" || sources && cmd.Flags().Changed("format"):
				return errors.New("export writes --format parquet or gerber, or else --sources; " +
					"for other formats use `boardql query -o`")
			case format == "gerber":
				return a.exportGerber(ctx, args, dir, gerber)
			case gerber != query.GerberOptions{}:
				return errors.New("--style, --merge-drills, --stand-in-font, --board and --allow-omissions " +
					"are for --format gerber")
			case sources:
				return a.export(ctx, args, dir, (*query.DB).ExportSources, "SELECT data FROM source_files")
			}
			return a.export(ctx, args, dir, (*query.DB).ExportParquet)
		}),
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "", "output `DIR`, or FILE.zip for gerber")
	cmd.Flags().StringVar(&format, "format", "parquet", "parquet, or gerber with drill files and a job file")
	cmd.Flags().BoolVar(&sources, "sources", false, "write the input files, byte for byte")
	cmd.Flags().StringVar(&gerber.Board, "board", "", "export this board as gerber instead of its panel")
	cmd.Flags().BoolVar(&gerber.AllowOmissions, "allow-omissions", false,
		"omit features that gerber cannot represent exactly, and list them in a file")
	cmd.Flags().StringVar((*string)(&gerber.Style), "style", "",
		"the `STYLE` of gerber's file names and attributes: common, which other programs identify, "+
			"or descriptive (the default)")
	cmd.Flags().BoolVar(&gerber.MergeDrills, "merge-drills", false,
		"write gerber's plated and unplated through holes in one file")
	cmd.Flags().BoolVar(&gerber.StandInFont, "stand-in-font", false,
		"in gerber, use a plain stroke font for text that has no glyphs in the source")
	offer(cmd, "style", string(query.GerberCommon), string(query.GerberDescriptive))
	offer(cmd, "format", "parquet", "gerber")
	a.inputFlags(cmd)
	a.designFlag(cmd)
	return cmd
}

// exporter writes files to a place, and returns their paths.
type exporter func(db *query.DB, ctx context.Context, place string) ([]string, error)

func (a *app) export(ctx context.Context, inputs []string, place string, write exporter, needed ...string) error {
	db, err := a.open(ctx, inputs, needed...)
	if err != nil {
		return err
	}
	defer db.Close()
	files, err := write(db, ctx, place)
	if err == nil && len(files) == 1 && files[0] == place {
		a.say("", "wrote "+place)
	} else if err == nil {
		a.say("", fmt.Sprintf("wrote %s to %s", plural.Count(len(files), "file"), place))
	}
	return err
}

func (a *app) exportGerber(ctx context.Context, inputs []string, place string, options query.GerberOptions) error {
	const maxShown = 20
	write := func(db *query.DB, ctx context.Context, place string) ([]string, error) {
		done, err := db.ExportGerber(ctx, place, options)
		shown := done.Omissions[:min(len(done.Omissions), maxShown)]
		if more := len(done.Omissions) - maxShown; more > 0 {
			shown = append(shown, fmt.Sprintf("and %d more", more))
		}
		if errors.Is(err, query.ErrOmissions) {
			const remedy = "nothing was written; --allow-omissions writes the rest, with a list of these"
			return nil, fmt.Errorf("%w:\n%s\n%s", err, strings.Join(shown, "\n"), remedy)
		}
		for _, omission := range shown {
			a.say("warning: left out: ", omission)
		}
		for _, note := range done.Notes {
			a.say("warning: ", note)
		}
		if len(done.Removed) > 0 {
			const text = "removed %s of an earlier export, such as %s"
			a.say("warning: ", fmt.Sprintf(text, plural.Count(len(done.Removed), "file"), done.Removed[0]))
		}
		if len(done.Strays) > 0 {
			const text = "an earlier export has left %s here, such as %s; clean the folder before you order"
			a.say("warning: ", fmt.Sprintf(text, plural.Count(len(done.Strays), "file"), done.Strays[0]))
		}
		if err == nil && options.Style == "" {
			a.say("note: ", "some viewers and fabs misread these file names; --style common writes ones they know")
		}
		return done.Files, err
	}
	return a.export(ctx, inputs, place, write, query.GerberSQL())
}
