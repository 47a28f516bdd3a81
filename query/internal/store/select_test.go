package store

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/boardql/boardql/query/internal/model"
)

func TestSelectKeepsTheOrderOfRowsAcrossBatches(t *testing.T) {
	s, err := Memory(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	const sql = `WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT CAST(?1 AS INTEGER))
		SELECT 'net' || (i / 2) AS net, i AS draw_order, iif(i % 3, i + 0.5, NULL) AS x FROM n`
	for _, count := range []int{0, 1, BatchRows, 2*BatchRows + 1} {
		rows, err := Select[model.PadRow](s, sql, strconv.Itoa(count))
		if err != nil || len(rows) != count {
			t.Fatalf("%d rows for %d: %v", len(rows), count, err)
		}
		for i, row := range rows {
			x := model.SomeIf(float64(i)+0.5, i%3 > 0)
			if row.Net != fmt.Sprint("net", i/2) || !row.DrawOrder.Is(int64(i)) || row.X.Else(-1) != x.Else(-1) {
				t.Fatalf("row %d of %d is %+v", i, count, row)
			}
		}
	}
}
