// Command gen writes the project's generated code, and compares XSD revisions.
//
//	go run ./gen bindings              schema/*.xsd and schema/revisions/*.xsd to Go
//	go run ./gen tables                query/internal/store/catalog/*.sql to the catalog and the row types
//	go run ./gen parsers               grammar/*.g4 to Go, if they changed
//	go run ./gen diff OLD.xsd NEW.xsd  what differs between two revisions
package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/boardql/boardql/schema"
)

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "gen:", err)
		os.Exit(2)
	}
}

func run(args []string, out io.Writer) error {
	switch {
	case len(args) == 1 && args[0] == "bindings":
		return generateBindings(".", out)
	case len(args) == 1 && args[0] == "tables":
		return generateTables(".")
	case len(args) == 1 && args[0] == "parsers":
		return generateParsers("grammar", out)
	case len(args) == 3 && args[0] == "diff":
		return diff(args[1], args[2], out)
	}
	return errors.New("usage: gen bindings | gen tables | gen parsers | gen diff OLD.xsd NEW.xsd")
}

func diff(oldFile, newFile string, out io.Writer) error {
	base, err := schema.RevisionC()
	if err != nil {
		return err
	}
	before, err := schema.ReadFile(oldFile, base)
	if err != nil {
		return err
	}
	after, err := schema.ReadFile(newFile, base)
	if err != nil {
		return err
	}
	printChanges(out, oldFile+" to "+newFile, schema.Diff(before, after))
	return nil
}

func printChanges(out io.Writer, title string, changes []schema.Change) {
	noun := "changes"
	if len(changes) == 1 {
		noun = "change"
	}
	fmt.Fprintf(out, "%s: %d %s\n", title, len(changes), noun)
	for _, change := range changes {
		if change.Breaking {
			fmt.Fprintln(out, "  BREAKING:", change.Text)
		} else {
			fmt.Fprintln(out, " ", change.Text)
		}
	}
}
