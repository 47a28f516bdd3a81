package benchmarks

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/boardql/boardql/gen/synthetic"
	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// bench runs whole processes in a folder of its own.
type bench struct {
	*testing.B
	folder string
}

func newBench(b *testing.B) bench {
	w := bench{b, b.TempDir()}
	build := exec.CommandContext(b.Context(), "go", "build", "-o", w.path("boardql"), "../cmd/boardql")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	check(b, build.Run())
	return w
}

func (w bench) path(name string) string { return filepath.Join(w.folder, name) }

func (w bench) testCase1() {
	check(w.B, os.WriteFile(w.path("case1.xml"), corpus.Read(w, corpus.Path(w, testCase1)), 0o644))
}

func (w bench) command(program string, args ...string) func() {
	return func() {
		cmd := exec.CommandContext(w.Context(), program, args...)
		cmd.Dir = w.folder
		mayFind := slices.Contains(args, "check") || slices.Contains(args, "diff") ||
			slices.Contains(args, "crosscheck")
		if err := cmd.Run(); err != nil && (!mayFind || cmd.ProcessState.ExitCode() != 1) {
			w.Fatal(program, args, err)
		}
	}
}

func (w bench) boardql(args ...string) func() { return w.command(w.path("boardql"), args...) }

func (w bench) xmllint(args ...string) func() {
	return w.command(corpus.Tool(w, "xmllint"), append(args, "--noout", "case1.xml")...)
}

func (w bench) remove(name string) func() {
	return func() { check(w.B, os.RemoveAll(w.path(name))) }
}

func (w bench) size(name string) float64 {
	info, err := os.Stat(w.path(name))
	check(w.B, err)
	return float64(info.Size())
}

// peak returns the most memory that a command holds, in MiB. GNU time
// measures it, because a child of this process would inherit its peak.
func (w bench) peak(args ...string) float64 {
	w.command(corpus.Tool(w, "time"), append([]string{"-qo", "peak", "-f", "%M", w.path("boardql")}, args...)...)()
	kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(corpus.Read(w, w.path("peak")))), 64)
	check(w.B, err)
	return kibibytes / 1024
}

func BenchmarkReportFromXML(b *testing.B) {
	w := newBench(b)
	w.testCase1()
	t := medians(b, w.xmllint("--stream"), w.boardql("report", "bom", "case1.xml"),
		w.boardql("report", "drills", "case1.xml"), w.remove("s.db"), w.boardql("load", "s.db", "case1.xml"))
	b.ReportMetric(t[0], "stream-s")
	b.ReportMetric(t[1]/t[0], "bom/stream")
	b.ReportMetric(t[1]/t[4], "bom/load")
	b.ReportMetric(t[2]/t[0], "drills/stream")
}

func BenchmarkLoad(b *testing.B) {
	w := newBench(b)
	w.testCase1()
	t := medians(b, w.xmllint(), w.remove("s.db"), w.boardql("load", "s.db", "case1.xml"),
		w.boardql("check", "case1.xml"), w.boardql("check", "--all", "case1.xml"))
	b.ReportMetric(t[0], "tree-s")
	b.ReportMetric(t[2]/t[0], "load/tree")
	b.ReportMetric(t[3]/t[2], "check/load")
	b.ReportMetric(w.size("s.db")/w.size("case1.xml"), "store/file")
	b.ReportMetric(w.peak("load", "peak.db", "case1.xml"), "peak-MiB")
	b.ReportMetric(t[4]/t[2], "check-all/load")
	b.ReportMetric(w.peak("check", "--all", "case1.xml"), "check-all-MiB")
}

func BenchmarkCheckManyDesigns(b *testing.B) {
	w := newBench(b)
	design := corpus.Read(w, corpus.Path(w, "corpus/ipc2581/testcase5/full.xml.zst"))
	var copies []string
	for i := range 20 {
		copies = append(copies, fmt.Sprint("copy", i, ".xml"))
		check(b, os.WriteFile(w.path(copies[i]), design, 0o644))
	}
	for b.Loop() {
		one := w.peak("check", copies[0])
		b.ReportMetric(one, "one-MiB")
		for _, count := range []int{5, 20} {
			b.ReportMetric(w.peak(append([]string{"check"}, copies[:count]...)...)/one, fmt.Sprint(count, "/one"))
		}
	}
}

func BenchmarkExport(b *testing.B) {
	w := newBench(b)
	w.testCase1()
	t := medians(b, w.remove("s.db"), w.boardql("load", "s.db", "case1.xml"),
		w.boardql("export", "case1.xml", "--format", "gerber", "-o", "gerber"),
		w.boardql("export", "case1.xml", "-o", "parquet"), w.boardql("export", "s.db", "-o", "parquet"))
	b.ReportMetric(t[2]/t[1], "gerber/load")
	b.ReportMetric(t[3]/t[1], "parquet/load")
	b.ReportMetric(t[4]/t[1], "stored-parquet/load")
}

func BenchmarkFromStore(b *testing.B) {
	w := newBench(b)
	w.testCase1()
	w.boardql("load", "s.db", "case1.xml")()
	names := []string{"stream", "net"}
	runs := []func(){
		w.xmllint("--stream"),
		w.boardql(
			"query",
			"SELECT refdes, pin, track_length FROM nets JOIN pins USING (design, board, net) WHERE net = 'W_RCLK_N'",
			"s.db",
		),
	}
	for _, report := range query.Reports() {
		names = append(names, report.Name())
		runs = append(runs, w.boardql("report", report.Name(), "s.db"))
	}
	t := medians(b, runs...)
	for i := 1; i < len(t); i++ {
		b.ReportMetric(t[i]/t[0], names[i]+"/stream")
	}
}

func BenchmarkTenTimesTheSize(b *testing.B) {
	w := newBench(b)
	w.testCase1()
	check(b, synthetic.Write(w.path("ten.xml"), 1, 10*synthetic.Like1))
	t := medians(b, w.remove("s.db"), w.boardql("load", "s.db", "case1.xml"), w.remove("s.db"),
		w.boardql("load", "s.db", "ten.xml"))
	b.ReportMetric(w.size("ten.xml")/w.size("case1.xml"), "bytes/case1")
	b.ReportMetric(t[3]/t[1], "time/case1")
	b.ReportMetric(w.peak("load", "peak.db", "ten.xml"), "peak-MiB")
}

func BenchmarkThousandDesigns(b *testing.B) {
	const designs, parts, sample = 1000, 30, 25
	w := newBench(b)
	var last, first []float64
	for n := range designs {
		name := fmt.Sprint("d", n, ".xml")
		check(b, synthetic.Write(w.path(name), uint64(n), parts))
		load := func(store string) float64 {
			start := time.Now()
			w.boardql("load", store, name)()
			return time.Since(start).Seconds()
		}
		// Each of the last few is also loaded as the first of a new store.
		took := load("fleet.db")
		if n >= designs-sample {
			w.remove("own.db")()
			last = append(last, took)
			first = append(first, load("own.db"))
		}
	}
	questions := aboutOneDesign(fmt.Sprint("d", designs-1))
	names := slices.Sorted(maps.Keys(questions))
	var runs []func()
	for _, name := range names {
		for _, store := range []string{"own.db", "fleet.db"} {
			runs = append(runs, w.boardql(append(slices.Clone(questions[name]), store)...))
		}
	}
	t := medians(b, runs...)
	b.ReportMetric(median(last)/median(first), "load-last/first")
	for i, name := range names {
		b.ReportMetric(t[2*i+1]/t[2*i], name+"-fleet/own")
	}
}

// aboutOneDesign gives the arguments of some commands, but for their store.
func aboutOneDesign(design string) map[string][]string {
	ask := func(sql string) []string { return []string{"query", sql, "--param", "design=" + design} }
	return map[string][]string{
		"query": ask(`SELECT refdes, count(*) FROM components JOIN pads USING (design, board, refdes)
			WHERE design = :design GROUP BY 1`),
		"copper": ask("SELECT count(DISTINCT island) FROM copper WHERE design = :design"),
		"routes": ask("SELECT sum(length) FROM routes WHERE design = :design AND net = 'NET1'"),
		"nearby": ask(`SELECT count(*) FROM holes h JOIN nearby('tracks', h.geom, 1) USING (design, board)
			WHERE design = :design`),
		"source": ask("SELECT count(*) FROM ipc_hole WHERE design = :design"),
		"mpn":    {"query", "SELECT DISTINCT design FROM bom WHERE mpn = 'MPN-999-10'"},
		"report": {"report", "bom", "--design", design},
		"check":  {"check", "--design", design},
		"export": {"export", "--design", design, "-o", "parquet"},
	}
}

func BenchmarkUserTable(b *testing.B) {
	const rows = 100_000
	w := newBench(b)
	// Both sides grow, so a join that compares every pair would take sixteen times as long for four times the rows.
	const sql = "SELECT sum(a.price * b.stock) FROM a JOIN b USING (mpn)"
	check(b, synthetic.Write(w.path("d.xml"), 1, 1))
	var runs []func()
	for _, size := range []int{rows, 4 * rows} {
		name := fmt.Sprint(size, ".csv")
		text := []byte("mpn,price,stock\n")
		for n := range size {
			text = fmt.Appendf(text, "MPN-%d,0.%02d,%d\n", n, n%100, n)
		}
		check(b, os.WriteFile(w.path(name), text, 0o644))
		runs = append(runs, w.boardql("query", sql, "d.xml", "--table", "a="+name, "--table", "b="+name))
	}
	t := medians(b, runs...)
	b.ReportMetric(t[1]/t[0], "400k/100k")
}
