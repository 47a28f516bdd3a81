// Command boardql runs SQL over printed-board designs.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/internal/release"
	"github.com/boardql/boardql/query"
)

// The exit codes.
const (
	exitDone     = 0
	exitFindings = 1
	exitError    = 2
)

func main() { os.Exit(run(os.Args[1:])) }

// app is one run of the command: its streams, its flags and what it found.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	progress       *progress

	format, outFile, encoding, units, paramsFile string
	drillFormat                                  string
	formats, layers, steps                       []string
	params, tables, designs                      []string
	raw, quiet                                   bool
	timeout                                      time.Duration

	// inputs are the files being read, which -o must not overwrite.
	inputs     []fs.FileInfo
	inputsLock sync.Mutex
	// warned has the warnings that are given only once.
	warned sync.Map
	// warnings are those of the inputs, for a page that is read away from the terminal.
	warnings []string
	// partials are the unfinished output files.
	partials sync.Map
	findings bool
	// work names the command while its progress may be shown. It is empty for one that runs until it is stopped.
	work string
}

func run(args []string) int {
	relaxCollector()
	// A closed pipe then shows as a write error, which ends the command quietly.
	signal.Ignore(syscall.SIGPIPE)
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	a.progress = newProgress(a.stderr)
	a.protect(os.Stdin.Stat())
	root := a.rootCommand()
	for i, arg := range args {
		if isCommentedSQL(arg) {
			args[i] = " " + arg
		}
	}
	root.SetArgs(args)
	err := root.Execute()
	a.progress.end()
	switch {
	case err != nil && !errors.Is(err, syscall.EPIPE):
		a.complain(err)
		return exitError
	case a.findings:
		return exitFindings
	}
	return exitDone
}

// isCommentedSQL tells SQL that starts with a comment from a flag.
func isCommentedSQL(arg string) bool {
	name, _, _ := strings.Cut(arg, "=")
	return strings.HasPrefix(arg, "--") && strings.ContainsAny(name, " \n") && strings.Contains(arg, "\n")
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "boardql",
		Short: "SQL over printed-board designs",
		Long: `SQL over printed-board designs: KiCad, Gerber, ODB++, IPC-2581, IDF, IPC-D-350 and IPC-D-356.

An INPUT is a design file, a folder, an archive (.zip, .tgz, .gz, .zst), a store,
or - for standard input. Its content decides the format. Lengths are millimetres.
The exit code is 0 when done, 1 on findings, and 2 on any error.`,
		Example: `  boardql query "SELECT diameter, plated, count(*) FROM holes GROUP BY 1, 2" board.xml
  boardql report bom board.xml -o bom.xlsx`,
		Version: release.Version(), SilenceErrors: true, SilenceUsage: true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.PersistentFlags().BoolVarP(&a.quiet, "quiet", "q", false, "print no warnings, notes or progress")
	root.AddCommand(
		a.queryCommand(),
		a.reportCommand(),
		a.shellCommand(),
		a.serveCommand(),
		a.mcpCommand(),
		a.tablesCommand(),
		a.loadCommand(),
		a.removeCommand(),
		a.rebuildCommand(),
		a.checkCommand(),
		a.diffCommand(), a.crosscheckCommand(),
		a.renderCommand(),
		a.validateCommand(),
		a.exportCommand(),
	)
	return root
}

// arguments says how a command is used when it gets fewer than least or, unless that is 0, more than most.
func arguments(minCount, maxCount int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < minCount || maxCount > 0 && len(args) > maxCount {
			return usage(cmd)
		}
		return nil
	}
}

func usage(cmd *cobra.Command) error {
	return fmt.Errorf("usage: boardql %s; see `%s --help`", cmd.Use, cmd.CommandPath())
}

func (a *app) complain(err error) {
	a.progress.clear()
	for line := range strings.Lines(strings.TrimSpace(err.Error())) {
		fmt.Fprintln(a.stderr, "boardql:", printable.Text(strings.TrimSpace(line), ""))
	}
}

// say prints a line on standard error, unless --quiet.
func (a *app) say(prefix, text string) {
	if !a.quiet {
		a.progress.println(prefix + printable.Text(text, ""))
	}
}

// protect keeps -o from overwriting a file that is being read. It takes the results of a Stat.
func (a *app) protect(info fs.FileInfo, err error) {
	a.inputsLock.Lock()
	defer a.inputsLock.Unlock()
	if err == nil {
		a.inputs = append(a.inputs, info)
	}
}

func (a *app) options(onlyFor ...string) query.Options {
	options := query.Options{Encoding: a.encoding, Units: a.units, Stdin: a.stdin, OnlyFor: onlyFor}
	options.Read = a.formats
	options.Layers = a.layers
	options.DrillFormat = a.drillFormat
	options.Steps = a.steps
	options.Note = func(text string) { a.say("note: ", text) }
	options.OnInput = func(info fs.FileInfo) { a.protect(info, nil) }
	options.Warn = func(text string) { a.say("warning: ", text) }
	if !a.quiet && a.progress.enabled {
		options.Progress = a.progress.update
		a.progress.begin(a.work)
	}
	return options
}

func (a *app) optionsWithTables(onlyFor ...string) (query.Options, error) {
	options := a.options(onlyFor...)
	options.Designs = a.designs
	for _, setting := range a.tables {
		table, err := parseTable(setting)
		if err != nil {
			return options, err
		}
		options.Tables = append(options.Tables, table)
	}
	return options, nil
}

// designFlag lets a command take some of the inputs' designs.
func (a *app) designFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&a.designs, "design", nil, "read only the design `NAME`; may be repeated")
}

// open reads the inputs, building only the tables that the SQL needs if any is given.
func (a *app) open(ctx context.Context, inputs []string, onlyFor ...string) (*query.DB, error) {
	defer a.progress.clear()
	options, err := a.optionsWithTables(onlyFor...)
	if err != nil {
		return nil, err
	}
	return query.Open(ctx, a.keepingWarnings(options), inputs...)
}

// keepingWarnings keeps the warnings of the inputs too, for the formats that have room for them.
func (a *app) keepingWarnings(options query.Options) query.Options {
	options.Warn = func(text string) {
		a.warnings = append(a.warnings, text)
		a.say("warning: ", text)
	}
	return options
}

var errInterrupted = errors.New("interrupted")

// interruptible returns a context that Ctrl-C and --timeout end.
func (a *app) interruptible() (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	var deadline <-chan time.Time
	if a.timeout > 0 {
		deadline = time.After(a.timeout)
	}
	go func() {
		defer signal.Stop(signals)
		select {
		case <-signals:
			cancel(errInterrupted)
		case <-deadline:
			cancel(fmt.Errorf("timed out after %s (--timeout)", a.timeout))
		case <-ctx.Done():
		}
	}()
	return ctx, func() { cancel(nil) }
}

// work is what a command does.
type work func(ctx context.Context, cmd *cobra.Command, args []string) error

// action adapts a command's work to cobra. Work that cannot notice an interruption,
// such as a read of a stalled pipe, is given a moment and then abandoned.
func (a *app) action(do work) func(*cobra.Command, []string) error {
	const grace = 2 * time.Second
	return func(cmd *cobra.Command, args []string) error {
		ctx, stop := a.interruptible()
		defer stop()
		if !slices.Contains([]string{"serve", "mcp"}, cmd.Name()) {
			a.work = cmd.Name()
		}
		done := make(chan error, 1)
		go func() { done <- do(ctx, cmd, args) }()
		select {
		case err := <-done:
			return err
		case <-ctx.Done():
		}
		select {
		case err := <-done:
			if err == nil {
				return nil
			}
		case <-time.After(grace):
			for name := range a.partials.Range {
				_ = os.Remove(name.(string))
			}
		}
		return context.Cause(ctx)
	}
}
