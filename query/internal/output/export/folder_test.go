package export

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query/internal/store/catalog"
)

// revision makes up an export of sets that each have the same layers.
func revision(label string, prefixes []string, layers ...string) *Fabrication {
	f := &Fabrication{}
	for _, prefix := range prefixes {
		var listed []string
		for _, layer := range layers {
			name := prefix + "-" + layer
			f.files = append(f.files, namedFile{name, []byte("%TF.GenerationSoftware,boardql,boardql*%" + label)})
			listed = append(listed, fmt.Sprintf(`{"Path": %q}`, path.Base(name)))
		}
		const job = `{"Header": {"GenerationSoftware": {"Application": "boardql"}}, "FilesAttributes": [%s], "R": %q}`
		text := fmt.Appendf(nil, job, strings.Join(listed, ","), label)
		f.files = append(f.files, namedFile{prefix + "-job.gbrjob", text})
	}
	return f
}

func (f *Fabrication) contents() map[string]string {
	contents := map[string]string{}
	for _, file := range f.files {
		contents[file.name] = string(file.data)
	}
	return contents
}

func contentsOf(t *testing.T, dir string) map[string]string {
	t.Helper()
	contents := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && name != indexName {
			contents[name] = string(corpus.Read(t, filepath.Join(dir, name)))
		}
		return err
	}))
	return contents
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, f *Fabrication, dir string) {
	t.Helper()
	_, err := f.Write(t.Context(), Target{Dir: dir})
	must(t, err)
}

func opened(t *testing.T, dir, kind string) *folder {
	t.Helper()
	out, err := openFolder(t.Context(), Target{Dir: dir}, kind)
	must(t, err)
	return out
}

// killAfter takes some steps, and tidies nothing. It reports whether they were all.
func killAfter(t *testing.T, out *folder, outdated []string, count int) bool {
	t.Helper()
	steps := out.steps(outdated)
	for _, step := range steps[:count] {
		must(t, step())
	}
	out.staged = nil
	out.close()
	return count == len(steps)
}

func TestAKilledGerberExportIsWholeOrMarkedAndTheNextOneTidies(t *testing.T) {
	old := revision("A", []string{"Board"}, "top.gbr", "inner.gbr")
	next := revision("C", []string{"third"}, "top.gbr")
	for _, prefixes := range [][]string{{"Board"}, {"board"}, {"a/a", "b/b"}} {
		killed := revision("B", prefixes, "top.gbr", "paste.gbr")
		for count, done := 0, false; !done; count++ {
			dir := t.TempDir()
			write(t, old, dir)
			out := opened(t, dir, "gerber")
			must(t, killed.stageIn(out))
			done = killAfter(t, out, out.earlierGerber(), count)
			left := contentsOf(t, dir)
			maps.DeleteFunc(left, func(name, _ string) bool { return strings.HasPrefix(name, ".partial") })
			isMarked := left[out.marker] != ""
			isWhole := maps.Equal(left, killed.contents()) || !done && maps.Equal(left, old.contents())
			if isMarked == isWhole || done && isMarked {
				t.Fatalf("%s after %d steps: %v", prefixes, count, left)
			}
			write(t, next, dir)
			entries, _ := os.ReadDir(dir)
			if got := contentsOf(t, dir); !maps.Equal(got, next.contents()) || len(entries) != len(got) {
				t.Fatalf("%s after %d steps and another export: %v", prefixes, count, entries)
			}
		}
	}
}

func TestTheUsersOwnFilesStay(t *testing.T) {
	dir := t.TempDir()
	old := revision("A", []string{"board"}, "top.gbr", "inner.gbr")
	write(t, old, dir)
	own := map[string]string{
		"board-inner.gbr": "plotted by another program",
		"board-NOTES.txt": "call the fab",
		"board-copy.gbr":  old.contents()["board-top.gbr"],
		"kept-job.gbrjob": old.contents()["board-job.gbrjob"],
		".partial-notes":  "",
	}
	for name, text := range own {
		corpus.Write(t, filepath.Join(dir, name), text)
	}
	next := revision("B", []string{"a/a", "b/b"}, "top.gbr")
	write(t, next, dir)
	maps.Copy(own, next.contents())
	if got := contentsOf(t, dir); !maps.Equal(got, own) || len(next.Removed) != 2 {
		t.Errorf("got %v, and removed %v", got, next.Removed)
	}
}

func TestAMarkStaysUntilItsOwnFilesAreExportedAgain(t *testing.T) {
	dir := t.TempDir()
	export := func(name string, steps int) (isMarked bool) {
		out := opened(t, dir, "parquet")
		must(t, out.stage(name, filledWith(nil)))
		killAfter(t, out, nil, steps)
		return contentsOf(t, dir)[out.marker] != ""
	}
	const all = 3
	if !export("t/design=a/part", 1) || !export("t/design=b/part", all) || export("t/design=a/part", all) {
		t.Error("the mark is missing, or stays")
	}
	if got := contentsOf(t, dir); len(got) != 2 {
		t.Error("got", got)
	}
}

func TestPartitionsDifferInMoreThanCase(t *testing.T) {
	dir := t.TempDir()
	must(t, os.MkdirAll(filepath.Join(dir, "t", "design=Ab1"), 0o777))
	out := opened(t, dir, "parquet")
	defer out.close()
	got := out.partitions([]*catalog.Table{{Name: "t"}}, []string{"ab1", "Ab1", "c", "C"})
	want := map[string]string{"ab1": "design=%61%621", "Ab1": "design=Ab1", "c": "design=c", "C": "design=%43"}
	if !maps.Equal(got, want) {
		t.Error("got", got)
	}
}

func TestExportsToOneFolderTakeTurns(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("folders cannot be locked")
	}
	dir := t.TempDir()
	first := opened(t, dir, "gerber")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := openFolder(cancelled, Target{Dir: dir}, "gerber"); !errors.Is(err, context.Canceled) {
		t.Error("the second did not wait:", err)
	}
	first.close()
	opened(t, dir, "gerber").close()
}
