package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/boardql/boardql/internal/corpus"
)

var update = flag.Bool(
	"update",
	false,
	"rewrite the expected output in the manual and the scripts, and add to the list of public names",
)

// asOnTerminal is set for the manual's examples, which show the format that a terminal gets.
const asOnTerminal = "BOARDQL_TEST_TERMINAL"

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"boardql": func() {
		args := os.Args[1:]
		printers := []string{"query", "report", "check", "diff", "validate", "tables"}
		if os.Getenv(asOnTerminal) != "" && slices.Contains(printers, args[0]) &&
			!slices.Contains(args, "-o") &&
			!slices.Contains(args, "--format") {
			args = append(args, "--format", "table")
		}
		os.Exit(run(args))
	}})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			return os.CopyFS(env.WorkDir, os.DirFS(filepath.Join(corpus.Root(t), "examples")))
		},
		// "exits N boardql ..." demands one exit code.
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code := 0
				err := ts.Exec(args[1], args[2:]...)
				if exit, is := errors.AsType[*exec.ExitError](err); is {
					code = exit.ExitCode()
				} else {
					ts.Check(err)
				}
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("exit code %d", code)
				}
			},
		},
	})
}

// boardql runs the command as a process, and returns its standard output.
func boardql(t testing.TB, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "boardql", args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("boardql %q: %v\n%s", args, err, stderr.String())
	}
	return string(output)
}
