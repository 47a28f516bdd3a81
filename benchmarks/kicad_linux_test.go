package benchmarks

import (
	"os"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

// BenchmarkKiCadBoard compares loading a board file with loading KiCad's IPC-2581 export of it.
func BenchmarkKiCadBoard(b *testing.B) {
	w := newBench(b)
	for _, name := range []string{"feather.kicad_pcb", "feather.xml"} {
		content := corpus.Read(b, corpus.Path(b, "packages/kicad/v10.0.7-feather/"+name+".zst"))
		check(b, os.WriteFile(w.path(name), content, 0o644))
	}
	t := medians(b,
		w.remove("s.db"), w.boardql("load", "s.db", "feather.kicad_pcb"),
		w.remove("s.db"), w.boardql("load", "s.db", "feather.xml"))
	b.ReportMetric(t[1], "board-s")
	b.ReportMetric(t[1]/t[3], "board/ipc2581")
	b.ReportMetric(w.peak("load", "peak.db", "feather.kicad_pcb"), "peak-MiB")
}
