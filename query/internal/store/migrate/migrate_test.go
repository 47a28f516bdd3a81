package migrate_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// oldStore returns a store of format version 1, which its user has changed by some SQL.
func oldStore(t *testing.T, sql string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "old.db")
	if err := os.WriteFile(path, corpus.Read(t, "../../../testdata/store-v1.db.zst"), 0o644); err != nil {
		t.Fatal(err)
	}
	conn, err := sqlite.Open(t.Context(), path, sqlite.ReadWrite)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	if err := conn.Exec(sql); err != nil {
		t.Fatal(err)
	}
	return path
}

// ask returns the first value of a query, and the warnings of opening the store.
func ask(t *testing.T, path, sql string) (answer, warnings string) {
	t.Helper()
	db, err := query.Open(t.Context(), query.Options{Warn: func(text string) { warnings += text + "\n" }}, path)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	rows, err := db.Query(t.Context(), sql)
	if err != nil {
		t.Fatal(err)
	}
	defer rows.Close()
	if !rows.Next() {
		t.Fatalf("%s gives no row (%v)", sql, rows.Err())
	}
	return rows.Values()[0].String(), warnings
}

func TestAnUpgradeKeepsWhatIsTheUsers(t *testing.T) {
	path := oldStore(t, `CREATE TABLE log (n); CREATE VIEW mine AS SELECT count(*) AS n FROM nets;
		CREATE INDEX my_index ON pins (pin);
		CREATE TRIGGER my_trigger AFTER INSERT ON nets BEGIN INSERT INTO log VALUES (1); END;
		ALTER TABLE nets ADD COLUMN note TEXT DEFAULT 'none';
		UPDATE nets SET note = 'checked' WHERE net = 'GND' AND design = 'features-d356'`)
	const sql = `SELECT group_concat(part, ' ') FROM (
		SELECT count(*) AS part FROM log UNION ALL SELECT n = (SELECT count(unused) FROM nets) FROM mine
		UNION ALL SELECT name FROM sqlite_schema WHERE name LIKE 'my%'
		UNION ALL SELECT net || '=' || note FROM nets WHERE design = 'features-d356' AND net = 'GND'
		UNION ALL SELECT count(*) FROM nets WHERE note <> 'none')`
	const want = "0 1 my_index my_trigger GND=checked 1"
	got, warnings := ask(t, path, sql)
	if got != want || !strings.Contains(warnings, "rebuild") {
		t.Errorf("before the upgrade, got %s\n%s", got, warnings)
	}
	if err := query.Rebuild(t.Context(), path, query.Options{}); err != nil {
		t.Fatal(err)
	}
	got, warnings = ask(t, path, sql)
	if got != want || strings.Contains(warnings, "rebuild") {
		t.Errorf("after the upgrade, got %s\n%s", got, warnings)
	}
}

func TestARebuildRefusesToLoseValues(t *testing.T) {
	for sql, want := range map[string]string{
		"ALTER TABLE nets ADD COLUMN unused; UPDATE nets SET unused = 'mine'":                  "unused_yours",
		"CREATE TABLE net_ties (design); INSERT INTO net_ties VALUES ('mine')":                 "net_ties_yours",
		"CREATE VIEW Net_Ties AS SELECT 1":                                                     "your view",
		"ALTER TABLE holes ADD COLUMN note; UPDATE holes SET note = 1, x = 99 WHERE rowid = 1": `1 row of holes`,
	} {
		path := oldStore(t, sql)
		before := corpus.Read(t, path)
		err := query.Rebuild(t.Context(), path, query.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || string(corpus.Read(t, path)) != string(before) {
			t.Errorf("%s: got %v", sql, err)
		}
		if _, warnings := ask(t, path, "SELECT 1"); !strings.Contains(warnings, want) {
			t.Errorf("%s: reading warns only of %s", sql, warnings)
		}
	}
}
