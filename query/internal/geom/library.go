package geom

import (
	"context"
	"runtime"
	"runtime/debug"

	sf "github.com/peterstace/simplefeatures/geom"

	"github.com/boardql/boardql/internal/fault"
)

// simplefeatures can be neither stopped nor held to a limit. So the memory that a call will need is counted before it
// starts, and a call that may be long runs on a goroutine of its own, which is left to finish if the context ends.

// Estimates of what simplefeatures takes.
const (
	libraryVertexBytes   = 64
	overlayVertexBytes   = 400
	overlayCrossingBytes = 1500
)

// largeCalls has a token for each large call that is running, so that those that were left cannot pile up.
var largeCalls = make(chan struct{}, runtime.GOMAXPROCS(0))

// inLibrary makes a call that needs some bytes. The call must not use the Work.
func inLibrary[T any](w *Work, bytes int, call func() (T, error)) (T, error) {
	const small, large = 32 << 10, 8 << 20
	defer w.releaseTo(w.mark())
	w.Hold(bytes)
	if w == nil || bytes < small || w.ctx.Done() == nil {
		return call()
	}
	if bytes >= large {
		select {
		case largeCalls <- struct{}{}:
		case <-w.ctx.Done():
			panic(stopped{context.Cause(w.ctx)})
		}
	}
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if cause := recover(); cause != nil {
				err = fault.Internal(cause, debug.Stack())
			}
			if bytes >= large {
				<-largeCalls
			}
			done <- err
		}()
		result, err = call()
	}()
	select {
	case err := <-done:
		return result, err
	case <-w.ctx.Done():
		panic(stopped{context.Cause(w.ctx)})
	}
}

// overlayBytes estimates what an overlay of geometries needs. It stops as soon as that passes the limit.
func (w *Work) overlayBytes(geometries ...sf.Geometry) int {
	if w == nil {
		return 0
	}
	before := w.mark()
	defer w.releaseTo(before)
	var ends [][2]Point
	var boxes []Box
	for _, g := range geometries {
		for _, part := range w.fromPlanar(g) {
			for _, path := range part.Paths {
				w.Hold(len(path) * overlayVertexBytes)
				for e := range path.edges() {
					w.Step()
					ends = append(ends, [2]Point{e.a, e.b})
					boxes = append(boxes, e.box())
				}
			}
		}
	}
	straddles := func(e, f [2]Point) bool {
		along := e[1].Sub(e[0])
		return along.cross(f[0].Sub(e[0]))*along.cross(f[1].Sub(e[0])) < 0
	}
	w.newIndex(boxes).Pairs(0, func(i, j int) {
		w.Step()
		if straddles(ends[i], ends[j]) && straddles(ends[j], ends[i]) {
			w.Hold(overlayCrossingBytes)
		}
	})
	return int(w.mark() - before)
}

// overlay runs an operation of the library on two shapes.
func overlay[T any](w *Work, a, b Shape, operation func(a, b sf.Geometry) (T, error)) (result T, err error) {
	defer w.releaseTo(w.mark())
	first, err := w.planar(a)
	if err != nil {
		return result, err
	}
	second, err := w.planar(b)
	if err != nil {
		return result, err
	}
	return inLibrary(w, w.overlayBytes(first, second), func() (T, error) { return operation(first, second) })
}

// convert gives a shape to a function of the library that takes time in proportion to its size.
func convert[T any](w *Work, s Shape, to func(sf.Geometry) T) (result T, err error) {
	defer w.releaseTo(w.mark())
	flat, err := w.planar(s)
	if err != nil {
		return result, err
	}
	return inLibrary(w, countVertices(flat)*libraryVertexBytes, func() (T, error) { return to(flat), nil })
}

func countVertices(g sf.Geometry) (count int) {
	for _, piece := range g.Dump() {
		if polygon, isPolygon := piece.AsPolygon(); isPolygon {
			for _, ring := range polygon.DumpRings() {
				count += ring.Coordinates().Length()
			}
		} else {
			count += piece.DumpCoordinates().Length()
		}
	}
	return count
}
