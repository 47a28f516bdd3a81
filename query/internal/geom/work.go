package geom

import (
	"context"
	"fmt"
	"math"
	"unsafe"
)

// Work holds geometry to a context, and to the memory limit that the context carries. Its methods are for use within
// Run, on one goroutine. One that meets a limit does not return: it ends Run. A nil Work has no limits.
type Work struct {
	ctx   context.Context
	steps int
	// held estimates the bytes in use. allowed is the limit, once that has been looked up.
	held, allowed int64
}

// stopped is the panic that carries the reason from deep in an overlay to Run.
type stopped struct{ reason error }

// Run runs a job, and ends it with an error if the context ends or the job needs more memory than that allows.
func Run(ctx context.Context, job func(*Work) error) (err error) {
	defer func() {
		cause := recover()
		if stop, isStop := cause.(stopped); isStop {
			err = stop.reason
		} else if cause != nil {
			panic(cause)
		}
	}()
	return job(&Work{ctx: ctx})
}

type limitKey struct{}

// WithMemoryLimit returns a context under which each Run may hold only so many bytes, or any number if that is 0.
func WithMemoryLimit(ctx context.Context, bytes int64) context.Context {
	if bytes <= 0 {
		return ctx
	}
	return context.WithValue(ctx, limitKey{}, bytes)
}

// MemoryError is the error of needing more than a limit, in bytes.
type MemoryError struct{ Limit int64 }

func (e MemoryError) Error() string {
	return fmt.Sprintf("the query needs more than its limit of %d MiB of memory; ask for less at once", e.Limit>>20)
}

// Step counts a small piece of work, and now and then looks at the context.
func (w *Work) Step() { w.advance(1) }

func (w *Work) advance(steps int) {
	if w != nil {
		w.steps -= steps
		if w.steps < 0 {
			w.look()
		}
	}
}

func (w *Work) look() {
	const stepsBetweenLooks = 1 << 10
	w.steps = stepsBetweenLooks
	if w.ctx.Err() != nil {
		panic(stopped{context.Cause(w.ctx)})
	}
}

// Hold counts bytes against the limit. To fill them is work too, so it also counts steps.
func (w *Work) Hold(bytes int) {
	const bytesPerStep = 64
	if w == nil {
		return
	}
	w.advance(1 + bytes/bytesPerStep)
	w.held += int64(bytes)
	if w.allowed == 0 {
		w.allowed = math.MaxInt64
		if limit, isLimited := w.ctx.Value(limitKey{}).(int64); isLimited {
			w.allowed = limit
		}
	}
	if w.held > w.allowed {
		panic(stopped{MemoryError{w.allowed}})
	}
}

// mark and releaseTo give back all that was held between them.
func (w *Work) mark() int64 {
	if w == nil {
		return 0
	}
	return w.held
}

func (w *Work) releaseTo(mark int64) {
	if w != nil {
		w.held = mark
	}
}

// The bytes that each thing takes, with its share of the indexes and the copies that are made of it.
const (
	vertexBytes   = int(unsafe.Sizeof(Vertex{}))
	partBytes     = int(unsafe.Sizeof(ShapePart{}) + unsafe.Sizeof(Path{}))
	boxBytes      = int(unsafe.Sizeof(Box{}))
	pieceBytes    = int(unsafe.Sizeof(piece{})) + boxBytes
	rimBytes      = int(unsafe.Sizeof(rim{})) + 2*boxBytes
	segmentBytes  = 2*int(unsafe.Sizeof(segment{})) + 2*boxBytes
	forkBytes     = 2 * int(unsafe.Sizeof(fork{}))
	bendBytes     = int(unsafe.Sizeof(bend{}) + 2*unsafe.Sizeof(segment{}))
	crossingBytes = 3 * int(unsafe.Sizeof(cell{}))
	borderBytes   = 2*int(unsafe.Sizeof(border{})) + vertexBytes
)

// Bytes estimates the memory that a shape takes.
func (s Shape) Bytes() int { return len(s)*partBytes + s.Vertices()*vertexBytes }
