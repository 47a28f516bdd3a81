// Package duckdb tests that DuckDB reads what boardql exports.
package duckdb

import (
	"database/sql"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	_ "github.com/duckdb/duckdb-go/v2"
)

func TestDuckDBGetsTheSameAnswersFromParquet(t *testing.T) {
	folder := t.TempDir()
	store := filepath.Join(folder, "boards.db")
	inputs := []string{"examples", "query/testdata/features.emn"}
	if shared := os.Getenv("BOARDQL_SHARED"); shared != "" {
		inputs = append(inputs, filepath.Join(shared, "corpus/ipc2581/altium-goomba"),
			filepath.Join(shared, "corpus/ipc2581/testcase3"), filepath.Join(shared, "corpus/d356"))
	}
	boardql := func(args ...string) string {
		cmd := exec.CommandContext(t.Context(), "go", append([]string{"run", "./cmd/boardql", "-q"}, args...)...)
		cmd.Dir = "../.."
		cmd.Stderr = os.Stderr
		output, err := cmd.Output()
		if err != nil {
			t.Fatal(args, err)
		}
		return string(output)
	}
	boardql(append([]string{"load", store}, inputs...)...)
	boardql("load", store, "examples/led-driver.356", "--name", "x"+strings.Repeat("基板", 40))
	boardql("export", store, "-o", folder)

	db, err := sql.Open("duckdb", "?autoinstall_known_extensions=false")
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	for _, table := range []string{"holes", "bom", "bom_refs", "components"} {
		_, err := db.ExecContext(t.Context(),
			fmt.Sprintf("CREATE VIEW %s AS FROM read_parquet('%s/%[1]s/*/*.parquet', hive_partitioning = false)",
				table, folder))
		if err != nil {
			t.Fatal(err)
		}
	}
	// Each query gives one text a row, and means the same in both dialects.
	for _, query := range []string{
		"SELECT design || ' ' || CAST(round(diameter * 1000) AS INTEGER) || ' ' || count(*) || ' ' || count(*) " +
			"FILTER (WHERE plated) AS r FROM holes WHERE NOT duplicate GROUP BY design, diameter",
		"SELECT design || ' ' || item || ' ' || count(*) AS r FROM bom JOIN bom_refs USING (design, bom, item) " +
			"WHERE populate GROUP BY design, item",
		"SELECT design || ' ' || count(*) || ' ' || count(x) || ' ' || count(geom) AS r " +
			"FROM components GROUP BY design",
	} {
		var got string
		err := db.QueryRowContext(t.Context(), "SELECT string_agg(r, chr(10) ORDER BY r) FROM ("+query+")").Scan(&got)
		if want := boardql("query", query+" ORDER BY 1", store); err != nil || got == "" || "r\n"+got+"\n" != want {
			t.Errorf("%s: %v\nDuckDB:\n%s\nboardql:\n%s", query, err, got, want)
		}
	}
	expectAnswer(t, db, "SELECT concat_ws(' ', typeof(x), typeof(plated), typeof(kind), typeof(geom)) FROM holes",
		"DOUBLE BOOLEAN VARCHAR GEOMETRY")
	// The names in the paths are those in the files, but for the one that is too long.
	byPath := fmt.Sprintf("read_parquet('%s/components/*/*.parquet', hive_partitioning = true)", folder)
	onlyInPaths := "SELECT design FROM " + byPath + " EXCEPT SELECT design FROM components"
	expectAnswer(t, db, "SELECT count(*) FROM ("+onlyInPaths+")", "1")
	if _, err := db.ExecContext(t.Context(), "SET enable_geoparquet_conversion = false"); err != nil {
		t.Fatal(err)
	}
	const wkbPolygon = "0103000000"
	expectAnswer(t, db, fmt.Sprintf("SELECT left(hex(geom), 10) FROM '%s/holes/*/*.parquet'", folder), wkbPolygon)
}

func expectAnswer(t *testing.T, db *sql.DB, query, want string) {
	t.Helper()
	var got string
	if err := db.QueryRowContext(t.Context(), query).Scan(&got); err != nil || got != want {
		t.Errorf("%s: got %s, want %s (%v)", query, got, want, err)
	}
}
