// Package builtin holds the SQL of the reports and the manufacturing rules.
package builtin

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed reports/*.sql rules/*.sql assembly.sql
var files embed.FS

// Script is an embedded SQL file.
type Script struct{ Name, Text string }

// Reports returns the reports, by name.
func Reports() []Script { return read("reports") }

// Rules returns the rules, by name.
func Rules() []Script { return read("rules") }

// assemblyMark stands for the choice of parts that the two assembly reports share, so that they cannot differ.
const assemblyMark = "-- include assembly.sql\n"

func read(folder string) (scripts []Script) {
	// Reading what is embedded cannot fail.
	entries, _ := fs.ReadDir(files, folder)
	for _, entry := range entries {
		text, _ := fs.ReadFile(files, folder+"/"+entry.Name())
		shared, _ := fs.ReadFile(files, "assembly.sql")
		whole := strings.Replace(string(text), assemblyMark, string(shared), 1)
		scripts = append(scripts, Script{strings.TrimSuffix(entry.Name(), ".sql"), whole})
	}
	return scripts
}
