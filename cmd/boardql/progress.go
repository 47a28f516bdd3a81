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
	// bar is nil while none is shown.
	bar *progressbar.ProgressBar
	// Several files are read at once; the bar is of all that have been started.
	read        map[string]int64
	done, total int64
}

func newProgress(out io.Writer) *progress {
	return &progress{out: out, enabled: terminalWidth(out) > 0 && os.Getenv("TERM") != "dumb", read: map[string]int64{}}
}

func (p *progress) update(file string, read, size int64) {
	const patience, longestName = 300 * time.Millisecond, 24
	p.lock.Lock()
	defer p.lock.Unlock()
	before, known := p.read[file]
	p.read[file] = read
	p.done += read - before
	if !known {
		p.total += size
	}
	if p.started.IsZero() {
		p.started = time.Now()
	}
	if time.Since(p.started) < patience {
		return
	}
	name := []rune(output.Printable(filepath.Base(file), ""))
	label := string(name[:min(len(name), longestName)])
	if p.bar == nil {
		p.bar = newBar(p.out, label)
	}
	// The bar stops short of its end, since further files may come. A terminal that fails is no reason to stop.
	_ = p.bar.Set64(min(barSteps-1, barSteps*p.done/max(p.total, 1)))
	p.bar.Describe(label)
}

const barSteps = 1000

func newBar(out io.Writer, label string) *progressbar.ProgressBar {
	const interval, width = 80 * time.Millisecond, 20
	return progressbar.NewOptions(barSteps,
		progressbar.OptionSetWriter(out),
		progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(width),
		progressbar.OptionSetTheme(progressbar.ThemeASCII),
		progressbar.OptionThrottle(interval),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd(),
	)
}

// clear takes the bar away, to make room for other output.
func (p *progress) clear() {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	p.bar = nil
	p.started = time.Time{}
}
