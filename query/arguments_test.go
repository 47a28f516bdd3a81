package query

import (
	"database/sql"
	"testing"
)

func TestDriverMixesNamedAndPositionalParameters(t *testing.T) {
	pool := sql.OpenDB(NewConnector(Options{}, example(t, ".356")))
	defer pool.Close()
	a := sql.Named("a", "A")
	for _, c := range []struct {
		sql  string
		args []any
		want string
	}{
		{"SELECT :a || ?", []any{a, "x"}, "Ax"},
		{"SELECT :a || ?", []any{"x", a}, "Ax"},
		{"SELECT :a || ?", []any{"x", "y"}, "xy"},
		{"SELECT ? || @a || ? || @a", []any{"x", a, "y"}, "xAyA"},
		{"SELECT ? || $a || ?", []any{"x", "y", "z"}, "xyz"},
		{"SELECT :a || ?2", []any{a, "x"}, "Ax"},
		{"SELECT :a || ?1", []any{a, "x"}, "Ax"},
		{"SELECT :a || ?1", []any{"x"}, "xx"},
		{"SELECT ?2 || :a", []any{a, "x"}, "xA"},
		{"SELECT ?3 || ?01 || ?", []any{"w", "x", "y", "z"}, "ywz"},
		{"SELECT $2 || $1 || '?'", []any{"x", "y"}, "yx?"},
		{"SELECT :a || :b", []any{"x", a}, "Ax"},
		{"-- @param a = 'D'\nSELECT :a || ?", []any{"x"}, "Dx"},
		{"-- @param a = 'D'\nSELECT :a || ?", []any{"x", "y"}, "xy"},
	} {
		var got string
		if err := pool.QueryRowContext(t.Context(), c.sql, c.args...).Scan(&got); err != nil || got != c.want {
			t.Errorf("%s with %v: got %q, %v; want %q", c.sql, c.args, got, err, c.want)
		}
	}
	expectError(t, pool.QueryRowContext(t.Context(), "SELECT :a || ?", a).Err(), "has no value")
	expectError(t, pool.QueryRowContext(t.Context(), "SELECT ?2", "x").Err(), "has no value")
	expectError(t, pool.QueryRowContext(t.Context(), "SELECT :a || ?", a, "x", "y").Err(), "there is no parameter")
}
