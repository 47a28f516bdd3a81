package sqlite

import (
	"database/sql"
	"strings"
	"testing"
	"time"

	_ "modernc.org/sqlite"
)

// BenchmarkInsertAgainstDriver reports how many times faster an Inserter is than database/sql with as many rows to a statement.
func BenchmarkInsertAgainstDriver(b *testing.B) {
	const rows, create = 1000 * rowsPerInsert, "CREATE TABLE t (design, layer, net, x, y, n)"
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	var ours, theirs time.Duration
	for b.Loop() {
		start := time.Now()
		conn, err := Open(b.Context(), "memory", InMemory)
		check(err)
		check(conn.Exec(create + "; BEGIN"))
		var batch Batch
		for i := range int64(rows) {
			batch.Text("TOP")
			batch.Text("GND")
			batch.Float(float64(i) / 7)
			batch.Float(float64(i) / 9)
			batch.Int(i)
		}
		inserter := conn.NewInserter("t", 1, 6)
		check(inserter.Insert(&batch, String("d")))
		inserter.Close()
		conn.Close()
		ours += time.Since(start)

		start = time.Now()
		db, err := sql.Open("sqlite", ":memory:")
		check(err)
		tx, err := db.BeginTx(b.Context(), nil)
		check(err)
		_, err = tx.ExecContext(b.Context(), create)
		check(err)
		stmt, err := tx.PrepareContext(b.Context(), "INSERT INTO t VALUES "+strings.Repeat(",('d',?,?,?,?,?)", rowsPerInsert)[1:])
		check(err)
		var args []any // as database/sql takes them
		for i := range int64(rows) {
			if args = append(args, "TOP", "GND", float64(i)/7, float64(i)/9, i); (i+1)%rowsPerInsert == 0 {
				_, err = stmt.ExecContext(b.Context(), args...)
				args = args[:0]
				check(err)
			}
		}
		check(tx.Rollback())
		check(db.Close())
		theirs += time.Since(start)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(theirs.Seconds()/ours.Seconds(), "speed/driver")
}
