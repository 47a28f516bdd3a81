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
		Short: "List departures from the standard, with file and line",
		Long: `List departures from the standard, with file and line. Repeats of one fault are
one row. IPC-2581 is checked against revision C, whatever revision it claims,
unless --xsd names another schema.`,
		Example: "  boardql validate board.xml\n  boardql validate board.xml --xsd IPC-2581B1.xsd --format json",
		Args:    arguments(1, 0),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			a.protect(os.Stat(xsd))
			departures, unread := query.Validate(ctx, query.ValidateOptions{Options: a.options(), XSD: xsd}, args...)
			if unread != nil && departures == nil {
				return unread
			}
			var rows [][]query.Value
			for _, d := range departures {
				lines := strings.Trim(fmt.Sprint(d.Lines), "[]")
				rows = append(
					rows,
					slices.Concat(output.Texts(d.File), []query.Value{query.Integer(int64(d.Lines[0]))},
						output.Texts(d.Code),
						[]query.Value{query.Integer(int64(d.Count))}, output.Texts(d.Message, d.Example, lines)),
				)
			}
			a.findings = rows != nil
			return errors.Join(unread, a.print("Departures from the standard", false, func(p *printer) error {
				if rows == nil {
					p.note("valid: no departures")
					if p.forPeople() {
						return nil
					}
				}
				if p.forPeople() && !slices.ContainsFunc(departures, func(d query.Departure) bool {
					return d.File != args[0]
				}) {
					p.hidden = []string{"file"}
				}
				return p.table("Departures", []string{"file", "line", "code", "count", "message", "example", "lines"},
					rows)
			}))
		}),
	}
	cmd.Flags().StringVar(&xsd, "xsd", "", "check IPC-2581 against this schema `FILE`")
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}
