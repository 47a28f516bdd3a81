// Package workspace keeps designs open for a server. It runs requests within limits, and reads the inputs again
// when they change.
package workspace

import (
	"context"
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
	// Parallel is how many queries may run at once, each on a clone of the designs.
	// If it is 0, all jobs take turns on one connection.
	Parallel int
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
	// Waiting has the tickets of the jobs that wait for other queries to end.
	Waiting []string `json:"waiting"`
}

// Workspace may be used by several goroutines.
type Workspace struct {
	config Config
	// slots holds a token for each query that is running.
	slots chan struct{}
	// closing counts the pools that are being closed.
	closing sync.WaitGroup
	files   *query.Watcher
	// seen is the state of the files when they were last read. reloading guards both.
	seen      string
	reloading sync.Mutex

	lock   sync.Mutex
	status Status
	pool   *pool
	// running has the oldest job first.
	running []*runningJob
	waiting []string
	// warnings are those of the designs that are open.
	warnings *[]string
}

// Open reads the inputs.
func Open(ctx context.Context, config Config) (*Workspace, error) {
	w := &Workspace{config: config, slots: make(chan struct{}, config.Parallel)}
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
		// Each clone finds the same faults in the copper.
		if slices.Contains(*warnings, message) {
			return
		}
		*warnings = append(*warnings, message)
		if w.config.Options.Warn != nil {
			w.config.Options.Warn(message)
		}
	}
	db, err := query.Open(ctx, options, w.config.Inputs...)
	if err != nil {
		return err
	}
	w.lock.Lock()
	defer w.lock.Unlock()
	w.retirePool()
	w.pool = newPool(db, options)
	w.status = Status{Generation: w.status.Generation + 1}
	w.warnings = warnings
	return nil
}

// retirePool closes the pool once its jobs have ended. The caller holds the lock.
func (w *Workspace) retirePool() {
	if w.pool != nil {
		w.closing.Go(w.pool.close)
	}
	w.pool = nil
}

func (w *Workspace) locked(change func()) {
	w.lock.Lock()
	defer w.lock.Unlock()
	change()
}

// Close waits for the jobs that are running, and frees the designs.
func (w *Workspace) Close() error {
	w.locked(w.retirePool)
	w.closing.Wait()
	return nil
}

// Status returns the present state.
func (w *Workspace) Status() Status {
	w.lock.Lock()
	defer w.lock.Unlock()
	status := w.status
	status.Warnings = slices.Clone(*w.warnings)
	status.Waiting = append([]string{}, w.waiting...)
	return status
}

// withPool keeps the present designs open while a function runs, even if the inputs are read again.
func (w *Workspace) withPool(use func(*pool) error) error {
	w.lock.Lock()
	p := w.pool
	if p == nil {
		w.lock.Unlock()
		return query.ErrClosed
	}
	p.users.Add(1)
	w.lock.Unlock()
	defer p.users.Done()
	return use(p)
}

// View runs a short job of the server's own, such as reading a layer. With Config.Parallel, no query delays it.
func (w *Workspace) View(ctx context.Context, job Job) error {
	return w.withPool(func(p *pool) error { return p.useFirst(ctx, w.limited(ctx, job)) })
}

type ticketKey struct{}

// WithTicket names the jobs of a context, for Status.Waiting.
func WithTicket(ctx context.Context, ticket string) context.Context {
	return context.WithValue(ctx, ticketKey{}, ticket)
}

// Use runs a job that may be slow, as soon as fewer than Config.Parallel others are running.
func (w *Workspace) Use(ctx context.Context, job Job) error {
	if w.config.Parallel == 0 {
		return w.View(ctx, job)
	}
	if err := w.takeSlot(ctx); err != nil {
		return err
	}
	defer func() { <-w.slots }()
	return w.withPool(func(p *pool) error { return p.useClone(ctx, w.limited(ctx, job)) })
}

func (w *Workspace) takeSlot(ctx context.Context) error {
	ticket, _ := ctx.Value(ticketKey{}).(string)
	w.locked(func() { w.waiting = append(w.waiting, ticket) })
	defer w.locked(func() {
		at := slices.Index(w.waiting, ticket)
		w.waiting = slices.Delete(w.waiting, at, at+1)
	})
	select {
	case w.slots <- struct{}{}:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
