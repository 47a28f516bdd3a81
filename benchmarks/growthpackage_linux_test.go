package benchmarks

import (
	"cmp"
	"os"
	"slices"
	"testing"
)

// packageAxes are those along which a Gerber package can grow.
var packageAxes = []string{"parts", "nets", "layers", "holes", "vertices", "voids", "cutouts"}

// packageJobs read a design's own Gerber export.
var packageJobs = []string{"load out/new.db package", "validate package", "crosscheck designs/d0.xml package"}

// BenchmarkGrowthOfPackages is BenchmarkGrowth for the Gerber reader and for crosscheck.
func BenchmarkGrowthOfPackages(b *testing.B) {
	w := newBench(b)
	for _, a := range axes {
		if !slices.Contains(packageAxes, a.name) {
			continue
		}
		b.Run(a.name, func(b *testing.B) {
			w := bench{b, w.folder}
			folders := [2]string{w.prepare(a, a.from), w.prepare(a, 10*a.from)}
			for _, folder := range folders {
				w.cpuTime(folder, "export s.db --format gerber --allow-omissions -o package")
			}
			w.reportGrowth(folders, slices.Clone(packageJobs))
		})
	}
}

// reportGrowth runs jobs in the folders of two sizes. It reports the worst ratio of times, and logs the worst few.
func (w bench) reportGrowth(folders [2]string, jobs []string) {
	const shown = 8
	times := map[string]*[2][]float64{}
	for w.Loop() {
		for i, folder := range folders {
			check(w.B, cmp.Or(os.RemoveAll(folder+"/out"), os.Mkdir(folder+"/out", 0o755)))
			for _, job := range jobs {
				times[job] = cmp.Or(times[job], new([2][]float64))
				times[job][i] = append(times[job][i], w.cpuTime(folder, job))
			}
		}
	}
	ratio := func(job string) float64 { return median(times[job][1]) / median(times[job][0]) }
	slices.SortFunc(jobs, func(p, q string) int { return cmp.Compare(ratio(q), ratio(p)) })
	for _, job := range jobs[:min(shown, len(jobs))] {
		w.Logf("%5.1f times, to %.2f s: %s", ratio(job), median(times[job][1]), job)
	}
	w.ReportMetric(0, "ns/op")
	w.ReportMetric(ratio(jobs[0]), "worst-10x/1x")
}
