package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryTextThatAUserGivesIsDecoded(t *testing.T) {
	const sql = "SELECT unicode('\xdc') AS n;\n"
	folder := t.TempDir()
	for name, text := range map[string]string{"q.sql": sql, "p.txt": "net = \xdc\r\n"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	utf16 := "\xff\xfe" + strings.Join(strings.Split(sql, ""), "\x00") + "\x00"
	for _, c := range []struct {
		stdin  string
		args   []string
		warned bool
	}{
		{"", []string{"query", "-f", "q.sql"}, true},
		{"", []string{"query", "-f", "q.sql", "--encoding", "latin1"}, false},
		{"", []string{"query", "SELECT unicode('Ü') AS n", "--encoding", "latin1"}, false},
		{"", []string{"query", sql}, true},
		{"", []string{"query", "SELECT unicode(:net) AS n", "--params", "p.txt"}, true},
		{"", []string{"query", "SELECT unicode(:net) AS n", "-p", "net=\xdc"}, true},
		{sql, []string{"query", "-f", "-"}, true},
		{utf16, []string{"query", "-f", "-"}, false},
		{sql, []string{"shell"}, true},
		{utf16, []string{"shell"}, false},
	} {
		var stderr strings.Builder
		cmd := exec.CommandContext(t.Context(), "boardql", c.args...)
		cmd.Dir = folder
		cmd.Stdin = strings.NewReader(c.stdin)
		cmd.Stderr = &stderr
		got, err := cmd.Output()
		if err != nil || string(got) != "n\n220\n" || strings.Contains(stderr.String(), "Windows-1252") != c.warned {
			t.Errorf("%q: got %q, %v, %s", c.args, got, err, stderr.String())
		}
	}
}
