package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
)

func (a *app) loadCommand() *cobra.Command {
	var options query.LoadOptions
	cmd := &cobra.Command{
		Use:   "load STORE INPUT...",
		Short: "Add designs to a SQLite file",
		Long: `Add designs to a SQLite file, creating it if needed. Each design is loaded in one
transaction, and a bad one does not stop the rest. Loading the same content under
the same name again has no effect.`,
		Example: "  boardql load boards.db released/\n  boardql load boards.db board.xml --name sensor-rev-b --replace",
		Args:    arguments(2, 0),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			options.Options = keepHeapClose(a.options())
			loaded, err := query.Load(ctx, args[0], options, args[1:]...)
			for _, design := range loaded {
				if design.Status != "failed" {
					a.say("", fmt.Sprintf("%s %s (%s)", design.Status, design.Design, design.File))
				}
			}
			return err
		}),
	}
	cmd.Flags().StringVar(&options.Name, "name", "", "name the design, instead of its file's name")
	cmd.Flags().BoolVar(&options.Replace, "replace", false, "replace a design of the same name")
	cmd.Flags().BoolVar(&options.SourceTables, "source-tables", false,
		"write the ipc_* tables into the store, for other tools")
	a.inputFlags(cmd)
	return cmd
}

func (a *app) removeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "remove STORE DESIGN",
		Short: "Remove a design from a store",
		Args:  arguments(2, 2),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			err := query.Remove(ctx, args[0], args[1])
			if err == nil {
				a.say("removed ", args[1])
			}
			return err
		}),
	}
	a.timeoutFlag(cmd)
	return cmd
}

func (a *app) rebuildCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rebuild STORE",
		Short: "Rebuild a store's tables from its stored source files",
		Long: "Rebuild a store's tables from its stored source files, in one transaction.\n" +
			"This upgrades a store, and gives it the corrections of a newer release.",
		Args: arguments(1, 1),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			err := query.Rebuild(ctx, args[0], keepHeapClose(a.options()))
			if err == nil {
				a.say("rebuilt ", args[0])
			}
			return err
		}),
	}
	a.timeoutFlag(cmd)
	return cmd
}
