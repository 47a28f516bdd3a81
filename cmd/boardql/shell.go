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

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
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
				return errors.New(
					"the shell reads its statements from standard input, " +
						"so a design cannot come from there; name a file",
				)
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
	lines := bufio.NewReader(charset.Narrowed(s.stdin))
	pending := ""
	start := 1
	for number, last := 1, false; !last; number++ {
		line, err := lines.ReadString('\n')
		last = errors.Is(err, io.EOF)
		if err != nil && !last {
			return err
		}
		line, err = s.decode("stdin", []byte(line))
		if err != nil {
			return err
		}
		pending += line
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
			return s.dot(ctx, splitCommand(strings.TrimSuffix(text, ";")))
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
	return s.print("", script.Results() > 1, func(d *output.Document) error { return d.Results(rows) })
}
