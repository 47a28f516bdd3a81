package workspace

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

func open(t *testing.T, timeout time.Duration, inputs ...string) *Workspace {
	t.Helper()
	config := Config{Options: query.Options{MemoryLimit: 32 << 20}, Inputs: inputs, Timeout: timeout,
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
	results := &Collector{MaxRows: 1, MaxBytes: 1 << 10}
	if _, err := w.Run(t.Context(), Request{SQL: sql}, results); err != nil {
		return err.Error()
	}
	return string(results.Results[0].Rows[0])
}

const endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "

func TestAQueryIsHeldToItsMemoryAndTheNextOneRuns(t *testing.T) {
	w := open(t, time.Hour, corpus.Example(t, ".xml"))
	for _, sql := range []string{
		"SELECT length(randomblob(100000000))",
		endless + "SELECT i, printf('%1000d', i) FROM n ORDER BY 1 DESC",
		"CREATE TEMP TABLE t AS " + endless + "SELECT printf('%1000d', i) FROM n; SELECT 1",
		endless + "SELECT st_area(st_collect(st_point(i, i))) FROM n",
	} {
		if got := answer(t, w, sql); !strings.Contains(got, "more than its limit of 32 MiB") {
			t.Errorf("%s: got %s", sql, got)
		}
		if got := answer(t, w, "SELECT length(randomblob(9000000)), count(*) FROM holes"); got != "[9000000,51]" {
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

func TestTheFilesOfAnInputAreWatchedAndOthersAreNot(t *testing.T) {
	path := corpus.EditedExample(t)
	w := open(t, time.Hour, path)
	corpus.Write(t, filepath.Join(filepath.Dir(path), "notes.txt"), "")
	if w.fingerprint() != w.seen {
		t.Error("another file counts as a change")
	}
	corpus.Write(t, filepath.Join(filepath.Dir(path), "LED-driver.emp"), "")
	if w.fingerprint() == w.seen {
		t.Error("a companion does not count as a change")
	}
}
