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
