package sqlite

import (
	"fmt"
	"strings"
	"testing"
)

func open(t *testing.T, sql string) *Conn {
	t.Helper()
	conn, err := Open(t.Context(), "memory", InMemory)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(conn.Close)
	if err := conn.Exec(sql); err != nil {
		t.Fatal(err)
	}
	return conn
}

func TestInserterKeepsEveryValueInItsColumn(t *testing.T) {
	const rows = rowsPerInsert + 3
	conn := open(t, "CREATE TABLE t (n, other, text, shared)")
	var batch Batch
	var want []string
	for n := range rows {
		batch.Text(strings.Repeat("x", n))
		batch.Int(int64(n))
		want = append(want, fmt.Sprintf("s:%d:%s", n, strings.Repeat("x", n)))
	}
	inserter := conn.NewInserter("t", []string{"shared", "text", "n"}, 1)
	defer inserter.Close()
	if err := inserter.Insert(&batch, String("s")); err != nil {
		t.Fatal(err)
	}
	got, err := conn.One("SELECT group_concat(shared || ':' || n || ':' || text) FROM t WHERE other IS NULL")
	if err != nil || got.Bytes != strings.Join(want, ",") {
		t.Errorf("got %s (%v)", got, err)
	}
	batch.Null()
	if inserter.Insert(&batch, String("s")) == nil {
		t.Error("half a row is no error")
	}
}

func TestMissingTable(t *testing.T) {
	conn := open(t, "")
	for sql, want := range map[string]string{
		"SELECT * FROM 'Gone'":    ".gone",
		"SELECT * FROM main.gone": "main.gone",
		"SELECT gone":             ".",
	} {
		if schema, table := MissingTable(conn.Exec(sql)); schema+"."+table != want {
			t.Errorf("%s: got %s.%s", sql, schema, table)
		}
	}
}

func TestValuesAsText(t *testing.T) {
	tenth := 0.1
	for value, want := range map[Value]string{Float(tenth +
		0.2): "0.3", Float(1e-6): "0.000001", Int(-7): "-7", {}: ""} {
		if got := value.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
