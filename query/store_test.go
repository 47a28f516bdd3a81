package query

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

func loadStore(t testing.TB, inputs ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "boards.db")
	if _, err := Load(t.Context(), path, LoadOptions{}, inputs...); err != nil {
		t.Fatal(err)
	}
	return path
}

// tamper changes a store as another program would.
func tamper(t *testing.T, path, sql string) {
	t.Helper()
	conn, err := sqlite.Open(t.Context(), path, sqlite.ReadWrite)
	if err == nil {
		defer conn.Close()
		err = conn.Exec(sql)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestLoadReplaceAndRemove(t *testing.T) {
	board := example(t, ".xml")
	path := loadStore(t, board)
	other := write(t, "led-driver.xml", ipcFile{}.String())
	load := func(options LoadOptions, input, want string) error {
		loaded, err := Load(t.Context(), path, options, input)
		if len(loaded) != 1 || loaded[0].Status != want {
			t.Errorf("got %v (%v), want %s", loaded, err, want)
		}
		return err
	}
	before := read(t, path)
	expectError(t, load(LoadOptions{}, other, "failed"), "--replace")
	if err := load(LoadOptions{}, board, "unchanged"); err != nil || read(t, path) != before {
		t.Errorf("the store has changed (%v)", err)
	}
	_ = load(LoadOptions{Name: "copy"}, board, "loaded")
	_ = load(LoadOptions{Replace: true}, other, "replaced")
	expect(t, open(t, path), "SELECT design, count(*) FROM holes GROUP BY 1", "copy|51")
	expectError(t, Remove(t.Context(), path, "cpy"), `did you mean "copy"`)
	if err := Remove(t.Context(), path, "copy"); err != nil {
		t.Fatal(err)
	}
	expect(t, open(t, path), "SELECT (SELECT count(*) FROM pads), (SELECT count(*) FROM source_files)", "0|1")
}

func TestABadFileStopsOnlyItself(t *testing.T) {
	path := loadStore(t, example(t, ".356"))
	text := read(t, example(t, ".xml"))
	loaded, err := Load(t.Context(), path, LoadOptions{}, write(t, "cut.xml", text[:len(text)-50]),
		write(t, "good.xml", text))
	expectError(t, err, "cut.xml:", "truncated")
	if len(loaded) != 2 {
		t.Error(loaded)
	}
	expect(t, open(t, path), "SELECT DISTINCT design FROM pads ORDER BY 1",
		"good; led-driver", "PRAGMA integrity_check", "ok")
}

func TestLoadWritesOnlyIntoAStore(t *testing.T) {
	text := read(t, example(t, ".xml"))
	design := write(t, "board.xml", text)
	_, err := Load(t.Context(), design, LoadOptions{}, loadStore(t, design))
	expectError(t, err, "not a boardql store")
	if read(t, design) != text {
		t.Error("the design file has changed")
	}
}

func TestQueriesCannotWrite(t *testing.T) {
	path := loadStore(t, example(t, ".xml"))
	target := filepath.Join(t.TempDir(), "out.db")
	before := read(t, path)
	for _, db := range []*DB{open(t, path), open(t, example(t, ".xml"))} {
		writes := []string{
			"DELETE FROM holes",
			"DROP TABLE pads",
			"CREATE TABLE t (a)",
			"UPDATE nets SET net = 1",
			"PRAGMA user_version = 9",
			"PRAGMA writable_schema = 1",
			"COMMIT",
			"ATTACH '" + target + "' AS other",
			"VACUUM INTO '" + target + "'",
			"CREATE TEMP TABLE t (a); CREATE TEMP TRIGGER g AFTER INSERT ON t BEGIN DELETE FROM holes; END; " +
				"INSERT INTO t VALUES (1)",
		}
		for _, sql := range writes {
			_, err := collect(db.Query(t.Context(), sql))
			expectError(t, err, "read-only")
		}
		expect(t, db, "SELECT count(*) FROM holes", "51")
	}
	if _, err := os.Stat(target); err == nil || read(t, path) != before {
		t.Error("a file was written")
	}
}

func TestAContextStopsAQueryAndNotTheDB(t *testing.T) {
	db := open(t, example(t, ".emn"))
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, err := collect(
		db.Query(ctx, "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n WHERE i = 1"),
	)
	expectError(t, err, "deadline")
	expect(t, db, "SELECT count(*) FROM components", "32")
}

func TestLoadersTakeTurnsAndReadersSeeWholeDesigns(t *testing.T) {
	const loaders, each = 2, 6
	board := example(t, ".xml")
	path := filepath.Join(t.TempDir(), "boards.db")
	var running sync.WaitGroup
	for loader := range loaders {
		running.Go(func() {
			for n := range each {
				if _, err := Load(t.Context(), path, LoadOptions{Name: fmt.Sprint(loader, "-", n)}, board); err != nil {
					t.Error(err)
					return
				}
				db, err := Open(t.Context(), Options{}, path)
				if err != nil {
					t.Error(err)
					return
				}
				got, err := collect(
					db.Query(
						t.Context(),
						"SELECT (SELECT count(*) FROM holes) - 51 * count(*), (SELECT count(*) "+
							"FROM pins) - 82 * count(*) FROM designs",
					),
				)
				_ = db.Close()
				if err != nil || got[0] != "0|0" {
					t.Errorf("a reader saw part of a design: %v (%v)", got, err)
				}
			}
		})
	}
	running.Wait()
	expect(t, open(t, path), "SELECT count(*) FROM designs", fmt.Sprint(loaders*each))
}

func TestStoreOfANewerReleaseIsRefused(t *testing.T) {
	path := loadStore(t, example(t, ".emn"))
	tamper(t, path, "PRAGMA user_version = 999")
	_, err := Open(t.Context(), Options{}, path)
	expectError(t, err, "newer release")
	_, err = Load(t.Context(), path, LoadOptions{}, example(t, ".356"))
	expectError(t, err, "newer release")
}

func TestAnOlderStoreIsRebuiltFromItsSources(t *testing.T) {
	path := loadStore(t, example(t, ".xml"), example(t, ".emn"))
	want := dump(t, open(t, path))
	tamper(
		t,
		path,
		"PRAGMA user_version = 0; ALTER TABLE pads DROP COLUMN shape; DROP TABLE texts; "+
			"CREATE TABLE mine AS SELECT 7 AS n",
	)
	before := read(t, path)
	expectSameTables(t, dump(t, open(t, path)), want)
	if read(t, path) != before {
		t.Error("reading has changed the store")
	}
	if _, err := Load(t.Context(), path, LoadOptions{Name: "led-driver-idf"}, example(t, ".emn")); err != nil {
		t.Fatal(err)
	}
	db := open(t, path)
	expectSameTables(t, dump(t, db), want)
	expect(t, db, "SELECT n FROM mine", "7", "SELECT user_version > 0 FROM pragma_user_version", "1")
}

func TestStockSQLiteReadsEveryTable(t *testing.T) {
	shell := corpus.Tool(t, "sqlite3")
	path := loadStore(t, write(t, "panel.xml", panelFile("")))
	if _, err := Load(t.Context(), path, LoadOptions{SourceTables: true}, example(t, ".xml")); err != nil {
		t.Fatal(err)
	}
	sql := ""
	for _, table := range Tables() {
		if table.Kind != "derived" {
			sql += "SELECT * FROM " + table.Name + " LIMIT 0;"
		}
	}
	got, err := exec.CommandContext(
		t.Context(),
		shell,
		"-bail",
		path,
		sql+"SELECT count(*), (SELECT count(*) FROM ipc_hole) FROM panel_holes",
	).CombinedOutput()
	if err != nil || strings.TrimSpace(string(got)) != "2|50" {
		t.Errorf("got %s (%v)", got, err)
	}
}

func TestExportGivesBackTheSourcesInsideItsFolder(t *testing.T) {
	path := filepath.Join(t.TempDir(), "boards.db")
	if _, err := Load(t.Context(), path, LoadOptions{Name: "../../up"}, example(t, ".emn")); err != nil {
		t.Fatal(err)
	}
	folder := filepath.Join(t.TempDir(), "a", "b")
	db := open(t, path)
	sources, err := db.ExportSources(t.Context(), folder)
	if err != nil || len(sources) != 2 {
		t.Fatal(sources, err)
	}
	for _, file := range sources {
		if read(t, file) != read(t, example(t, filepath.Ext(file))) {
			t.Errorf("%s differs", file)
		}
	}
	tables, err := db.ExportParquet(t.Context(), folder)
	for _, file := range append(tables, sources...) {
		if inside, _ := filepath.Rel(folder, file); err != nil || !filepath.IsLocal(inside) {
			t.Errorf("%s is outside the folder (%v)", file, err)
		}
	}
}

func TestFleetQueriesUseIndexes(t *testing.T) {
	var inputs []string
	for n := range 30 {
		inputs = append(inputs, write(t, fmt.Sprint("b", n, ".xml"), read(t, example(t, ".xml"))))
	}
	db := open(t, loadStore(t, inputs...))
	lookups := []string{
		"SELECT DISTINCT design FROM bom WHERE mpn = 'X'",
		"SELECT design FROM avl WHERE mpn = 'X'",
		"SELECT * FROM pads WHERE design = 'b7'",
	}
	for _, sql := range lookups {
		plan := answer(t, db, "EXPLAIN QUERY PLAN "+sql)
		if !strings.Contains(plan, "SEARCH") || strings.Contains(plan, "SCAN") {
			t.Errorf("%s: %s", sql, plan)
		}
	}
}

func warningsOf(t *testing.T, inputs ...string) string {
	t.Helper()
	var warnings []string
	openWith(t, Options{Warn: func(text string) { warnings = append(warnings, text) }}, inputs...)
	return strings.Join(warnings, "\n")
}

func TestADesignFromEarlierReadersIsWarnedOfUntilItIsReadAgain(t *testing.T) {
	path := loadStore(t, example(t, ".xml"))
	if got := warningsOf(t, path); got != "" {
		t.Errorf("a fresh store warns: %s", got)
	}
	tamper(t, path, "UPDATE designs SET reader_revision = 1")
	if got := warningsOf(t, path); !strings.Contains(got, "boardql rebuild") {
		t.Errorf("the warnings do not name rebuild: %s", got)
	}
	if err := Rebuild(t.Context(), path, Options{}); err != nil || warningsOf(t, path) != "" {
		t.Errorf("after a rebuild (%v), the store warns: %s", err, warningsOf(t, path))
	}
}

func TestAStoreRepeatsTheWarningsOfItsFiles(t *testing.T) {
	var boards []string
	for n := range maxRepeatedWarnings + 2 {
		boards = append(boards,
			write(t, fmt.Sprintf("b%d.emn", n), read(t, example(t, ".emn"))+strings.Repeat("\n", n)))
	}
	got := warningsOf(t, loadStore(t, boards...))
	if strings.Count(got, "no library") != maxRepeatedWarnings || !strings.Contains(got, "2 more warnings") {
		t.Errorf("got %s", got)
	}
}

func TestAUsersTablesOutliveAReplacementAndAreNotMistakenForOurs(t *testing.T) {
	path := loadStore(t, example(t, ".xml"))
	tamper(t, path,
		"CREATE TABLE copper AS SELECT 'led-driver' AS design; CREATE TABLE ipc_hole AS SELECT * FROM copper")
	if _, err := Load(t.Context(), path, LoadOptions{Replace: true}, example(t, ".xml")); err != nil {
		t.Fatal(err)
	}
	_, err := Load(t.Context(), path, LoadOptions{SourceTables: true}, example(t, ".xml"))
	if err == nil || !strings.Contains(err.Error(), "your table ipc_hole") {
		t.Errorf("got %v", err)
	}
	expect(t, open(t, path), "SELECT * FROM main.copper, main.ipc_hole", "led-driver|led-driver")
	if got := warningsOf(t, path); !strings.Contains(got, "write main.copper for yours") {
		t.Errorf("got %s", got)
	}
}

func TestSourceTablesKeepWhatIsTheUsers(t *testing.T) {
	path := loadStore(t, example(t, ".xml"))
	if _, err := Load(t.Context(), path, LoadOptions{SourceTables: true}, example(t, ".xml")); err != nil {
		t.Fatal(err)
	}
	tamper(t, path, `CREATE INDEX mine ON ipc_hole (x); ALTER TABLE ipc_step ADD COLUMN note DEFAULT 'kept'`)
	if err := Rebuild(t.Context(), path, Options{}); err != nil {
		t.Fatal(err)
	}
	expect(t, open(t, path), "SELECT DISTINCT note FROM ipc_step", "kept")
	// A missing table stands for one that a later schema adds.
	tamper(t, path, "DROP TABLE ipc_arc")
	if err := Rebuild(t.Context(), path, Options{}); err == nil || !strings.Contains(err.Error(), "ipc_step.note") {
		t.Errorf("got %v", err)
	}
	tamper(t, path, "ALTER TABLE ipc_step DROP COLUMN note")
	if err := Rebuild(t.Context(), path, Options{}); err != nil {
		t.Fatal(err)
	}
	expect(t, open(t, path), "SELECT count(*) FROM sqlite_schema WHERE name IN ('mine', 'ipc_arc')", "2")
}
