package load

import (
	"cmp"
	"context"
	"io"
	"runtime/debug"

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
	// These are set once batches is closed.
	captures map[*input.File]*capture
	warnings []model.DiagnosticRow
	err      error
}

// Progress is told how many of a file's bytes have been read. It is called from several goroutines.
type Progress func(file string, read, size int64)

// queuedBatches lets the mapper run ahead of the writer, by some tens of megabytes at most.
const queuedBatches = 32

func startReading(s *store.Store, design *input.Design, progress Progress) *reading {
	ctx, cancel := context.WithCancelCause(s.Conn.Context)
	r := &reading{
		design:   design,
		batches:  make(chan *store.Batch, queuedBatches),
		spare:    make(chan *store.Batch, queuedBatches),
		cancel:   cancel,
		captures: map[*input.File]*capture{},
	}
	sink := &batchSink{ctx: ctx, reading: r, has: s.Has, open: map[string]*store.Batch{}}
	open := func(file *input.File) (io.Reader, error) {
		if earlier := r.captures[file]; earlier != nil {
			earlier.close()
		}
		c := &capture{ctx: ctx, file: file, progress: progress}
		r.captures[file] = c
		return c.open(sink.Wants(&model.SourceRow{}), sink.Wants(&model.SourceFileRow{}))
	}
	go r.run(open, sink)
	return r
}

func (r *reading) run(open input.Opener, sink *batchSink) {
	name := r.design.File().Name
	defer close(r.batches)
	defer func() {
		if cause := recover(); cause != nil {
			r.err = fault.InFile(name, fault.Internal(cause, debug.Stack()))
		}
		for _, c := range r.captures {
			c.close()
		}
	}()
	r.err = r.design.Read(open, sink)
	if r.err == nil {
		sink.flush()
		r.err = fault.InFile(name, sink.Err())
	}
	for file, c := range r.captures {
		r.err = cmp.Or(r.err, fault.InFile(file.Name, c.finish(r.err == nil)))
	}
}

// stop ends a reading and waits for it.
func (r *reading) stop() {
	r.cancel(context.Canceled)
	for range r.batches {
	}
}
