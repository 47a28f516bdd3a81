package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

// scratchFolder makes an empty folder whose path is the same from run to run, unless that is taken. The path is part
// of the key of Go's build cache, so in a t.TempDir every run would compile the whole project again.
func scratchFolder(t *testing.T) string {
	t.Helper()
	for n := 0; ; n++ {
		path := filepath.Join(os.TempDir(), fmt.Sprintf("boardql-%s-%d", t.Name(), n))
		err := os.Mkdir(path, 0o700)
		if errors.Is(err, fs.ErrExist) {
			continue
		}
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() {
			if err := os.RemoveAll(path); err != nil {
				t.Error(err)
			}
		})
		return path
	}
}

// scratchCopy copies the project, less its history and any revisions that a user has dropped in.
func scratchCopy(t *testing.T) string {
	t.Helper()
	from := corpus.Root(t)
	to := scratchFolder(t)
	err := filepath.WalkDir(from, func(path string, entry fs.DirEntry, err error) error {
		name, _ := filepath.Rel(from, path)
		switch {
		case err != nil || name == ".":
			return err
		case entry.IsDir() && (name[0] == '.' || entry.Name() == "node_modules"):
			return filepath.SkipDir
		case entry.IsDir():
			return os.Mkdir(filepath.Join(to, name), 0o755)
		case filepath.Base(filepath.Dir(name)) == "revisions" || !entry.Type().IsRegular():
			return nil
		}
		return os.WriteFile(filepath.Join(to, name), corpus.Read(t, path), 0o644)
	})
	if err != nil {
		t.Fatal(err)
	}
	return to
}

func dropIn(t *testing.T, root string, files ...string) {
	t.Helper()
	folder := filepath.Join(root, "schema", "revisions")
	if err := os.RemoveAll(folder); err != nil {
		t.Fatal(err)
	}
	if err := os.Mkdir(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if err := os.WriteFile(filepath.Join(folder, filepath.Base(file)), corpus.Read(t, file), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func goIn(t *testing.T, root string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir = root
	cmd.Env = append(os.Environ(), "GOFLAGS=-buildvcs=false "+os.Getenv("GOFLAGS"))
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, output)
	}
	return string(output)
}

func TestGenerationIsDeterministic(t *testing.T) {
	var outputs [2][]byte
	for i := range outputs {
		root := t.TempDir()
		if err := generateBindings(root, io.Discard); err != nil {
			t.Fatal(err)
		}
		files, _ := filepath.Glob(filepath.Join(root, "bindings", "ipc2581", "*.go"))
		for _, file := range files {
			outputs[i] = append(outputs[i], corpus.Read(t, file)...)
		}
	}
	if len(outputs[0]) == 0 || !bytes.Equal(outputs[0], outputs[1]) {
		t.Error("two runs differ, or wrote nothing")
	}
}

func TestUnchangedGrammarsNeedNoNode(t *testing.T) {
	t.Setenv("PATH", "")
	var out strings.Builder
	if err := generateParsers(filepath.Join(corpus.Root(t), "grammar"), &out); err != nil || out.Len() > 0 {
		t.Errorf("the parsers are out of date: %s %v", out.String(), err)
	}
}

func TestPublishedRevisionsCompile(t *testing.T) {
	t.Parallel()
	files := corpus.Glob(t, "corpus/xsd/*.xsd")
	root := scratchCopy(t)
	sets := [][]string{files}
	for _, file := range files {
		sets = append(sets, []string{file})
	}
	for _, set := range sets {
		dropIn(t, root, set...)
		if err := generateBindings(root, io.Discard); err != nil {
			t.Fatal(err)
		}
		goIn(t, root, "build", "./bindings/ipc2581", "./query/internal/formats/ipcmap",
			"./query/internal/store/catalog")
	}
}

func TestRevisionDGoesFromSchemaToQuery(t *testing.T) {
	t.Parallel()
	root := scratchCopy(t)
	const design = "gen/testdata/revision-d.xml"
	goIn(t, root, "generate", "-run", "bindings|tables", ".")
	goIn(t, root, "run", "./cmd/boardql", "load", "-q", "--source-tables", "before.db", design)
	dropIn(t, root, "testdata/revision-d.xsd")
	report := goIn(t, root, "generate", "./...")
	for _, added := range []string{"GlueDot", "Component@bakeHours", "VELCRO", "Shamrock"} {
		if !strings.Contains(report, added) || strings.Contains(report, "BREAKING") {
			t.Errorf("the report lacks %s, or flags a break:\n%s", added, report)
		}
	}
	const sql = `SELECT c.ref_des, c.bake_hours + 1, g.volume * 2, g.line_attr,
		(SELECT leaves FROM ipc_shamrock), (SELECT mount FROM components)
		FROM ipc_component c JOIN ipc_glue_dot g ON g.design = c.design AND g.parent_id = c.id`
	for _, input := range []string{design, "before.db"} {
		got := goIn(t, root, "run", "./cmd/boardql", "query", "-q", sql, input)
		if !strings.HasSuffix(got, "\nU1,25,0.5,A,4,velcro\n") {
			t.Errorf("%s: got %s", input, got)
		}
	}
	err := os.WriteFile(filepath.Join(root, "gen", "testdata", "typed.go"), corpus.Read(t, "testdata/typed.go.txt"),
		0o644)
	if err != nil {
		t.Fatal(err)
	}
	if got := goIn(t, root, "run", "gen/testdata/typed.go", design); got != "25 0.5 true 4\n" {
		t.Errorf("the bindings give %q", got)
	}
}

func TestABreakingRevisionIsFlaggedAndLosesNothing(t *testing.T) {
	t.Parallel()
	root := scratchCopy(t)
	dropIn(t, root, "testdata/breaking.xsd", "testdata/revision-d.xsd")
	var report strings.Builder
	err := generateBindings(root, &report)
	if err != nil || strings.Count(report.String(), "BREAKING") != 3 ||
		strings.Count(report.String(), "added element GlueDot") != 1 {
		t.Fatalf("%v\n%s", err, report.String())
	}
	err = os.WriteFile(
		filepath.Join(root, "design.xml"),
		[]byte(`<IPC-2581><Ecad><CadData><Step><Datum x="0" y="0"/><Datum x="0" y="0"/>
		<Package height="tall"/><LayerFeature><Set plate="partly"/></LayerFeature></Step></CadData></Ecad></IPC-2581>`),
		0o644,
	)
	if err != nil {
		t.Fatal(err)
	}
	const sql = "SELECT height, plate, (SELECT count(*) FROM diagnostics WHERE code = 'repeated-element') " +
		"FROM ipc_package, ipc_set"
	got := goIn(t, root, "run", "./cmd/boardql", "query", "-q", sql, "design.xml")
	if !strings.HasSuffix(got, "\ntall,partly,0\n") {
		t.Error(got)
	}
}

func TestDiffListsDifferences(t *testing.T) {
	var out strings.Builder
	err := run([]string{"diff", "../schema/testdata/included.xsd", "../schema/testdata/constructs.xsd"}, &out)
	if err != nil || !strings.Contains(out.String(), "added element Root") {
		t.Errorf("got %s (%v)", out.String(), err)
	}
}
