// Package builtin holds the SQL of the reports and the manufacturing rules.
package builtin

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed reports/*.sql rules/*.sql
var files embed.FS

// Script is an embedded SQL file.
type Script struct{ Name, Text string }

// Reports returns the reports, by name.
func Reports() []Script { return read("reports") }

// Rules returns the rules, by name.
func Rules() []Script { return read("rules") }

func read(folder string) (scripts []Script) {
	// Reading what is embedded cannot fail.
	entries, _ := fs.ReadDir(files, folder)
	for _, entry := range entries {
		text, _ := fs.ReadFile(files, folder+"/"+entry.Name())
		scripts = append(scripts, Script{strings.TrimSuffix(entry.Name(), ".sql"), string(text)})
	}
	return scripts
}
