package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
)

func (a *app) diffCommand() *cobra.Command {
	var options query.DiffOptions
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what changed between two designs, of any formats",
		Long: `Show what changed between two designs, of any formats: components, nets, holes,
the outline and the stack-up. Only what both carry is compared, and what was left
out is said on standard error.`,
		Example: "  boardql diff rev-a.xml rev-b.xml\n  boardql diff board.emn board.ipc --tolerance 0.02\n" +
			"  boardql diff boards.db boards.db --old rev-a --new rev-b",
		Args: arguments(2, 2),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			var sides [2]*query.DB
			for i, input := range args {
				db, err := a.open(ctx, []string{input}, query.DiffSQL())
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
			var rows [][]query.Value
			boards := map[string]bool{}
			for _, c := range changes {
				rows = append(rows, texts(c.Board, c.Kind, c.Change, c.Item, c.Old, c.New))
				boards[c.Board] = true
			}
			delete(boards, "")
			a.findings = rows != nil
			return a.print("Differences", false, func(p *printer) error {
				p.hideSingles(1, len(boards))
				p.note(notes...)
				if rows == nil {
					p.note("no differences")
					if p.forPeople() {
						return nil
					}
				}
				return p.table("Differences", []string{"board", "kind", "change", "item", "old", "new"}, rows)
			})
		}),
	}
	cmd.Flags().Float64Var(&options.Tolerance, "tolerance", 0.01,
		"the largest difference of length that is no change, in mm")
	cmd.Flags().StringVar(&options.Old, "old", "", "the `DESIGN` to take from OLD, if it holds several")
	cmd.Flags().StringVar(&options.New, "new", "", "the `DESIGN` to take from NEW, if it holds several")
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}
