package query

import (
	"database/sql"
	"strings"
	"testing"
	"testing/fstest"
)

const priceList = "mpn;price\nEX-DC-2;0,38\n"

func TestUserTableFromEachSource(t *testing.T) {
	const joined = "SELECT price FROM bom JOIN Prices USING (mpn)"
	board := example(t, ".xml")
	fromFile := Options{Tables: []UserTable{{Name: "prices", File: write(t, "p.csv", priceList)}}}
	expect(t, openWith(t, fromFile, board), joined, "0.38")
	expect(t, openWith(t, fromFile, loadStore(t, board)), joined, "0.38")

	fromReader := Options{Tables: []UserTable{{Name: "prices", Reader: strings.NewReader(priceList)}}}
	expect(t, openWith(t, fromReader, board), joined, "0.38")

	fromFS := Options{
		FS:     fstest.MapFS{"p.csv": {Data: []byte(priceList)}, "b.xml": {Data: []byte(read(t, board))}},
		Tables: []UserTable{{Name: "prices", File: "p.csv"}},
	}
	expect(t, openWith(t, fromFS, "b.xml"), joined, "0.38")
}

func TestUserTableIsOnEveryConnectionOfAPool(t *testing.T) {
	options := Options{Tables: []UserTable{{Name: "prices", Reader: strings.NewReader(priceList)}}}
	pool := sql.OpenDB(NewConnector(options, example(t, ".xml")))
	defer pool.Close()
	pool.SetMaxIdleConns(0)
	for range 2 {
		var price float64
		err := pool.QueryRowContext(t.Context(), "SELECT price FROM prices").Scan(&price)
		if err != nil || price != 0.38 {
			t.Errorf("got %g, %v", price, err)
		}
	}
}

func TestUserTableNamesThatAreRefused(t *testing.T) {
	file := write(t, "p.csv", priceList)
	for name, want := range map[string]string{
		"BOM":      "there is a table bom already",
		"First":    "there is a table first already",
		"nearby":   "there is a table nearby already",
		"sqlite_x": "there is a table sqlite_x already",
		`a"b`:      "cannot name a table",
		"1st":      "cannot name a table",
	} {
		options := Options{Tables: []UserTable{{Name: "first", File: file}, {Name: name, File: file}}}
		_, err := Open(t.Context(), options, example(t, ".356"))
		expectError(t, err, want)
	}
}

func TestAUsersTableNamedRoutesLeavesReportsAlone(t *testing.T) {
	text := strings.NewReplacer(`"CLK"`, `"D_P"`, `"LATCH"`, `"D_N"`).Replace(read(t, example(t, ".xml")))
	board := write(t, "a.xml", text)
	pairs := func(db *DB) string {
		reportTable(t, db, "pairs")
		return answer(t, db, "SELECT net, length FROM r WHERE length > 0")
	}
	want := pairs(open(t, board))
	store := loadStore(t, board, example(t, ".356"))
	tamper(t, store, "CREATE TABLE routes (net); INSERT INTO routes VALUES ('mine')")
	given := Options{Tables: []UserTable{{Name: "routes", Reader: strings.NewReader(priceList)}}}
	for _, db := range []*DB{open(t, store), openWith(t, given, board)} {
		if got := pairs(db); got != want || want == "" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	const sql = "SELECT net FROM routes"
	expect(t, openWith(t, Options{Designs: []string{"a"}, OnlyFor: []string{sql}}, store), sql, "mine")
}

func TestStoredCorrectionsAreNotSilentlyIgnored(t *testing.T) {
	const warning = "the store's table corrections is not applied"
	store := loadStore(t, example(t, ".xml"))
	if notes := reportTable(t, open(t, store), "assembly_placement"); strings.Contains(notes, warning) {
		t.Errorf("without such a table, got %s", notes)
	}
	tamper(t, store, "CREATE TABLE corrections (footprint, rotation)")
	if notes := reportTable(t, open(t, store), "assembly_placement"); !strings.Contains(notes, warning) {
		t.Errorf("got %s", notes)
	}
}
