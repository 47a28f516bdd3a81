// Package casetest runs cases that are written as input and expected output. It is for tests only.
//
// A case file is a txtar archive in a package's testdata. Its sections are read in order:
//
//   - A section whose name has a dot or a slash is an input file. NAME.csv is the user's table NAME.
//   - content, exporter, bom, header, layers, cad, step and avl are parts of a small IPC-2581 file; see frame.go.
//   - flags has the flags --layer, --drill-format, --step, --read and --units, one a line.
//   - "want TITLE" opens the inputs so far, and runs its commands on them.
//   - "clear" forgets the inputs, and "drop NAME..." some of them. Otherwise each stays until a section of the same
//     name replaces it.
//
// A want section starts with the warnings or the error of the opening. Each command is a line that starts
// with "> ", and goes on in lines that start with ">  ". Its output follows it. The commands are:
//
//	SQL
//	report NAME [name=value...] [: column...]
//	check RULE [name=value...]
//
// The flag -update writes the outputs into the files. Read what it changes.
package casetest

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/boardql/boardql/query"
)

var update = flag.Bool("update", false, "write the outputs into the case files")

// Run runs every case file in the package's testdata.
func Run(t *testing.T) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", "*.txtar"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("there are no case files (%v)", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) { runFile(t, path) })
	}
}

func runFile(t *testing.T, path string) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	inputs := sections{}
	for i, file := range archive.Files {
		name, rest, _ := strings.Cut(file.Name, " ")
		switch name {
		case "clear":
			clear(inputs)
		case "drop":
			for name := range strings.FieldsSeq(rest) {
				delete(inputs, name)
			}
		case "want":
			t.Run(rest, func(t *testing.T) {
				got := transcript(t, inputs.write(t), inputs.options(t), string(file.Data))
				archive.Files[i].Data = []byte(got)
				if got != string(file.Data) && !*update {
					t.Errorf("got\n%s\nwant\n%s", got, file.Data)
				}
			})
		default:
			inputs[name] = section{attributes: rest, text: string(file.Data)}
		}
	}
	if !*update {
		return
	}
	if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
		t.Fatal(err)
	}
}

var (
	commandLines = regexp.MustCompile(`(?m)^> .*\n(?:>  .*\n)*`)
	// warningPlace is the file and the line before a warning, which change with every edit of a case.
	warningPlace = regexp.MustCompile(`^\S+: `)
)

// transcript opens a folder, and returns the commands of a want section, each followed by its output.
func transcript(t *testing.T, folder string, options query.Options, want string) string {
	var out strings.Builder
	relative := strings.NewReplacer(folder+string(filepath.Separator), "", folder, ".")
	tables := tablesIn(folder)
	warn := func(text string) {
		if tables != nil && strings.HasPrefix(text, "passed over") {
			return
		}
		out.WriteString("warning: " + warningPlace.ReplaceAllString(relative.Replace(text), "") + "\n")
	}
	options.Warn = warn
	options.Tables = tables
	db, err := query.Open(t.Context(), options, folder)
	if err != nil {
		return "error: " + relative.Replace(err.Error()) + "\n" + strings.Join(commandLines.FindAllString(want, -1), "")
	}
	defer db.Close()
	for _, lines := range commandLines.FindAllString(want, -1) {
		out.WriteString(lines)
		command := strings.TrimSpace(strings.ReplaceAll("\n"+lines, "\n>", " "))
		if err := run(t.Context(), db, command, &out); err != nil {
			out.WriteString("error: " + err.Error() + "\n")
		}
	}
	if out.Len() == 0 {
		t.Error("the case has no command, so it tests nothing")
	}
	return relative.Replace(out.String())
}

func tablesIn(folder string) (tables []query.UserTable) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if name, isTable := strings.CutSuffix(entry.Name(), ".csv"); isTable {
			tables = append(tables, query.UserTable{Name: name, File: filepath.Join(folder, entry.Name())})
		}
	}
	return tables
}
