package workspace

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"
	"time"

	"github.com/boardql/boardql/query"
)

// Job is work on the designs. Its context ends when it takes too much time or memory.
type Job func(context.Context, *query.DB) error

// runningJob is a job that has a connection.
type runningJob struct{ heapAtStart int64 }

// limited holds a job to the workspace's limits.
func (w *Workspace) limited(ctx context.Context, job Job) func(*query.DB) error {
	return func(db *query.DB) error {
		running := &runningJob{heapAtStart: heapSize()}
		w.locked(func() { w.running = append(w.running, running) })
		defer w.locked(func() {
			w.running = slices.DeleteFunc(w.running, func(other *runningJob) bool { return other == running })
		})
		ctx, stop := context.WithCancelCause(ctx)
		defer stop(nil)
		go w.supervise(ctx, stop, running)
		return job(ctx, db)
	}
}

// supervise stops a job that passes a limit. SQLite and each overlay keep to their own memory limits,
// and this one is for all that the Go heap holds together.
func (w *Workspace) supervise(ctx context.Context, stop context.CancelCauseFunc, job *runningJob) {
	const interval = 20 * time.Millisecond
	limit := w.config.Options.MemoryLimit
	deadline := time.After(w.config.Timeout)
	for ticks := time.Tick(interval); ; {
		select {
		case <-ctx.Done():
			return
		case <-deadline:
			stop(fmt.Errorf("the query took longer than its limit of %s (--query-timeout)", w.config.Timeout))
		case <-ticks:
		}
		// Garbage does not count, so it is collected before the job is blamed.
		if heapSize()-job.heapAtStart > 2*limit {
			runtime.GC()
			if w.blamedFor(heapSize()-limit) == job {
				stop(fmt.Errorf("the query needs more than its limit of %d MiB of memory (--query-memory)", limit>>20))
			}
		}
	}
}

// blamedFor returns the newest job that started while the heap was below a size, or nil.
// Jobs share the heap, and the older ones were within their limits until that one came.
func (w *Workspace) blamedFor(size int64) *runningJob {
	w.lock.Lock()
	defer w.lock.Unlock()
	for _, job := range slices.Backward(w.running) {
		if job.heapAtStart < size {
			return job
		}
	}
	return nil
}

func heapSize() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
