package sqlite

import (
	"sync"
	"sync/atomic"
)

// registry hands C a number, from 1, for each Go value that a callback needs. There is a callback for every cell of a
// virtual table, so to get a value takes no lock and no hashing.
type registry[T any] struct {
	slots atomic.Pointer[[]*T]
	// lock is for changes. unused has the numbers that have been given back.
	lock   sync.Mutex
	unused []uintptr
}

func (r *registry[T]) add(value T) uintptr {
	r.lock.Lock()
	defer r.lock.Unlock()
	if last := len(r.unused) - 1; last >= 0 {
		handle := r.unused[last]
		r.unused = r.unused[:last]
		*r.slot(handle) = value
		return handle
	}
	var slots []*T
	if known := r.slots.Load(); known != nil {
		slots = *known
	}
	slots = append(slots, &value)
	r.slots.Store(&slots)
	return uintptr(len(slots))
}

func (r *registry[T]) slot(handle uintptr) *T { return (*r.slots.Load())[handle-1] }

func (r *registry[T]) get(handle uintptr) T { return *r.slot(handle) }

// remove gives a number back, once.
func (r *registry[T]) remove(handle uintptr) {
	r.lock.Lock()
	defer r.lock.Unlock()
	var none T
	*r.slot(handle) = none
	r.unused = append(r.unused, handle)
}

// own registers a value for as long as the connection is open.
func own[T any](c *Conn, r *registry[T], value T) uintptr {
	handle := r.add(value)
	c.release = append(c.release, func() { r.remove(handle) })
	return handle
}
