package main

import (
	"io"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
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
	bar     *progressbar.ProgressBar
	// Several files are read at once; the bar is of all that have been started.
	read        map[string]int64
	done, total int64
}

func newProgress(out io.Writer) *progress {
	return &progress{out: out, enabled: terminalWidth(out) > 0 && os.Getenv("TERM") != "dumb", read: map[string]int64{}}
}

func (p *progress) update(file string, read, size int64) {
	const patience = 300 * time.Millisecond
	p.lock.Lock()
	defer p.lock.Unlock()
	before, known := p.read[file]
	if p.read[file], p.done = read, p.done+read-before; !known {
		p.total += size
	}
	if p.started.IsZero() {
		p.started = time.Now()
	}
	if time.Since(p.started) < patience {
		return
	}
	// The bar's total is one more than can be reached, or it would end with the first file.
	if p.bar == nil || !known {
		name := []rune(output.Printable(filepath.Base(file), ""))
		p.erase()
		p.bar = progressbar.NewOptions64(p.total+1, progressbar.OptionSetWriter(p.out), progressbar.OptionSetWidth(20),
			progressbar.OptionThrottle(80*time.Millisecond), progressbar.OptionSetDescription("reading "+string(name[:min(len(name), 24)])))
	}
	_ = p.bar.Set64(min(p.done, p.total))
}

func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	p.bar = nil
}

// clear takes the bar away, to make room for other output.
func (p *progress) clear() {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.erase()
	p.started = time.Time{}
}
