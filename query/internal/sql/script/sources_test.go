package script

import (
	"strings"
	"testing"
)

func TestSourcesAreTablesAndNotColumns(t *testing.T) {
	for _, c := range []struct{ sql, want string }{
		{"SELECT x, y FROM A, b z LEFT JOIN \"c\" ON f(u, v), [d] ORDER BY x, y", "a b c d"},
		{"SELECT (SELECT x, y FROM a), z FROM (b, c) JOIN (SELECT u, v FROM d) USING (x, y)", "a b c d"},
		{"SELECT x IN a, y IN (u, v), x IS DISTINCT FROM y, 'from' z -- FROM b", "a"},
		{"SELECT * FROM temp.a, main.b", "a"},
		{"WITH a AS (SELECT 1) SELECT * FROM a; WITH b AS (SELECT 1) SELECT 1; SELECT * FROM b", "b"},
		{"SELECT * FROM nearby('a', x, 1); PRAGMA table_info(b)", "a b nearby"},
	} {
		if got := strings.Join(Sources(c.sql), " "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.sql, got, c.want)
		}
	}
}
