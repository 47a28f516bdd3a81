package query

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/parquet-go/parquet-go"
)

// everyUse calls each method of a DB that can fail.
func everyUse(ctx context.Context, t *testing.T, db *DB) map[string]error {
	errs := map[string]error{}
	_, errs["Query"] = db.Query(ctx, "SELECT 1")
	_, errs["Run"] = db.Run(ctx, Reports()[0])
	_, errs["Designs"] = db.Designs(ctx)
	_, errs["Boards"] = db.Boards(ctx)
	_, errs["Check"] = db.Check(ctx, Rules(), nil, func(Finding) error { return nil })
	_, errs["Render"] = db.Render(ctx, io.Discard, RenderOptions{})
	_, errs["ExportParquet"] = db.ExportParquet(ctx, t.TempDir())
	_, errs["ExportSources"] = db.ExportSources(ctx, t.TempDir())
	_, _, errs["Diff"] = Diff(ctx, db, db, DiffOptions{})
	return errs
}

func TestAClosedDBAndItsRowsGiveErrors(t *testing.T) {
	db := open(t, example(t, ".xml"))
	rows, err := db.Query(t.Context(), "SELECT * FROM holes; SELECT 2")
	if err != nil || !rows.Next() || db.Close() != nil || db.Close() != nil {
		t.Fatal(err)
	}
	if rows.Next() || rows.NextResult() || !errors.Is(rows.Scan(), ErrClosed) || !errors.Is(rows.Close(), ErrClosed) {
		t.Errorf("the rows go on, or end with %v", rows.Err())
	}
	for name, err := range everyUse(t.Context(), t, db) {
		if !errors.Is(err, ErrClosed) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestACancelledContextRunsNothing(t *testing.T) {
	db := open(t, example(t, ".xml"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name, err := range everyUse(ctx, t, db) {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
	expect(t, db, "SELECT count(*) FROM boards", "1")
}

func TestDesignsLeavesARunningQueryItsContext(t *testing.T) {
	db := open(t, example(t, ".xml"))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	rows, err := db.Query(ctx, "SELECT * FROM holes")
	if err != nil {
		t.Fatal(err)
	}
	if names, err := db.Designs(t.Context()); err != nil || len(names) != 1 || !rows.Next() {
		t.Fatal(names, err)
	}
	cancel()
	if rows.Next() || !errors.Is(rows.Close(), context.Canceled) {
		t.Errorf("the query goes on, or ends with %v", rows.Err())
	}
}

func TestScanConvertsWithoutLoss(t *testing.T) {
	db := open(t)
	first := func(sql string, variables ...any) error {
		rows, err := db.Query(t.Context(), sql)
		if err != nil || rows.Scan(variables...) == nil || !rows.Next() {
			t.Fatalf("%s: no row, or one before Next (%v)", sql, err)
		}
		defer rows.Close()
		return rows.Scan(variables...)
	}
	var (
		text  string
		n     int
		small uint8
		x     float64
		truth bool
		data  []byte
		maybe *float64
		null  sql.NullString
		value Value
	)
	err := first("SELECT st_point(1, 2), 2.0, 7, 3, 1, 'ab', 0.5, NULL, 9",
		&text, &n, &small, &x, &truth, &data, &maybe, &null, &value)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(text, n, small, x, truth, string(data), *maybe, null.Valid, value)
	if got != "POINT(1 2) 2 7 3 true ab 0.5 false 9\n" {
		t.Errorf("got %s", got)
	}
	if err := first("SELECT NULL, NULL", &maybe, &data); err != nil || maybe != nil || data != nil {
		t.Errorf("NULL gives %v, %v, %v", maybe, data, err)
	}
	for sql, variable := range map[string]any{
		"SELECT NULL": &x, "SELECT 0.5": &n, "SELECT 256": &small, "SELECT -1": &small, "SELECT 'a'": &x,
		"SELECT 2": &truth, "SELECT 1, 2": &n, "SELECT 3": n, "SELECT 4": &struct{}{},
	} {
		if first(sql, variable) == nil {
			t.Errorf("%s goes into a %T", sql, variable)
		}
	}
}

func TestInputsFromAReaderAndAFileSystem(t *testing.T) {
	db, err := OpenReader(t.Context(), Options{}, "rev-b.xml", strings.NewReader(read(t, example(t, ".xml"))))
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	expect(t, db, "SELECT design, file FROM sources", "rev-b|rev-b.xml")
	tree := fstest.MapFS{
		"d/b.emn":       {Data: []byte(read(t, example(t, ".emn")))},
		"d/b.emp":       {Data: []byte(read(t, example(t, ".emp")))},
		".hidden/c.356": {Data: []byte(read(t, example(t, ".356")))},
	}
	for _, input := range []string{".", "d/", "./d/b.emn"} {
		db, err := OpenFS(t.Context(), Options{}, tree, input)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, db, "SELECT design, count(*) FROM sources GROUP BY 1", "b|2")
		_ = db.Close()
	}
	path := loadStore(t, example(t, ".356"))
	_, err = OpenFS(t.Context(), Options{}, os.DirFS(filepath.Dir(path)), filepath.Base(path))
	if err == nil || !strings.Contains(err.Error(), "plain file") {
		t.Errorf("a store in a file system gives %v", err)
	}
}

func TestErrorsTellFileLineAndCause(t *testing.T) {
	_, err := OpenReader(t.Context(), Options{}, "bad.356", strings.NewReader("P  UNITS CUST 0\n317?\n999\n"))
	if located, is := errors.AsType[*Error](err); !is || located.File != "bad.356" || located.Line != 2 {
		t.Errorf("got %#v", err)
	}
	_, err = Open(t.Context(), Options{}, "absent.xml")
	located, is := errors.AsType[*Error](err)
	if !is || located.File != "absent.xml" || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %#v", err)
	}
}

func openSQL(t *testing.T, inputs string) *sql.DB {
	t.Helper()
	db, err := sql.Open("boardql", inputs)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func TestTheDriverBindsEveryKindOfParameter(t *testing.T) {
	db := openSQL(t, example(t, ".xml")+string(filepath.ListSeparator)+example(t, ".356"))
	var shape []byte
	if err := db.QueryRowContext(t.Context(), "SELECT st_makebox(0, 0, 2, 3)").Scan(&shape); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		sql, want string
		args      []any
	}{
		{"SELECT count(*) FROM designs", "2", nil},
		{"SELECT ? || '?' || ?", "a?1.5", []any{"a", 1.5}},
		{"SELECT ?2 || ?1 || ?", "213", []any{1, 2, 3}},
		{"SELECT $2 || $1", "01", []any{true, false}},
		{"SELECT :b || :a", "xy", []any{"x", Text("y")}},
		{"SELECT :b || typeof(:a)", "ynull", []any{sql.Named("a", nil), sql.Named("b", "y")}},
		{"SELECT st_area(?)", "6", []any{shape}},
		{"SELECT ?, ?", "", []any{1}},
		{"SELECT ?", "", []any{1, 2}},
		{"DELETE FROM holes", "", nil},
	} {
		var got string
		err := db.QueryRowContext(t.Context(), c.sql, c.args...).Scan(&got)
		if got != c.want || (err != nil) != (c.want == "") {
			t.Errorf("%s: got %q, %v", c.sql, got, err)
		}
	}
	if err := openSQL(t, "absent.xml").PingContext(t.Context()); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing input gives %v", err)
	}
}

func TestTheDriverKeepsTemporaryTablesAndGivesEachResult(t *testing.T) {
	conn, err := openSQL(t, example(t, ".xml")).Conn(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	if _, err := conn.ExecContext(t.Context(), "CREATE TEMP TABLE n AS SELECT ? AS n", 4); err != nil {
		t.Fatal(err)
	}
	rows, err := conn.QueryContext(t.Context(), "SELECT n FROM n; SELECT n + 1 FROM n")
	if err != nil {
		t.Fatal(err)
	}
	defer rows.Close()
	sum := 0
	for more := true; more; more = rows.NextResultSet() {
		for n := 0; rows.Next() && rows.Scan(&n) == nil; {
			sum += n
		}
	}
	if sum != 9 || rows.Err() != nil {
		t.Errorf("got %d, %v", sum, rows.Err())
	}
}

// The CI script runs the tests whose names start with TestConcurrent under the race detector.
func TestConcurrentUseOfWhatMayBeShared(t *testing.T) {
	const workers = 4
	path := loadStore(t, example(t, ".xml"))
	pools := []*sql.DB{openSQL(t, path), openSQL(t, example(t, ".xml"))}
	report, err := Report("bom")
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	for n := range workers {
		group.Go(func() {
			for _, pool := range pools {
				count := 0
				const sql = "SELECT count(*) FROM copper WHERE st_area(geom) > 0"
				if err := pool.QueryRowContext(t.Context(), sql).Scan(&count); err != nil || count == 0 {
					t.Errorf("got %d, %v", count, err)
				}
			}
			options := LoadOptions{Name: strings.Repeat("n", n+1)}
			_, loadErr := Load(t.Context(), path, options, example(t, ".356"))
			db, err := Open(t.Context(), Options{}, path)
			if err != nil || loadErr != nil {
				t.Error(err, loadErr)
				return
			}
			defer db.Close()
			if got, err := collect(db.Run(t.Context(), report)); err != nil || len(got) == 0 {
				t.Errorf("got %v, %v", got, err)
			}
		})
	}
	group.Wait()
	expect(t, open(t, path), "SELECT count(*) FROM designs", "5")
}

func TestConcurrentCancelEndsAnEndlessQuery(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	const endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n WHERE i = 1"
	rows, err := open(t).Query(ctx, endless)
	if err != nil || !rows.Next() {
		t.Fatal(err)
	}
	go cancel()
	if rows.Next() || !errors.Is(rows.Close(), context.Canceled) {
		t.Errorf("got %v", rows.Err())
	}
}

func TestParquetIsGeoParquetWithASmallFooter(t *testing.T) {
	dir := t.TempDir()
	if _, err := open(t, example(t, ".xml"), example(t, ".emn")).ExportParquet(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	for table, hasGeometry := range map[string]bool{"shapes": true, "boards": true, "nets": false} {
		data := read(t, filepath.Join(dir, table, "design=led-driver-ipc2581", "part-0.parquet"))
		file, err := parquet.OpenFile(strings.NewReader(data), int64(len(data)))
		if err != nil {
			t.Fatal(err)
		}
		if geo, _ := file.Lookup("geo"); strings.Contains(geo, `"crs":null`) != hasGeometry {
			t.Errorf("%s has the metadata %q", table, geo)
		}
		for _, column := range file.Metadata().RowGroups[0].Columns {
			about := column.MetaData
			size := len(about.Statistics.MinValue) + len(about.Statistics.MaxValue) + len(about.Statistics.Max)
			if name := about.PathInSchema[0]; name == "geom" && size > 0 || name == "design" && size == 0 {
				t.Errorf("%s.%s has %d bytes of bounds", table, name, size)
			}
		}
	}
}
