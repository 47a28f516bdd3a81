package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// splitCommand splits a dot command at blanks that are not in quotes.
func splitCommand(line string) (list []string) {
	var quote rune
	isGap := func(c rune) bool {
		if c == quote {
			quote = 0
		} else if quote == 0 && (c == '"' || c == '\'') {
			quote = c
		}
		return quote == 0 && (c == ' ' || c == '\t')
	}
	for _, word := range strings.FieldsFunc(line, isGap) {
		last := len(word) - 1
		if last > 0 && word[0] == word[last] && (word[0] == '"' || word[0] == '\'') {
			word = word[1:last]
		}
		list = append(list, word)
	}
	return list
}

var dotCommands = [...]struct{ name, arguments, doc string }{
	{".tables", "[TEXT]", "List the design tables, or all whose names contain TEXT, such as ipc_."},
	{".schema", "[TABLE]", "Show a table's columns, or those of every design table."},
	{".functions", "", "List the SQL functions that boardql adds."},
	{".mode", "[FORMAT]", "Show or set the output format."},
	{".load", "INPUT...", "Add designs. Temporary tables and views are dropped."},
	{".report", "NAME|FILE.sql [name=value...]", "Run a report."},
	{".timer", "on|off", "Show how long each statement takes."},
	{".help", "", "Show this list."},
	{".quit", "", "Exit, like Ctrl-D."},
}

func (s *shell) dot(ctx context.Context, command []string) error {
	name := command[0]
	args := command[1:]
	argument := strings.Join(args, " ")
	switch name {
	case ".quit", ".exit", ".q":
		return errQuit
	case ".help":
		for _, c := range dotCommands {
			fmt.Fprintf(s.stdout, "%-38s %s\n", c.name+" "+c.arguments, c.doc)
		}
		return nil
	case ".tables":
		return s.dotTables(argument)
	case ".schema":
		return s.schema(args)
	case ".functions":
		return s.print("", false, listFunctions)
	case ".mode":
		return s.dotMode(argument)
	case ".timer":
		if argument == "on" || argument == "off" {
			s.timer = argument == "on"
			return nil
		}
	case ".load":
		if argument != "" && !slices.Contains(args, "-") {
			return s.load(ctx, args)
		}
	case ".report":
		if argument != "" {
			return s.dotReport(ctx, args[0], args[1:])
		}
	}
	return dotUsage(name)
}

func dotUsage(name string) error {
	for _, c := range dotCommands {
		if c.name == name {
			return fmt.Errorf("usage: %s %s", name, c.arguments)
		}
	}
	return fmt.Errorf("unknown command %s; .help lists them", name)
}

func (s *shell) dotTables(text string) error {
	wanted := func(t query.Table) bool { return strings.Contains(t.Name, text) && (text != "" || t.Kind != "source") }
	return s.print("", false, func(d *output.Document) error { return s.listTables(d, wanted) })
}

func (s *shell) dotMode(format string) error {
	switch {
	case format == "":
		fmt.Fprintln(s.stdout, s.chosenFormat())
	case slices.Contains(output.Formats(), format):
		s.format = format
	default:
		return fmt.Errorf("unknown format %q; choose one of: %s", format, strings.Join(output.Formats(), ", "))
	}
	return nil
}

func (s *shell) schema(names []string) error {
	if len(names) == 0 {
		for _, table := range query.Tables() {
			if table.Kind != "source" {
				names = append(names, table.Name)
			}
		}
	}
	return s.print("", len(names) > 1, func(d *output.Document) (err error) {
		for i := 0; i < len(names) && err == nil; i++ {
			err = listColumns(d, names[i])
		}
		return err
	})
}

func (s *shell) dotReport(ctx context.Context, name string, settings []string) error {
	script, err := s.findReport(name)
	if err != nil {
		return err
	}
	params, err := parseParams(settings)
	if err != nil {
		return err
	}
	return s.report(ctx, s.db, output.Report{Script: script, Params: params})
}
