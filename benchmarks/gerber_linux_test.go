package benchmarks

import (
	"archive/zip"
	"os"
	"path/filepath"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

// BenchmarkGerberPackage compares with gerbv, which reads the same layers and draws them on a few pixels.
func BenchmarkGerberPackage(b *testing.B) {
	const padsSQL = "SELECT layer, count(*), sum(width * height) FROM pads GROUP BY 1"
	w := newBench(b)
	packed := corpus.Path(b, "packages/gerber/altium-limesdr.zip")
	archive, err := zip.OpenReader(packed)
	check(b, err)
	defer archive.Close()
	check(b, os.CopyFS(w.path("fab"), archive))
	args := []string{"-x", "png", "-w", "16x16", "-o", "layers.png"}
	for _, pattern := range []string{"*.G[0-9]*", "*.G[TB][LSOP]"} {
		layers, err := filepath.Glob(filepath.Join(w.path("fab"), "Gerber", pattern))
		check(b, err)
		args = append(args, layers...)
	}
	t := medians(b, w.command(corpus.Tool(b, "gerbv"), args...), w.boardql("query", padsSQL, "fab"),
		w.boardql("query", padsSQL, packed), w.remove("s.db"), w.boardql("load", "s.db", packed))
	b.ReportMetric(t[0], "gerbv-s")
	b.ReportMetric(t[1]/t[0], "pads/gerbv")
	b.ReportMetric(t[2]/t[0], "zipped-pads/gerbv")
	b.ReportMetric(t[4]/t[0], "load/gerbv")
	b.ReportMetric(w.peak("load", "peak.db", packed), "peak-MiB")
}
