package benchmarks

import (
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// features counts the pads, tracks, shapes and holes in a store.
func (w bench) features(store string) (count float64) {
	db, err := query.Open(w.Context(), query.Options{}, w.path(store))
	check(w.B, err)
	defer db.Close()
	rows, err := db.Query(w.Context(), `SELECT (SELECT count(*) FROM pads) + (SELECT count(*) FROM tracks)
		+ (SELECT count(*) FROM shapes) + (SELECT count(*) FROM holes)`)
	check(w.B, err)
	for rows.Next() {
		check(w.B, rows.Scan(&count))
	}
	check(w.B, rows.Close())
	return count
}

// BenchmarkODB compares the features that are loaded in a second from a packed job with those from test case 1.
func BenchmarkODB(b *testing.B) {
	w := newBench(b)
	w.testCase1()
	job := corpus.Path(b, "packages/odb/xpedition-rigidflex.tgz")
	t := medians(b, w.remove("case1.db"), w.boardql("load", "case1.db", "case1.xml"),
		w.remove("job.db"), w.boardql("load", "job.db", job), w.boardql("report", "bom", job))
	ofCase1, ofJob := w.features("case1.db")/t[1], w.features("job.db")/t[3]
	b.ReportMetric(t[3], "load-s")
	b.ReportMetric(ofJob, "features/s")
	b.ReportMetric(ofJob/ofCase1, "rate/case1")
	b.ReportMetric(t[4]/t[3], "bom/load")
	b.ReportMetric(w.peak("load", "peak.db", job), "peak-MiB")
}
