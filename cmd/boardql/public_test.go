package main

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// TestNothingPublicDisappears guards the promise to scripts and programs. -update adds new names, and never drops one.
func TestNothingPublicDisappears(t *testing.T) {
	const golden = "testdata/public.txt"
	current := slices.Sorted(slices.Values(slices.Concat(commandNames(), sqlNames(t), goNames(t))))
	released := strings.FieldsFunc(string(corpus.Read(t, golden)), func(c rune) bool { return c == '\n' || c == '\r' })
	for _, name := range released {
		if _, found := slices.BinarySearch(current, name); !found {
			t.Errorf("gone or changed: %s", name)
		}
	}
	all := slices.Compact(slices.Sorted(slices.Values(append(released, current...))))
	if *update {
		if err := os.WriteFile(golden, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if len(released) == 0 {
		t.Error("the list is empty")
	}
}

func commandNames() (names []string) {
	for _, cmd := range new(app).rootCommand().Commands() {
		names = append(names, "command "+cmd.Name())
		add := func(f *pflag.Flag) {
			names = append(names, "flag "+cmd.Name()+" --"+f.Name)
			if f.Shorthand != "" {
				names = append(names, "flag "+cmd.Name()+" -"+f.Shorthand)
			}
		}
		cmd.LocalFlags().VisitAll(add)
		cmd.InheritedFlags().VisitAll(add)
	}
	return names
}

func sqlNames(t *testing.T) (names []string) {
	for _, table := range query.Tables() {
		for _, column := range table.Columns {
			names = append(names, "column "+table.Name+"."+column.Name+" "+column.Type)
		}
	}
	for _, f := range query.Functions() {
		names = append(names, "function "+f.Name+"("+f.Arguments+")")
	}
	for _, script := range append(query.Reports(), query.Rules()...) {
		names = append(names, "script "+script.Name())
		for _, p := range script.Params() {
			names = append(names, "script "+script.Name()+" :"+p.Name)
		}
	}
	for _, report := range query.Reports() {
		header, _, _ := strings.Cut(boardql(t, "report", report.Name(), corpus.Example(t, ".xml")), "\n")
		for column := range strings.SplitSeq(header, ",") {
			names = append(names, "report "+report.Name()+"."+column)
		}
	}
	return names
}

func goNames(t *testing.T) (names []string) {
	const module = "github.com/boardql/boardql/"
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		file, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", "{{.Export}}", path).Output()
		if err != nil {
			return nil, err
		}
		return os.Open(strings.TrimSpace(string(file)))
	})
	public := []string{
		"query", "query/output", "schema", "bindings/ipc2581", "bindings/idf", "bindings/d350", "bindings/gerber",
		"bindings/excellon", "bindings/kicad",
	}
	for _, path := range public {
		pkg, err := packages.Import(module + path)
		if err != nil {
			t.Fatal(err)
		}
		names = append(names, exportedBy(pkg)...)
	}
	return names
}

func exportedBy(pkg *types.Package) (names []string) {
	qualify := func(other *types.Package) string { return strings.TrimPrefix(other.Name(), pkg.Name()) }
	add := func(owner string, object types.Object) {
		if object.Exported() {
			name := pkg.Name() + "." + owner + object.Name()
			names = append(names, "go "+name+" "+types.TypeString(object.Type(), qualify))
		}
	}
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		add("", object)
		named, isNamed := types.Unalias(object.Type()).(*types.Named)
		declaresType := isNamed && object.Type().String() == pkg.Path()+"."+name
		if !declaresType || !object.Exported() {
			continue
		}
		for method := range named.Methods() {
			add(name+".", method)
		}
		if fields, is := named.Underlying().(*types.Struct); is {
			for field := range fields.Fields() {
				add(name+".", field)
			}
		}
	}
	return names
}
