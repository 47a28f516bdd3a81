// Package workspace keeps designs open for a server. It runs one request at a time within limits, and reads the
// inputs again when they change.
package workspace

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
	"time"

	"github.com/boardql/boardql/query"
)

// Config says what to open, and what a request may cost.
type Config struct {
	// Options.MemoryLimit also limits what a request may add to the Go heap.
	Options query.Options
	Inputs  []string
	Timeout time.Duration
	// Say is told of each reload.
	Say func(message string)
}

// Status is the state of the inputs.
type Status struct {
	// Generation counts the times that they have been read.
	Generation int `json:"generation"`
	// Error says why their latest change could not be read.
	Error    string   `json:"error"`
	Warnings []string `json:"warnings"`
}

// Workspace may be used by several goroutines.
type Workspace struct {
	config Config
	// turn holds a token while the designs are in use.
	turn  chan struct{}
	db    *query.DB
	files *query.Watcher
	// seen is the state of the files when they were last read. reloading guards both.
	seen      string
	reloading sync.Mutex

	lock   sync.Mutex
	status Status
	// warnings are those of the designs that are open.
	warnings *[]string
}

// Open reads the inputs.
func Open(ctx context.Context, config Config) (*Workspace, error) {
	w := &Workspace{config: config, turn: make(chan struct{}, 1)}
	w.files = query.NewWatcher(config.Options, config.Inputs...)
	w.seen = w.files.State(ctx)
	return w, w.read(ctx)
}

// read replaces the designs, if the inputs are good.
func (w *Workspace) read(ctx context.Context) error {
	warnings := &[]string{}
	options := w.config.Options
	options.Warn = func(message string) {
		w.lock.Lock()
		defer w.lock.Unlock()
		*warnings = append(*warnings, message)
		if w.config.Options.Warn != nil {
			w.config.Options.Warn(message)
		}
	}
	db, err := query.Open(ctx, options, w.config.Inputs...)
	if err != nil {
		return err
	}
	w.turn <- struct{}{}
	defer func() { <-w.turn }()
	if w.db != nil {
		_ = w.db.Close()
	}
	w.db = db
	w.lock.Lock()
	defer w.lock.Unlock()
	w.status = Status{Generation: w.status.Generation + 1}
	w.warnings = warnings
	return nil
}

// Close waits for the request that is running, and frees the designs.
func (w *Workspace) Close() error {
	w.turn <- struct{}{}
	defer func() { <-w.turn }()
	return w.db.Close()
}

// Status returns the present state.
func (w *Workspace) Status() Status {
	w.lock.Lock()
	defer w.lock.Unlock()
	status := w.status
	status.Warnings = slices.Clone(*w.warnings)
	return status
}

// Use runs a job on the designs when it is its turn. The job's context ends when it takes too long or too much.
func (w *Workspace) Use(ctx context.Context, job func(context.Context, *query.DB) error) error {
	select {
	case w.turn <- struct{}{}:
		defer func() { <-w.turn }()
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go w.supervise(ctx, stop, heapSize())
	return job(ctx, w.db)
}

// supervise stops a job that passes a limit. SQLite and each overlay keep to their own memory limits,
// and this one is for all that the Go heap holds together.
func (w *Workspace) supervise(ctx context.Context, stop context.CancelCauseFunc, heapBefore int64) {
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
		if heapSize()-heapBefore > 2*limit {
			runtime.GC()
			if heapSize()-heapBefore > limit {
				stop(fmt.Errorf("the query needs more than its limit of %d MiB of memory (--query-memory)", limit>>20))
			}
		}
	}
}

func heapSize() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
