package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/boardql/boardql/internal/printable"
)

// terminalWidth returns the width of the terminal that w writes to, or 0 if it is none.
func terminalWidth(w io.Writer) int {
	const usualWidth = 80
	if results, wrapped := w.(resultWriter); wrapped {
		w = results.Writer
	}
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
// While other work goes on, it shows the time that has passed.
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

	// work names the command, from its start until its first result. began is when that was.
	work  string
	began time.Time
	// lastRead is when the bar last moved.
	lastRead time.Time
	// clock is the text that shows the time, while it is on the terminal.
	clock string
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
	p.lastRead = time.Now()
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
	name := []rune(printable.Text(filepath.Base(file), ""))
	label := string(name[:min(len(name), longestName)])
	if p.bar == nil {
		p.erase()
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
	p.erase()
	p.started = time.Time{}
}

func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	if p.clock != "" {
		fmt.Fprint(p.out, "\r"+strings.Repeat(" ", len(p.clock))+"\r")
	}
	p.bar = nil
	p.clock = ""
}

// begin starts the clock, unless it has been started.
func (p *progress) begin(work string) {
	const interval = 200 * time.Millisecond
	p.lock.Lock()
	defer p.lock.Unlock()
	if !p.began.IsZero() {
		return
	}
	p.work = work
	p.began = time.Now()
	go func() {
		for p.tick(time.Now()) {
			time.Sleep(interval)
		}
	}()
}

// tick shows the time if the work is long and no bar is moving. It reports whether the work goes on.
func (p *progress) tick(now time.Time) bool {
	const patience = time.Second
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.work == "" || now.Sub(p.began) < patience || now.Sub(p.lastRead) < patience/2 {
		return p.work != ""
	}
	if clock := fmt.Sprintf("%s: working, %d s", p.work, now.Sub(p.began)/time.Second); clock != p.clock {
		p.erase()
		p.clock = clock
		fmt.Fprint(p.out, "\r"+clock)
	}
	return true
}

// end stops the clock for good, and leaves the terminal to the results or to a pager.
func (p *progress) end() {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.erase()
	p.work = ""
}

// resultWriter ends the progress before the first result, which may go to the same terminal.
type resultWriter struct {
	io.Writer
	progress *progress
}

func (w resultWriter) Write(data []byte) (int, error) {
	w.progress.end()
	return w.Writer.Write(data)
}

// println prints a line where the bar or the clock was.
func (p *progress) println(line string) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.erase()
	p.started = time.Time{}
	fmt.Fprintln(p.out, line)
}
