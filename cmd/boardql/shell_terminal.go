package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/reeflective/readline"

	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// converse is the shell on a terminal.
func (s *shell) converse() error {
	editor := readline.NewShell()
	editor.Prompt.Primary(func() string { return "boardql> " })
	editor.AcceptMultiline = func(line []rune) bool { return whole(string(line)) }
	editor.Completer = func(line []rune, cursor int) readline.Completions {
		prefix, values := complete(string(line), string(line[:cursor]))
		completions := readline.CompleteValues(values...)
		completions.PREFIX = prefix
		return completions
	}
	// Without this the editor would escape every character beyond ASCII.
	_ = editor.Config.Set("convert-meta", false)
	_ = editor.Config.Set("input-meta", true)
	_ = editor.Config.Set("output-meta", true)
	if file := historyFile(); file != "" {
		editor.History.AddFromFile("history", file)
	}
	s.say("", "End a statement with ; and press Tab to complete. .help lists the commands; Ctrl-D exits.")
	for {
		line, err := editor.Readline()
		switch {
		case errors.Is(err, readline.ErrInterrupt):
			continue
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		if err := s.execute(line); errors.Is(err, errQuit) {
			return nil
		} else if err != nil {
			fmt.Fprintln(s.stderr, "error:", printable.Text(err.Error(), "\n"))
		}
	}
}

// historyFile returns the file that keeps the history, or "" if there can be none.
func historyFile() string {
	file, chosen := os.LookupEnv("BOARDQL_HISTORY")
	if folder, err := os.UserConfigDir(); !chosen && err == nil {
		file = filepath.Join(folder, "boardql", "history")
	}
	if file == "" || os.MkdirAll(filepath.Dir(file), 0o700) != nil {
		return ""
	}
	handle, err := os.OpenFile(file, os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o600)
	if err != nil || handle.Close() != nil {
		return ""
	}
	return file
}

// complete returns the word being typed at the end of before, and what it could become.
func complete(line, before string) (prefix string, values []string) {
	if strings.HasPrefix(strings.TrimSpace(before), ".") {
		prefix = before[strings.LastIndexAny(before, " \t")+1:]
		values = dotCandidates(strings.Fields(before[:len(before)-len(prefix)]), prefix)
	} else {
		prefix = before[len(strings.TrimRightFunc(before, func(c rune) bool {
			return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_'
		})):]
		values = sqlCandidates(line, before[:len(before)-len(prefix)], prefix)
	}
	values = slices.DeleteFunc(values, func(value string) bool { return !strings.HasPrefix(value, prefix) })
	return prefix, slices.Compact(slices.Sorted(slices.Values(values)))
}

func tableNames(prefix string) (names []string) {
	for _, table := range query.Tables() {
		// The source tables are too many to offer unasked.
		if table.Kind != "source" || strings.HasPrefix(prefix, "ip") {
			names = append(names, table.Name)
		}
	}
	return names
}

func dotCandidates(earlier []string, prefix string) (values []string) {
	if len(earlier) == 0 {
		for _, c := range dotCommands {
			values = append(values, c.name)
		}
		return values
	}
	switch earlier[0] {
	case ".schema", ".tables":
		return tableNames(prefix)
	case ".mode":
		return output.Formats()
	case ".timer":
		return []string{"on", "off"}
	case ".report":
		for _, report := range query.Reports() {
			values = append(values, report.Name())
		}
	}
	files, _ := filepath.Glob(prefix + "*")
	for _, file := range files {
		if info, err := os.Stat(file); err == nil && info.IsDir() {
			file += "/"
		}
		values = append(values, file)
	}
	return values
}

// sqlCandidates offers tables after FROM and JOIN. Elsewhere it offers functions,
// and the columns of the tables that the statement names, or of all if it names none yet.
func sqlCandidates(line, earlier, prefix string) (values []string) {
	if regexp.MustCompile(`(?i)\b(from|join)\s+$`).MatchString(earlier) {
		return append(tableNames(prefix), "nearby(")
	}
	names := regexp.MustCompile(`\w+`).FindAllString(strings.ToLower(line), -1)
	tables := query.Tables()
	named := func(t query.Table) bool { return slices.Contains(names, t.Name) }
	anyNamed := slices.ContainsFunc(tables, named)
	for _, table := range tables {
		for _, column := range table.Columns {
			if named(table) || !anyNamed && table.Kind != "source" {
				values = append(values, column.Name)
			}
		}
	}
	if strings.HasSuffix(earlier, ".") {
		return values
	}
	for _, f := range query.Functions() {
		values = append(values, f.Name+"(")
	}
	const common = "SELECT FROM WHERE GROUP ORDER HAVING LIMIT JOIN USING DISTINCT COLLATE REGEXP natsort count( " +
		"sum( total( min( max( avg( round( group_concat("
	return slices.Concat(values, strings.Fields(common), tableNames(prefix))
}
