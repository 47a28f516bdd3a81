package benchmarks

import (
	"testing"

	"github.com/boardql/boardql/gen/synthetic"
)

// revisions writes a design of some size as old.xml, and its revision as new.xml.
func (w bench) revisions(size synthetic.Size) {
	check(w.B, size.Write(w.path("old.xml")))
	size.Revised = true
	check(w.B, size.Write(w.path("new.xml")))
}

// BenchmarkManyCutouts compares the jobs that go along the whole outline with a check of the same design.
func BenchmarkManyCutouts(b *testing.B) {
	w := newBench(b)
	size := synthetic.Small
	size.Cutouts = 20_000
	w.revisions(size)
	diff, export := []string{"diff", "old.xml", "new.xml"}, []string{"export", "old.xml", "-o", "parquet"}
	t := medians(b, w.boardql("check", "old.xml"), w.boardql(diff...), w.boardql(export...))
	b.ReportMetric(t[0], "check-s")
	b.ReportMetric(t[1]/t[0], "diff/check")
	b.ReportMetric(t[2]/t[0], "parquet/check")
	b.ReportMetric(w.peak(diff...), "diff-MiB")
	b.ReportMetric(w.peak(export...), "parquet-MiB")
}

// BenchmarkManyHoles compares the copper of two designs in which every via has moved.
func BenchmarkManyHoles(b *testing.B) {
	w := newBench(b)
	size := synthetic.Small
	size.Holes = 10_000
	w.revisions(size)
	t := medians(b, w.boardql("check", "old.xml"), w.boardql("diff", "--copper", "old.xml", "new.xml"))
	b.ReportMetric(t[0], "check-s")
	b.ReportMetric(t[1]/t[0], "diff-copper/check")
}
