// Package files opens and replaces the user's files without harm to them.
package files

import (
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"
)

// Closing any descriptor of a file drops all the POSIX locks that the process has on it. SQLite guards against
// that among its own descriptors. Open and Hold do so for the others: while a file is held, they stay open.

// held is a file that SQLite has open.
type held struct {
	info    fs.FileInfo
	holders int
	// parked are the descriptors that have been given back in the meantime.
	parked []*os.File
}

var (
	lock sync.Mutex
	all  []*held
)

// find returns nil for a file that is not held. The caller has the lock.
func find(info fs.FileInfo) *held {
	if i := slices.IndexFunc(all, func(h *held) bool { return os.SameFile(h.info, info) }); i >= 0 {
		return all[i]
	}
	return nil
}

// Hold keeps the locks on a file safe from Open. Call it before the first is taken, and release after the last is gone.
func Hold(path string) (release func()) {
	info, err := os.Stat(path)
	if err != nil {
		return func() {}
	}
	lock.Lock()
	defer lock.Unlock()
	h := find(info)
	if h == nil {
		h = &held{info: info}
		all = append(all, h)
	}
	h.holders++
	return sync.OnceFunc(h.release)
}

func (h *held) release() {
	lock.Lock()
	defer lock.Unlock()
	h.holders--
	if h.holders > 0 {
		return
	}
	all = slices.DeleteFunc(all, func(other *held) bool { return other == h })
	for _, file := range h.parked {
		_ = file.Close() // it was only read
	}
}

// Open opens a file that may be a store, for reading.
func Open(path string) (io.ReadCloser, error) {
	if file := unpark(path); file != nil {
		_, err := file.Seek(0, io.SeekStart)
		return &reader{file}, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return &reader{file}, nil
}

// unpark returns a descriptor of the file that is open still, or nil. So a long-lived holder gathers no more of them.
func unpark(path string) *os.File {
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	lock.Lock()
	defer lock.Unlock()
	h := find(info)
	if h == nil || len(h.parked) == 0 {
		return nil
	}
	file := h.parked[0]
	h.parked = h.parked[1:]
	return file
}

type reader struct{ file *os.File }

func (r *reader) Read(p []byte) (int, error) { return r.file.Read(p) }

func (r *reader) Close() error {
	file := r.file
	r.file = nil
	info, err := file.Stat()
	if err != nil {
		return err
	}
	lock.Lock()
	defer lock.Unlock()
	if h := find(info); h != nil {
		h.parked = append(h.parked, file)
		return nil
	}
	return file.Close()
}

// Head returns at most the first size bytes of a file.
func Head(path string, size int64) ([]byte, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, size))
}
