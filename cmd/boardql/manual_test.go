package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

// TestManual runs every console block of the README and the manual, page by page, in a copy of the examples.
func TestManual(t *testing.T) {
	shell := corpus.Tool(t, "sh")
	root := corpus.Root(t)
	for _, page := range manualPages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			work := t.TempDir()
			text := string(corpus.Read(t, page))
			err := os.CopyFS(filepath.Join(work, "examples"), os.DirFS(filepath.Join(root, "examples")))
			if err != nil {
				t.Fatal(err)
			}
			text = regexp.MustCompile("(?s)```console\n.*?```").ReplaceAllStringFunc(text, func(block string) string {
				got := "```console\n"
				// A command goes on while a double quote is open.
				for _, command := range regexp.MustCompile(`(?m)^\$ (?:[^"\n]|"[^"]*")*`).FindAllString(block, -1) {
					cmd := exec.CommandContext(t.Context(), shell, "-c", command[2:])
					cmd.Dir = work
					cmd.Env = append(os.Environ(), asOnTerminal+"=1")
					output, _ := cmd.CombinedOutput()
					got += command + "\n" + string(output)
				}
				got += "```"
				if got != block && !*update {
					t.Errorf("the page shows\n%s\nbut the commands give\n%s", block, got)
				}
				return got
			})
			if *update {
				if err := os.WriteFile(page, []byte(text), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func TestTheManualsGoCodeIsThatOfExamplesThatRun(t *testing.T) {
	root := corpus.Root(t)
	page := string(corpus.Read(t, filepath.Join(root, "docs", "reference", "go.md")))
	examples := string(corpus.Read(t, filepath.Join(root, "query", "example_test.go")))
	unindented := strings.ReplaceAll(examples, "\n\t", "\n")
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(page, -1)
	if blocks == nil {
		t.Fatal("the page has no Go code")
	}
	for _, block := range blocks {
		if !strings.Contains(unindented, "() {\n"+block[1]+"}") {
			t.Errorf("no example has this code:\n%s", block[1])
		}
	}
}
