package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

	"github.com/boardql/boardql/query"
)

// usualGrowth is the percentage by which the heap may grow between collections. Reading a design makes garbage fast
// and keeps little, so collecting less often than Go would costs few megabytes.
const usualGrowth = 150

func relaxCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(usualGrowth)
	}
}

// growthFor allows a small heap the usual growth, and a large one little. Small files make a large heap only
// through their geometry, which allocates too fast for that.
func growthFor(liveBytes uint64, hasLargeFile bool) int {
	const small, large, modest, minPercent = 24 << 20, 96 << 20, 50, 8
	switch {
	case liveBytes < small:
		return usualGrowth
	case liveBytes < large, !hasLargeFile:
		return modest
	}
	return minPercent
}

// keepHeapClose returns options under which the growth follows the heap and the sizes of the files.
func keepHeapClose(options query.Options) query.Options {
	const largeFile = 4 << 20
	if os.Getenv("GOGC") != "" {
		return options
	}
	var hasLargeFile atomic.Bool
	next := options.Progress
	options.Progress = func(file string, read, size int64) {
		if max(read, size) >= largeFile {
			hasLargeFile.Store(true)
		}
		if next != nil {
			next(file, read, size)
		}
	}
	resetGrowth(&hasLargeFile)
	return options
}

// resetGrowth runs again after each collection.
func resetGrowth(hasLargeFile *atomic.Bool) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(growthFor(live[0].Value.Uint64(), hasLargeFile.Load()))
	// Nothing refers to the marker, so the next collection frees it.
	marker := new(*int)
	runtime.AddCleanup(marker, resetGrowth, hasLargeFile)
}
