// Package builtin holds the SQL of the reports and the manufacturing rules.
package builtin

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed reports/*.sql rules/*.sql further/*.sql included/*.sql
var files embed.FS

// Script is an embedded SQL file.
type Script struct{ Name, Text string }

// Reports returns the reports, by name.
func Reports() []Script { return read("reports") }

// Rules returns the rules that always run, by name.
func Rules() []Script { return read("rules") }

// FurtherRules returns the rules that run only when they are asked for, by name.
func FurtherRules() []Script { return read("further") }

// NeedsParameters reports whether a further rule has no default limit, and so is asked for by giving one.
func NeedsParameters(rule string) bool { return rule == "height_limit" || rule == "net_clearance" }

func read(folder string) (scripts []Script) {
	// Reading what is embedded cannot fail.
	entries, _ := fs.ReadDir(files, folder)
	for _, entry := range entries {
		scripts = append(scripts, Script{strings.TrimSuffix(entry.Name(), ".sql"), expand(folder + "/" + entry.Name())})
	}
	return scripts
}

// includeMark starts a line that stands for a file of the folder included, which has what several scripts share.
const includeMark = "-- include "

// expand returns a file's text, with all that it includes.
func expand(path string) string {
	text, err := files.ReadFile(path)
	if err != nil {
		panic(err) // a script includes a file that does not exist
	}
	var whole strings.Builder
	for line := range strings.Lines(string(text)) {
		if name, found := strings.CutPrefix(line, includeMark); found {
			line = expand("included/" + strings.TrimSpace(name))
		}
		whole.WriteString(line)
	}
	return whole.String()
}
