package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/boardql/boardql/cmd/boardql/internal/output"
	"github.com/boardql/boardql/query"
)

func offer(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

func (a *app) inputFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.encoding, "encoding", "",
		"character encoding of the inputs, such as windows-1252 or shift_jis")
	cmd.Flags().StringVar(&a.units, "units", "", "units of an input that states none: mm, mil, inch or micron")
	cmd.Flags().DurationVar(&a.timeout, "timeout", 0, "give up after this long, such as 30s")
	offer(cmd, "encoding", "utf-8", "windows-1252", "shift_jis", "gbk", "big5")
	offer(cmd, "units", "mm", "mil", "inch")
}

func (a *app) formatFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.format, "format", "",
		strings.Join(output.Formats(), ", ")+" (default: table on a terminal, else csv)")
	cmd.Flags().BoolVar(&a.raw, "raw", false,
		"in csv and tsv, put no apostrophe before text that a spreadsheet would run")
	offer(cmd, "format", output.Formats()...)
}

func (a *app) outputFlags(cmd *cobra.Command) {
	a.formatFlags(cmd)
	cmd.Flags().StringVarP(&a.outFile, "output", "o", "", "write to this `FILE`, in the format of its extension")
}

func (a *app) paramFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&a.params, "param", "p", nil, "give :name a value, as `name=value`; may be repeated")
	cmd.Flags().StringVar(&a.paramsFile, "params", "", "a `FILE` with a name=value on each line; --param overrides it")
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
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(" "+line, " #")
		if name, value, found := strings.Cut(line, "="); found {
			settings = append(settings, name+"="+strings.TrimSpace(value))
		} else if strings.TrimSpace(line) != "" {
			return nil, fmt.Errorf("%s:%d: there is no = on this line; write name = value", a.paramsFile, i+1)
		}
	}
	return parseParams(append(settings, a.params...))
}

func parseParams(settings []string) (params []query.Param, err error) {
	for _, setting := range settings {
		name, value, found := strings.Cut(setting, "=")
		if !found {
			return nil, fmt.Errorf("parameter %s has no value; write name=value", setting)
		}
		params = append(params,
			query.Param{Name: strings.TrimPrefix(strings.TrimSpace(name), ":"), Value: query.ParseValue(value)})
	}
	return params, nil
}

// readText reads a script or a file of parameters, as an editor may have saved it.
func (a *app) readText(name string) (string, error) {
	a.inputs = append(a.inputs, name)
	data, err := os.ReadFile(name)
	if err != nil {
		return "", err
	}
	data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), err
}

func (a *app) readScript(name string) (*query.Script, error) {
	text, err := a.readText(name)
	if err != nil {
		return nil, err
	}
	return query.ParseScript(name, text)
}
