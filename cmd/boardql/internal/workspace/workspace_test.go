package workspace

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/internal/results"
	"github.com/boardql/boardql/query"
)

func open(t *testing.T, timeout time.Duration, inputs ...string) *Workspace {
	t.Helper()
	config := Config{Options: query.Options{MemoryLimit: 8 << 20}, Inputs: inputs, Timeout: timeout,
		Say: func(string) {}}
	w, err := Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = w.Close() })
	return w
}

func answer(t *testing.T, w *Workspace, sql string) string {
	t.Helper()
	collector := &results.Collector{MaxRows: 1, MaxBytes: 1 << 10}
	if _, err := w.Run(t.Context(), Request{SQL: sql}, collector); err != nil {
		return err.Error()
	}
	return string(collector.Results[0].Rows[0])
}

const endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "

func TestAQueryIsHeldToItsMemoryAndTheNextOneRuns(t *testing.T) {
	w := open(t, time.Hour, corpus.Example(t, ".xml"))
	for _, sql := range []string{
		"SELECT length(randomblob(100000000))",
		endless + "SELECT i, printf('%1000d', i) FROM n ORDER BY 1 DESC",
		"CREATE TEMP TABLE t AS " + endless + "SELECT printf('%1000d', i) FROM n; SELECT 1",
		endless + "SELECT st_area(st_collect(st_point(i, i))) FROM n",
		endless + "SELECT median(i) FROM n",
		"SELECT zeroblob(100000000)",
		"SELECT st_astext(a.geom) FROM pads a, pads b, pads c ORDER BY 1",
		"SELECT st_area(st_union(st_buffer(a.geom, 900))) FROM pads a, pads b",
	} {
		if got := answer(t, w, sql); !strings.Contains(got, "more than its limit of 8 MiB") {
			t.Errorf("%s: got %s", sql, got)
		}
		if got := answer(t, w, "SELECT length(randomblob(2000000)), count(*) FROM holes"); got != "[2000000,51]" {
			t.Errorf("after %s: got %s", sql, got)
		}
	}
}

func TestAQueryIsHeldToItsTime(t *testing.T) {
	got := answer(t, open(t, time.Millisecond, corpus.Example(t, ".xml")), endless+"SELECT max(i) FROM n")
	if !strings.Contains(got, "longer than its limit of 1ms") {
		t.Error("got", got)
	}
}

func TestNumbersThatJavaScriptCannotHoldAreText(t *testing.T) {
	got := answer(t, open(t, time.Hour), "SELECT 9007199254740993, 9007199254740991, 1e999, 0.1, NULL, '1'")
	if got != `["9007199254740993",9007199254740991,"+Inf",0.1,null,"1"]` {
		t.Error("got", got)
	}
}

// changes reports whether writing a file makes the workspace read its inputs again.
func changes(t *testing.T, w *Workspace, path, text string) bool {
	t.Helper()
	before := w.files.State(t.Context())
	corpus.Write(t, path, text)
	return w.files.State(t.Context()) != before
}

func exampleText(t *testing.T, extension string) string {
	t.Helper()
	return string(corpus.Read(t, corpus.Example(t, extension)))
}

func TestALibraryOfAnyNameIsWatchedAndOtherNeighboursAreNot(t *testing.T) {
	dir := t.TempDir()
	board := filepath.Join(dir, "board.emn")
	library := exampleText(t, ".emp")
	corpus.Write(t, board, exampleText(t, ".emn"))
	w := open(t, time.Hour, board)
	for _, step := range []struct {
		name, text string
		want       bool
	}{
		{"board.log", "started", false},
		{"parts.lib", library, true},
		{"parts.lib", library + "\n", true},
		{"board.log", "started\nread again", false},
		{"other.xml", exampleText(t, ".xml"), false},
		{"board.emp", library, true},
		{"parts.lib", library, false},
		{"board.emn", "cut short", true},
	} {
		if got := changes(t, w, filepath.Join(dir, step.name), step.text); got != step.want {
			t.Errorf("%s of %d bytes: a change is %v", step.name, len(step.text), got)
		}
	}
}

func TestTheDesignsOfAFolderAreWatchedAndItsLogIsNot(t *testing.T) {
	dir := filepath.Dir(corpus.EditedExample(t))
	w := open(t, time.Hour, dir)
	added := filepath.Join(dir, "added")
	if changes(t, w, filepath.Join(dir, "serve.log"), "started") || changes(t, w, added, "") {
		t.Error("a file that is no design counts as a change")
	}
	if !changes(t, w, added, exampleText(t, ".356")) {
		t.Error("a new design does not count as a change")
	}
	if err := os.Remove(added); err != nil || w.files.State(t.Context()) != w.seen {
		t.Error("the state is not as it was before the design came", err)
	}
}

func TestTheFileOfATableIsWatched(t *testing.T) {
	prices := filepath.Join(t.TempDir(), "prices.csv")
	corpus.Write(t, prices, "part,price\na,1\n")
	options := query.Options{Tables: []query.UserTable{{Name: "prices", File: prices}}}
	w, err := Open(t.Context(), Config{Options: options})
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	if !changes(t, w, prices, "part,price\na,10\n") {
		t.Error("an edited table does not count as a change")
	}
}

func TestConcurrentQueriesBlockNeitherEachOtherNorAReload(t *testing.T) {
	path := corpus.EditedExample(t)
	config := Config{Options: query.Options{MemoryLimit: 32 << 20}, Inputs: []string{path}, Timeout: time.Hour,
		Parallel: 2, Say: func(string) {}}
	w, err := Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	started, release, ended := make(chan struct{}), make(chan struct{}), make(chan error)
	go func() {
		ended <- w.Use(t.Context(), func(ctx context.Context, db *query.DB) error {
			close(started)
			<-release
			_, err := db.Boards(ctx)
			return err
		})
	}()
	<-started
	if got := answer(t, w, endless+"SELECT median(i) FROM n"); !strings.Contains(got, "limit of 32 MiB") {
		t.Error("a query that takes too much gives", got)
	}
	corpus.Write(t, path, strings.ReplaceAll(exampleText(t, ".xml"), `"CLK"`, `"CLOCK"`))
	w.Refresh(t.Context())
	if got := answer(t, w, "SELECT count(*) FROM nets WHERE net = 'CLOCK'"); got != "[1]" {
		t.Error("after the reload, got", got)
	}
	close(release)
	if err := <-ended; err != nil {
		t.Error("the slow job was harmed:", err)
	}
}
