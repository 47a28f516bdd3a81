package load

import (
	"context"
	"io"
	"runtime/debug"
	"sync"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
)

// reading is a design being decoded and mapped on goroutines of its own.
type reading struct {
	design  *input.Design
	batches chan *store.Batch
	spare   chan *store.Batch
	cancel  context.CancelCauseFunc
	// opening lets a mapper open files from several goroutines.
	opening sync.Mutex
	// These are set once batches is closed.
	captures map[*input.File]*capture
	warnings []model.DiagnosticRow
	exposure *exposure
	err      error
}

// Progress is told how many of a file's bytes have been read. It is called from several goroutines.
type Progress func(file string, read, size int64)

// queuedBatches lets the mapper run ahead of the writer, by some tens of megabytes at most.
const queuedBatches = 32

func startReading(s *store.Store, design *input.Design, progress Progress) *reading {
	ctx, cancel := context.WithCancelCause(s.Conn.Context())
	r := &reading{
		design:   design,
		batches:  make(chan *store.Batch, queuedBatches),
		spare:    make(chan *store.Batch, queuedBatches),
		cancel:   cancel,
		captures: map[*input.File]*capture{},
	}
	sink := &batchSink{ctx: ctx, reading: r, has: s.Has, open: map[string]*store.Batch{}}
	sink.startExposure()
	go r.run(sink, progress)
	return r
}

func (r *reading) run(sink *batchSink, progress Progress) {
	name := r.design.File().Name
	defer close(r.batches)
	blank := capture{ctx: sink.ctx, progress: progress}
	if packed := sink.Wants(&model.SourceFileRow{}); packed || sink.Wants(&model.SourceRow{}) {
		blank.keeper = startKeeper(packed)
		defer blank.keeper.stop()
	}
	defer func() {
		if cause := recover(); cause != nil {
			r.err = fault.InFile(name, fault.Internal(cause, debug.Stack()))
		}
		for _, c := range r.captures {
			c.close()
		}
	}()
	open := func(file *input.File) (io.Reader, error) { return r.capture(file, blank).open() }
	if sink.has(store.Nets) {
		r.err = fault.InFile(name, readWithNets(r.design, open, sink))
	} else {
		r.err = r.design.Read(open, sink)
	}
	if r.err == nil {
		sink.flush()
		r.err = fault.InFile(name, sink.Err())
	}
	for _, file := range r.design.Files() {
		if r.err != nil {
			return
		}
		if r.captures[file] == nil {
			r.capture(file, blank)
		}
		r.err = fault.InFile(file.Name, r.captures[file].finish())
	}
}

// capture starts a file's capture from a blank one, instead of any earlier.
func (r *reading) capture(file *input.File, blank capture) *capture {
	r.opening.Lock()
	defer r.opening.Unlock()
	if earlier := r.captures[file]; earlier != nil {
		earlier.close()
	}
	blank.file = file
	r.captures[file] = &blank
	return &blank
}

// giveBack lets the mapper fill a batch again.
func (r *reading) giveBack(batch *store.Batch) {
	select {
	case r.spare <- batch:
	default:
	}
}

// stop ends a reading and waits for it.
func (r *reading) stop() {
	r.cancel(context.Canceled)
	for range r.batches {
	}
}
