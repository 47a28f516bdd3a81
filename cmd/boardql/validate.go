package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func (a *app) validateCommand() *cobra.Command {
	var xsd string
	cmd := &cobra.Command{
		Use:   "validate FILE...",
		Short: "List violations of the standard, with file and line",
		Long: `List violations of the standard, with file and line. Repeats of one error share
a row. IPC-2581 is checked against revision C, whatever revision it claims,
unless --xsd names another schema.`,
		Example: "  boardql validate board.xml\n  boardql validate board.xml --xsd IPC-2581B1.xsd --format json",
		Args:    arguments(1, 0),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			a.protect(os.Stat(xsd))
			departures, unread := query.Validate(ctx, query.ValidateOptions{Options: a.options(), XSD: xsd}, args...)
			if unread != nil && departures == nil {
				return unread
			}
			a.findings = departures != nil
			list := func(d *output.Document) error { return a.listDepartures(d, departures, args[0]) }
			return errors.Join(unread, a.print("Departures from the standard", false, list))
		}),
	}
	cmd.Flags().StringVar(&xsd, "xsd", "", "check IPC-2581 against this schema `FILE`")
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}

// listDepartures spares a reader the file's name if that is always the first input.
func (a *app) listDepartures(document *output.Document, departures []query.Departure, firstInput string) error {
	forPeople := a.chosenFormat().IsForPeople()
	if departures == nil {
		document.Note("valid: no departures")
		if forPeople {
			return nil
		}
	}
	skip := 0
	if forPeople && !slices.ContainsFunc(departures, func(d query.Departure) bool { return d.File != firstInput }) {
		skip = 1
	}
	var rows [][]query.Value
	for _, d := range departures {
		row := append(output.Texts(d.File), query.Integer(int64(d.Lines[0])))
		row = append(row, query.Text(d.Code), query.Integer(int64(d.Count)))
		row = append(row, output.Texts(d.Message, d.Example, strings.Trim(fmt.Sprint(d.Lines), "[]"))...)
		rows = append(rows, row[skip:])
	}
	columns := []string{"file", "line", "code", "count", "message", "example", "lines"}
	return document.Table("Departures", columns[skip:], rows)
}
