package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/boardql/boardql/cmd/boardql/internal/output"
)

// terminalWidth returns the width of the terminal that w writes to, or 0 if it is none.
func terminalWidth(w io.Writer) int {
	const usualWidth = 80
	file, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return usualWidth
}

// progress shows a bar on a terminal, once reading has taken long enough to need one.
type progress struct {
	out     io.Writer
	enabled bool

	lock    sync.Mutex
	started time.Time
	drawn   time.Time
	// Several files are read at once; the bar is of all that have been started.
	read        map[string]int64
	done, total int64
}

func newProgress(out io.Writer) *progress {
	return &progress{out: out, enabled: terminalWidth(out) > 0 && os.Getenv("TERM") != "dumb", read: map[string]int64{}}
}

func (p *progress) update(file string, read, size int64) {
	const patience, interval, width = 300 * time.Millisecond, 80 * time.Millisecond, 20
	p.lock.Lock()
	defer p.lock.Unlock()
	before, known := p.read[file]
	p.read[file] = read
	p.done = p.done + read - before
	if !known {
		p.total += size
	}
	if p.started.IsZero() {
		p.started = time.Now()
	}
	if time.Since(p.started) < patience {
		return
	}
	if time.Since(p.drawn) < interval {
		return
	}
	name := []rune(output.Printable(filepath.Base(file), ""))
	share := min(1, float64(p.done)/float64(max(p.total, 1)))
	text := fmt.Sprintf("%3.0f%% [%-*s] %s",
		100*share, width, strings.Repeat("=", int(share*width)), string(name[:min(len(name), 24)]))
	p.drawn = time.Now()
	fmt.Fprint(p.out, eraseLine+text)
}

const eraseLine = "\r\x1b[K"

// clear takes the bar away, to make room for other output.
func (p *progress) clear() {
	p.lock.Lock()
	defer p.lock.Unlock()
	if !p.drawn.IsZero() {
		fmt.Fprint(p.out, eraseLine)
	}
	p.started, p.drawn = time.Time{}, time.Time{}
}
