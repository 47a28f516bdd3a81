package gerbermap_test

import (
	"strings"
	"testing"

	"github.com/boardql/boardql/query"
)

// asGerber reads the layers of an input, whatever else it holds.
var asGerber = query.Options{Read: []string{"gerber"}}

func open(t testing.TB, options query.Options, inputs ...string) *query.DB {
	t.Helper()
	db, err := query.Open(t.Context(), options, inputs...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func eachRow(t testing.TB, db *query.DB, sql string, visit func([]query.Value), params ...query.Param) {
	t.Helper()
	rows, err := db.Query(t.Context(), sql, params...)
	if err != nil {
		t.Fatal(err)
	}
	for rows.Next() {
		visit(rows.Values())
	}
	if err := rows.Close(); err != nil {
		t.Fatal(err)
	}
}

// cells returns the rows of a query as text.
func cells(t testing.TB, db *query.DB, sql string) (rows [][]string) {
	t.Helper()
	eachRow(t, db, sql, func(values []query.Value) {
		var row []string
		for _, v := range values {
			row = append(row, v.String())
		}
		rows = append(rows, row)
	})
	return rows
}

// answer joins the cells of a row with "|", and the rows with "; ".
func answer(t testing.TB, db *query.DB, sql string) string {
	t.Helper()
	var lines []string
	for _, row := range cells(t, db, sql) {
		lines = append(lines, strings.Join(row, "|"))
	}
	return strings.Join(lines, "; ")
}

func expect(t testing.TB, db *query.DB, sql, want string) {
	t.Helper()
	if got := answer(t, db, sql); got != want {
		t.Errorf("%s\n got %s\nwant %s", sql, got, want)
	}
}
