package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// usualGrowth is the percentage by which the heap may grow between collections. Reading a design makes garbage fast
// and keeps little, so collecting less often than Go would costs few megabytes.
const usualGrowth = 150

func relaxCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(usualGrowth)
	}
}

// growthFor allows a small heap the usual growth, and a large one little.
func growthFor(liveBytes uint64) int {
	const small, large, modest, minPercent = 24 << 20, 96 << 20, 50, 8
	switch {
	case liveBytes < small:
		return usualGrowth
	case liveBytes < large:
		return modest
	}
	return minPercent
}

// keepHeapClose resets the growth after each collection. It suits work that allocates little once its heap is large.
func keepHeapClose() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(growthFor(live[0].Value.Uint64()))
	// Nothing refers to the marker, so the next collection frees it.
	marker := new(*int)
	runtime.AddCleanup(marker, func(next func()) { next() }, keepHeapClose)
}
