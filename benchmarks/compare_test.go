package benchmarks

import (
	"slices"
	"testing"
	"time"
)

// medians runs the contenders in turn, so that a change in the machine's load
// falls on all alike, and returns each one's median time in seconds.
func medians(b *testing.B, contenders ...func()) []float64 {
	b.Helper()
	times := make([][]float64, len(contenders))
	for b.Loop() {
		for i, run := range contenders {
			start := time.Now()
			run()
			times[i] = append(times[i], time.Since(start).Seconds())
		}
	}
	b.ReportMetric(0, "ns/op")
	middles := make([]float64, len(times))
	for i := range times {
		middles[i] = median(times[i])
	}
	return middles
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
