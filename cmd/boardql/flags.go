package main

import (
	"fmt"
	"os"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func offer(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

func (a *app) inputFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.encoding, "encoding", "",
		"character encoding of the inputs, such as windows-1252 or shift_jis")
	cmd.Flags().StringVar(&a.units, "units", "", "units of an input that states none: mm, mil, inch or micron")
	cmd.Flags().StringSliceVar(&a.formats, "read", nil,
		"the `FORMATS` to read from folders and archives: "+strings.Join(query.FormatNames(), ", "))
	cmd.Flags().StringArrayVar(&a.layers, "layer", nil,
		"give a Gerber or drill file its role, as `FILE=ROLE`, such as l2.art=copper:2; may be repeated")
	cmd.Flags().StringVar(&a.drillFormat, "drill-format", "",
		"number `FORMAT` of drill files that state none, such as inch,2.4,tz")
	cmd.Flags().StringArrayVar(&a.steps, "step", nil,
		"read only the step `NAME` of an ODB++ job, and those that it repeats; may be repeated")
	a.timeoutFlag(cmd)
	offer(cmd, "read", query.FormatNames()...)
	offer(cmd, "encoding", "utf-8", "windows-1252", "shift_jis", "gbk", "big5")
	offer(cmd, "units", "mm", "mil", "inch")
}

func (a *app) timeoutFlag(cmd *cobra.Command) {
	cmd.Flags().DurationVar(&a.timeout, "timeout", 0, "time limit, such as 30s")
}

func (a *app) formatFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.format, "format", "",
		strings.Join(output.Formats(), ", ")+" (default: table on a terminal, else csv)")
	cmd.Flags().BoolVar(&a.raw, "raw", false,
		"in csv and tsv, do not escape spreadsheet formulas with an apostrophe")
	offer(cmd, "format", output.Formats()...)
}

func (a *app) outputFlags(cmd *cobra.Command) {
	a.formatFlags(cmd)
	cmd.Flags().StringVarP(&a.outFile, "output", "o", "", "output `FILE`; its extension selects the format")
}

func (a *app) paramFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&a.params, "param", "p", nil, "set :name, as `name=value`; may be repeated")
	cmd.Flags().StringVar(&a.paramsFile, "params", "", "a `FILE` with a name=value on each line; --param overrides it")
	a.tableFlag(cmd)
}

func (a *app) tableFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&a.tables, "table", nil,
		"read a CSV, TSV, xlsx or JSON file as a table, as `NAME=FILE` or NAME=FILE#SHEET; may be repeated")
}

// parseTable reads NAME=FILE#SHEET. A # is part of the file's name if there is such a file.
func parseTable(setting string) (query.UserTable, error) {
	name, file, found := strings.Cut(setting, "=")
	if !found || file == "" {
		return query.UserTable{}, fmt.Errorf("--table %s lacks a name or a file; write --table NAME=FILE", setting)
	}
	table := query.UserTable{Name: strings.TrimSpace(name), File: file}
	for {
		at := strings.LastIndexByte(table.File, '#')
		if _, err := os.Stat(table.File); err == nil || at < 0 {
			return table, nil
		}
		table.File = file[:at]
		table.Sheet = file[at+1:]
	}
}

// parameters returns those of --params and then those of --param.
func (a *app) parameters() (params []query.Param, err error) {
	var text string
	if a.paramsFile != "" {
		text, err = a.readText(a.paramsFile)
		if err != nil {
			return nil, err
		}
	}
	var settings []string
	isSet := map[string]bool{}
	for i, line := range strings.Split(text, "\n") {
		line = withoutComment(line)
		if name, value, found := strings.Cut(line, "="); found {
			name = strings.TrimSpace(name)
			if isSet[name] {
				const text = "%s:%d: %s is set again, and this value is used"
				a.say("warning: ", fmt.Sprintf(text, a.paramsFile, i+1, name))
			}
			isSet[name] = true
			settings = append(settings, name+"="+strings.TrimSpace(value))
		} else if strings.TrimSpace(line) != "" {
			return nil, fmt.Errorf("%s:%d: there is no = on this line; write name = value", a.paramsFile, i+1)
		}
	}
	for _, setting := range a.params {
		decoded, err := a.decode("--param", []byte(setting))
		if err != nil {
			return nil, err
		}
		settings = append(settings, decoded)
	}
	return parseParams(settings)
}

// withoutComment drops what follows a # that starts a word, outside quotes. RESET# is a name.
func withoutComment(line string) string {
	quoted := false
	before := ' '
	for i, c := range line {
		if c == '#' && !quoted && unicode.IsSpace(before) {
			return line[:i]
		}
		if c == '\'' && (quoted || before == '=' || before == '\'' || unicode.IsSpace(before)) {
			quoted = !quoted
		}
		before = c
	}
	return line
}

func parseParams(settings []string) (params []query.Param, err error) {
	for _, setting := range settings {
		param, err := query.ParseParam(setting)
		if err != nil {
			return nil, err
		}
		params = append(params, param)
	}
	return params, nil
}
