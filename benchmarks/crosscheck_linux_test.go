package benchmarks

import "testing"

// BenchmarkCrosscheck compares test case 1 with its own Gerber export.
func BenchmarkCrosscheck(b *testing.B) {
	w := newBench(b)
	w.testCase1()
	w.boardql("export", "case1.xml", "--format", "gerber", "--allow-omissions", "-o", "fab")()
	crosscheck := []string{"crosscheck", "case1.xml", "fab"}
	times := medians(b, w.remove("case1.db"), w.boardql("load", "case1.db", "case1.xml"), w.boardql(crosscheck...))
	b.ReportMetric(times[2]/times[1], "crosscheck/load")
	b.ReportMetric(w.peak(crosscheck...), "MiB")
}
