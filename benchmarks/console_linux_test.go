package benchmarks

import (
	"bufio"
	"os/exec"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/browser"
	"github.com/boardql/boardql/internal/corpus"
)

// serve starts a console, and returns its URL and a function that stops it.
func (w bench) serve(design string) (url string, stop func()) {
	cmd := exec.CommandContext(w.Context(), w.path("boardql"), "serve", design)
	stdout, err := cmd.StdoutPipe()
	check(w.B, err)
	check(w.B, cmd.Start())
	url, err = bufio.NewReader(stdout).ReadString('\n')
	check(w.B, err)
	return strings.TrimSpace(url), func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}
}

// timeFrames has each frame that the page asks for finish its pixels, and notes how long it takes.
// The time between frames would show only the rate of the display.
const timeFrames = `{
	const request = requestAnimationFrame, context = document.querySelector("#board").getContext("2d");
	window.frameTimes = [];
	window.requestAnimationFrame = paint => request(() => {
		const start = performance.now();
		paint();
		context.getImageData(0, 0, 1, 1);
		frameTimes.push(performance.now() - start);
	});
	true
}`

func BenchmarkConsole(b *testing.B) {
	const steps, pixels = 30, 200
	w := newBench(b)
	w.testCase1()
	page := browser.Start(b, false)
	var stop func()
	open := func(design string) func() {
		return func() {
			var url string
			url, stop = w.serve(design)
			page.Open(url)
			browser.Eval[string](page, browser.Pixel("#board", 0, 0))
		}
	}
	pan := func(times *[]float64) func() {
		return func() {
			browser.Eval[bool](page, timeFrames)
			x, y := page.Place("#board", 0.3, 0.5)
			page.Drag(x, y, pixels, 0, steps)
			*times = append(*times, browser.Eval[[]float64](page, "frameTimes")...)
			stop()
		}
	}
	var large, small []float64
	t := medians(b, w.remove("s.db"), w.boardql("load", "s.db", "case1.xml"), open(w.path("case1.xml")), pan(&large),
		open(corpus.Example(b, ".xml")), pan(&small))
	b.ReportMetric(t[2]/t[1], "picture/load")
	b.ReportMetric(median(large)/median(small), "frame/example")
}
