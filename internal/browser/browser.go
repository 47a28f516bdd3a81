// Package browser drives headless Chromium. It is for tests and benchmarks only.
package browser

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/boardql/boardql/internal/corpus"
)

// patience is how long a page may take to do something, on a machine that is busy with other tests.
const patience = 2 * time.Minute

// Page is a tab of a browser of its own. Any failure ends the test.
type Page struct {
	t   testing.TB
	ctx context.Context
}

// Start starts a browser that can reach nothing but the loopback address.
func Start(t testing.TB, dark bool) *Page {
	t.Helper()
	const width, height = 1400, 900
	options := []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(corpus.Tool(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.WindowSize(width, height),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("force-dark-mode", dark),
		chromedp.WSURLReadTimeout(patience),
	}
	for _, flag := range []string{
		"headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
		"disable-component-update", "disable-sync", "disable-dev-shm-usage",
	} {
		options = append(options, chromedp.Flag(flag, true))
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stop := chromedp.NewContext(allocator)
	t.Cleanup(func() {
		stop()
		release()
	})
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return &Page{t, ctx}
}

func run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, stop := context.WithTimeout(p.ctx, patience)
	defer stop()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

// Eval returns the value of some JavaScript, or what its promise gives.
func Eval[T any](p *Page, expression string) T {
	p.t.Helper()
	return run(p, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Open goes to a URL, and waits until each canvas has been painted.
func (p *Page) Open(url string) {
	p.t.Helper()
	run(p, chromedp.Navigate("about:blank"))
	run(p, chromedp.Navigate(url))
	p.Until(`document.querySelector("main") && !document.querySelector("canvas[aria-busy=true]")`)
}

// Until waits for some JavaScript to be true.
func (p *Page) Until(expression string) {
	p.t.Helper()
	const interval = 10 * time.Millisecond
	for deadline := time.Now().Add(patience); !Eval[bool](p, "!!("+expression+")"); time.Sleep(interval) {
		if time.Now().After(deadline) {
			p.t.Fatalf("this never holds: %s\n%s", expression, p.Text("main"))
		}
	}
}

func element(selector string) string {
	return "document.querySelector(" + strconv.Quote(selector) + ")"
}

// Text returns what an element shows.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return Eval[string](p, element(selector)+`?.innerText ?? ""`)
}

// Await waits until an element shows a text.
func (p *Page) Await(selector, text string) {
	p.t.Helper()
	p.Until(fmt.Sprintf("%s?.checkVisibility() && %[1]s.innerText.includes(%q)", element(selector), text))
}

// Place returns the point of the window that is some share of the way across and down an element.
func (p *Page) Place(selector string, across, down float64) (x, y float64) {
	p.t.Helper()
	p.Until(element(selector))
	const script = `(e => { e.scrollIntoView({block: "nearest"}); const r = e.getBoundingClientRect();
		return [r.left + %g * r.width, r.top + %g * r.height] })(%s)`
	at := Eval[[]float64](p, fmt.Sprintf(script, across, down, element(selector)))
	return at[0], at[1]
}

// Click clicks the middle of an element with the mouse.
func (p *Page) Click(selector string) {
	p.t.Helper()
	const middle = 0.5
	p.ClickAt(p.Place(selector, middle, middle))
}

// ClickAt clicks a point of the window.
func (p *Page) ClickAt(x, y float64) {
	p.t.Helper()
	run(p, chromedp.MouseClickXY(x, y))
}

// Drag moves the mouse with its button down, in steps.
func (p *Page) Drag(x, y, dx, dy float64, steps int) {
	p.t.Helper()
	run(p, chromedp.MouseEvent("mousePressed", x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	for i := 1; i <= steps; i++ {
		share := float64(i) / float64(steps)
		run(p, chromedp.MouseEvent("mouseMoved", x+share*dx, y+share*dy, chromedp.ButtonLeft))
	}
	run(p, chromedp.MouseEvent("mouseReleased", x+dx, y+dy, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// Type presses keys.
func (p *Page) Type(keys string) {
	p.t.Helper()
	for i, line := range strings.Split(keys, kb.Enter) {
		if i > 0 {
			p.pressEnter()
		}
		run(p, chromedp.KeyEvent(line))
	}
}

// pressEnter sends the key's text with the key, as a keyboard does. chromedp sends it even if the page took the key.
func (p *Page) pressEnter() {
	p.t.Helper()
	const keyCode = 13
	down := input.DispatchKeyEventParams{
		Type: "keyDown", Key: "Enter", Code: "Enter", Text: kb.Enter, WindowsVirtualKeyCode: keyCode,
	}
	up := input.DispatchKeyEventParams{Type: "keyUp", Key: "Enter", Code: "Enter", WindowsVirtualKeyCode: keyCode}
	call(p, input.DispatchKeyEvent, down)
	call(p, input.DispatchKeyEvent, up)
}

// call sends a command of the DevTools protocol.
func call[Params any](p *Page, command cdp.Command[Params, cdp.Empty], params Params) {
	p.t.Helper()
	run(p, chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, command, params)
		return err
	}))
}

// TypeWithControl presses a key while Ctrl is down.
func (p *Page) TypeWithControl(key string) {
	p.t.Helper()
	run(p, chromedp.KeyEvent(key, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
}

// Value returns what a field holds.
func (p *Page) Value(selector string) string {
	p.t.Helper()
	return Eval[string](p, element(selector)+".value")
}

// Resize sets the size of the window's content, in CSS pixels.
func (p *Page) Resize(width, height int64) {
	p.t.Helper()
	run(p, chromedp.EmulateViewport(width, height))
	p.Until(fmt.Sprintf("innerWidth === %d", width))
}

// NewTab opens another tab of the same browser.
func (p *Page) NewTab() *Page {
	p.t.Helper()
	ctx, stop := chromedp.NewContext(p.ctx)
	p.t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		p.t.Fatal(err)
	}
	return &Page{p.t, ctx}
}

// Activate brings the tab to the front.
func (p *Page) Activate() {
	p.t.Helper()
	call(p, page.BringToFront, cdp.Empty{})
}

// UsePrintStyles lays the page out as it is on paper.
func (p *Page) UsePrintStyles() {
	p.t.Helper()
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
}

// InView is JavaScript for whether the middle of an element can be seen without scrolling.
func InView(selector string) string {
	const script = `(e => { const r = e?.getBoundingClientRect();
		return r && e.contains(document.elementFromPoint(r.left + r.width / 2, r.top + r.height / 2)) })(%s)`
	return fmt.Sprintf(script, element(selector))
}

// Pixels is JavaScript for how many pixels of a canvas have a colour, such as "14,59,43,255".
func Pixels(selector, color string) string {
	const script = `(c => { const d = c.getContext("2d").getImageData(0, 0, c.width, c.height).data, w = [%s];
		return d.filter((v, i) => i %% 4 == 0 && v == w[0] && d[i + 1] == w[1] && d[i + 2] == w[2]).length })(%s)`
	return fmt.Sprintf(script, color, element(selector))
}

// Replace types a text instead of what a field holds.
func (p *Page) Replace(selector, text string) {
	p.t.Helper()
	Eval[bool](p, "(e => { e.focus(); e.select(); return true })("+element(selector)+")")
	p.Type(text)
}

// Pixel is JavaScript for the colour of a canvas at an offset from its middle, as text such as "14,59,43,255".
func Pixel(selector string, dx, dy int) string {
	const script = `(c => c.getContext("2d").getImageData(c.width / 2 + %d, c.height / 2 + %d, 1, 1).data.join())(%s)`
	return fmt.Sprintf(script, dx, dy, element(selector))
}

// ExpectAccessible fails the test on each serious or critical finding of axe-core.
func (p *Page) ExpectAccessible() {
	p.t.Helper()
	path := filepath.Join(corpus.Root(p.t), "internal", "web", "node_modules", "axe-core",
		"axe.min.js")
	source, err := os.ReadFile(path)
	if err != nil && os.Getenv("CI") == "" {
		p.t.Skip("axe-core is not installed; run npm ci in internal/web")
	} else if err != nil {
		p.t.Fatal(err)
	}
	const script = `;axe.run().then(result => result.passes.length < 10 ? ["axe-core has checked nothing"] :
		result.violations.filter(v => ["serious", "critical"].includes(v.impact))
			.map(v => v.id + ": " + v.nodes.slice(0, 3).map(n => n.target + " " + n.failureSummary)))`
	for _, violation := range Eval[[]string](p, string(source)+script) {
		p.t.Error(violation)
	}
}
