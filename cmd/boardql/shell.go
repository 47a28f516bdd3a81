package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/boardql/boardql/cmd/boardql/internal/output"
	"github.com/boardql/boardql/query"
)

// shell runs statements and dot commands against one set of designs.
type shell struct {
	*app
	db    *query.DB
	paths []string
	timer bool
}

var errQuit = errors.New("quit")

func (a *app) shellCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "shell INPUT...",
		Short: "Query designs interactively",
		Long: `Query designs interactively. A statement ends with a semicolon, Tab completes, and
Ctrl-C cancels the query. .help lists the commands. With a pipe for its input, the
shell runs that as a script and stops at the first error.`,
		Example: "  boardql shell board.xml\n  boardql shell boards.db < questions.sql",
		RunE: func(_ *cobra.Command, args []string) error {
			if slices.Contains(args, "-") {
				return errors.New("the shell reads its statements from standard input, so a design cannot come from there; name a file")
			}
			s := &shell{app: a}
			if err := s.cancellable(func(ctx context.Context) error { return s.load(ctx, args) }); err != nil {
				return err
			}
			defer func() { _ = s.db.Close() }()
			if term.IsTerminal(int(os.Stdin.Fd())) {
				return s.converse()
			}
			return s.runScript()
		},
	}
	a.formatFlags(cmd)
	a.paramFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}

// cancellable gives one piece of work its own Ctrl-C and --timeout.
func (s *shell) cancellable(work func(context.Context) error) error {
	ctx, stop := s.interruptible()
	defer stop()
	err := work(ctx)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// load opens the inputs so far and some more. If that fails, the designs stay as they were.
func (s *shell) load(ctx context.Context, more []string) error {
	paths := slices.Concat(s.paths, more)
	db, err := s.open(ctx, paths)
	if err != nil {
		return err
	}
	if s.db != nil {
		_ = s.db.Close()
	}
	s.db = db
	s.paths = paths
	return nil
}

// whole reports whether the text is ready to run.
func whole(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), ".") || query.Complete(text)
}

func (s *shell) runScript() error {
	lines := bufio.NewReader(s.stdin)
	pending := ""
	start := 1
	for number, last := 1, false; !last; number++ {
		line, err := lines.ReadString('\n')
		last = err == io.EOF
		if err != nil && !last {
			return err
		}
		pending += strings.TrimPrefix(line, "\ufeff")
		if !last && !whole(pending) {
			continue
		}
		if err := s.execute(pending); errors.Is(err, errQuit) {
			return nil
		} else if err != nil {
			return fmt.Errorf("line %d: %w", start, err)
		}
		pending = ""
		start = number + 1
	}
	return nil
}

func (s *shell) execute(text string) error {
	started := time.Now()
	err := s.cancellable(func(ctx context.Context) error {
		text = strings.TrimSpace(text)
		if strings.HasPrefix(text, ".") {
			return s.dot(ctx, words(strings.TrimSuffix(text, ";")))
		}
		return s.sql(ctx, text)
	})
	if s.timer && err == nil && text != "" && !strings.HasPrefix(text, ".timer") {
		fmt.Fprintf(s.stderr, "time: %.3f s\n", time.Since(started).Seconds())
	}
	return err
}

func (s *shell) sql(ctx context.Context, text string) error {
	script, err := query.ParseScript("", text)
	if err != nil || script.Empty() {
		return err
	}
	params, err := s.parameters()
	if err != nil {
		return err
	}
	// The shell's parameters serve all its statements, and each uses what it needs.
	params = slices.DeleteFunc(params, func(p query.Param) bool {
		return !slices.ContainsFunc(script.Params(), func(used query.ParamInfo) bool { return used.Name == p.Name })
	})
	rows, err := s.db.Query(ctx, text, params...)
	if err != nil || rows.Columns() == nil {
		return err
	}
	defer rows.Close()
	return s.print("", script.Results() > 1, func(p *printer) error { return p.results(rows) })
}

// words splits a dot command at blanks that are not in quotes.
func words(line string) (list []string) {
	var quote rune
	for _, word := range strings.FieldsFunc(line, func(c rune) bool {
		if c == quote {
			quote = 0
		} else if quote == 0 && (c == '"' || c == '\'') {
			quote = c
		}
		return quote == 0 && (c == ' ' || c == '\t')
	}) {
		if n := len(word); n > 1 && word[0] == word[n-1] && (word[0] == '"' || word[0] == '\'') {
			word = word[1 : n-1]
		}
		list = append(list, word)
	}
	return list
}

var dotCommands = [...]struct{ name, arguments, doc string }{
	{".tables", "[TEXT]", "List the design tables, or all whose names hold TEXT, such as ipc_."},
	{".schema", "[TABLE]", "Show a table's columns, or those of every design table."},
	{".functions", "", "List the SQL functions that boardql adds."},
	{".mode", "[FORMAT]", "Show or set the output format."},
	{".load", "INPUT...", "Add designs. Temporary tables and views are dropped."},
	{".report", "NAME|FILE.sql [name=value...]", "Run a report."},
	{".timer", "on|off", "Show how long each statement takes."},
	{".help", "", "Show this list."},
	{".quit", "", "Leave, as Ctrl-D does."},
}

func (s *shell) dot(ctx context.Context, command []string) error {
	name := command[0]
	args := command[1:]
	argument := strings.Join(args, " ")
	switch {
	case name == ".quit" || name == ".exit" || name == ".q":
		return errQuit
	case name == ".help":
		for _, c := range dotCommands {
			fmt.Fprintf(s.stdout, "%-38s %s\n", c.name+" "+c.arguments, c.doc)
		}
	case name == ".tables":
		return s.print("", false, func(p *printer) error {
			return p.tables(func(t query.Table) bool {
				return strings.Contains(t.Name, argument) && (argument != "" || t.Kind != "source")
			})
		})
	case name == ".schema":
		return s.schema(args)
	case name == ".functions":
		return s.print("", false, (*printer).functions)
	case name == ".mode" && argument == "":
		fmt.Fprintln(s.stdout, s.chosenFormat())
	case name == ".mode" && slices.Contains(output.Formats(), argument):
		s.format = argument
	case name == ".mode":
		return fmt.Errorf("unknown format %q; choose one of: %s", argument, strings.Join(output.Formats(), ", "))
	case name == ".timer" && (argument == "on" || argument == "off"):
		s.timer = argument == "on"
	case name == ".load" && argument != "" && !slices.Contains(args, "-"):
		return s.load(ctx, args)
	case name == ".report" && argument != "":
		return s.dotReport(ctx, args[0], args[1:])
	default:
		for _, c := range dotCommands {
			if c.name == name {
				return fmt.Errorf("usage: %s %s", name, c.arguments)
			}
		}
		return fmt.Errorf("unknown command %s; .help lists them", name)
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
	return s.print("", len(names) > 1, func(p *printer) (err error) {
		for i := 0; i < len(names) && err == nil; i++ {
			err = p.columns(names[i])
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
	return s.report(ctx, s.db, script, "", params)
}
