package console

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/boardql/boardql/internal/browser"
	"github.com/boardql/boardql/internal/corpus"
)

func widthOf(selector string) string {
	return fmt.Sprintf("document.querySelector(%q).offsetWidth", selector)
}

// expectDragWidens drags a handle to the right, which must widen an element by about as much.
func expectDragWidens(page *browser.Page, handle, widened string) {
	const pixels, slack = 90, 8
	before := browser.Eval[int](page, widthOf(widened))
	x, y := page.Place(handle, 0.5, 0.5)
	page.Drag(x, y, pixels, 0, 3)
	page.Until(fmt.Sprintf("Math.abs(%s - %d) < %d", widthOf(widened), before+pixels, slack))
}

func TestPanesAndColumnsResizeAndFold(t *testing.T) {
	page := browser.Start(t, false)
	page.Resize(1280, 800)
	page.Open(serve(t, corpus.Example(t, ".xml")) + "#report=bom")
	page.Await("#grid", "SOIC16")
	page.Until(browser.InView("#grid th:nth-child(7)"))
	expectDragWidens(page, "#split-stage", "main")
	expectDragWidens(page, "#grid th:nth-child(2) .grip", "#grid th:nth-child(2)")
	page.Click("#fold-stage")
	page.Click("#fold-sidebar")
	page.Click("#fold-editor")
	page.Until(widthOf("main") + " === 1280 && !sql.checkVisibility() && " + browser.InView("#grid th:last-of-type"))

	page.Resize(1366, 650)
	page.Open(serve(t, corpus.Example(t, ".xml")) + "#check=all&:min_drill=0.35")
	page.Await("#limits", "min_drill = 0.35")
	page.Until(browser.InView("#grid tbody tr:nth-child(12) td"))
}

func TestTextInTheGridCanBeSelectedAndReadInFull(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, corpus.Example(t, ".xml")))
	ask(page, "SELECT 'copy me' AS a, printf('%.500c', 'x') || 'the end' AS b")
	page.Await("#grid", "copy me")
	x, y := page.Place("#grid tbody td", 0.02, 0.5)
	page.Drag(x, y, 62, 0, 3)
	page.Until(`String(getSelection()).startsWith("copy me") && document.querySelector("#grid [aria-selected=true]")`)
	page.Type(kb.Enter)
	page.Await("#row", strings.Repeat("x", 500)+"the end")
}

func TestAnUprightTabletShowsTheRowAndThePart(t *testing.T) {
	page := browser.Start(t, false)
	page.Resize(820, 1180)
	page.Open(serve(t, corpus.Example(t, ".xml")))
	ask(page, "SELECT x, y FROM components WHERE refdes = 'U1'")
	page.Await("#position", "1 row")
	page.Click("#grid tbody td")
	awaitColor(page, chosen)
	page.Until(browser.InView("#board") + " && " + browser.InView("#grid tbody td"))
}
