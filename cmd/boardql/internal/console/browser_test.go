package console

import (
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/boardql/boardql/internal/browser"
	"github.com/boardql/boardql/internal/corpus"
)

// The colours of src/viewer/look.ts.
const (
	bare   = "224,185,94,255"
	lit    = "255,92,192,255"
	chosen = "65,240,255,255"
)

// middleOfBoard is JavaScript for the colour there.
var middleOfBoard = browser.Pixel("#board", 0, 0)

func awaitColor(page *browser.Page, color string) {
	page.Until(fmt.Sprintf("%s === %q", middleOfBoard, color))
}

func ask(page *browser.Page, sql string) {
	page.Replace("#sql", sql)
	page.Click("#run")
}

func TestRowsAndTheBoardLightEachOtherUp(t *testing.T) {
	page := browser.Start(t, false)
	// The view is of pad 1 of R1, which is 0.8 mm across.
	page.Open(serve(t, corpus.Example(t, ".xml")) + "#design=led-driver&board=led-driver&at=14_30_10")
	awaitColor(page, bare)
	for _, sql := range []string{
		"SELECT geom FROM pads WHERE refdes = 'R1'", "SELECT 14 AS x, 30.2 AS y", "SELECT 'OUT1' AS net",
		"SELECT 'R2, R1' AS refdes",
	} {
		ask(page, sql)
		awaitColor(page, lit)
		ask(page, "SELECT 'OUT2' AS net")
		page.Await("#grid", "OUT2")
		page.Until(fmt.Sprintf("%s !== %q", middleOfBoard, lit))
	}

	ask(page, "SELECT refdes, pin, x, y FROM pins WHERE net = 'CLK' ORDER BY refdes DESC")
	page.Await("#position", "2 rows")
	page.Click("#grid tbody tr")
	page.Until(`location.hash.includes("at=34.365_15.300_")`)
	awaitColor(page, chosen)

	page.Click("#board")
	page.Await("#card", "U1.4")
	page.Click("#card button")
	page.Await("#grid", "track")
	if sql := browser.Eval[string](page, `document.querySelector("#sql").value`); !strings.HasSuffix(sql,
		"net = 'CLK'") {
		t.Error("the query for the net is", sql)
	}

	// A row on the bottom flips the board, and the URL brings back the rows and the view.
	ask(page, "SELECT refdes, x, y, side FROM components WHERE refdes = 'C1'")
	page.Await("#grid", "C1")
	page.Click("#next")
	page.Until(`location.hash.includes("side=bottom&at=16.500_36.000_")`)
	page.Open(browser.Eval[string](page, "location.href"))
	page.Await("#grid", "C1")
	page.Await("#flip", "Bottom")
	awaitColor(page, lit)
}

func TestTheEditorAndTheResults(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, corpus.Example(t, ".xml")))
	page.Replace("#sql", "SELECT 1 FROM hol"+kb.Tab+" h WHERE h.dia"+kb.Tab+" > st_are"+kb.Tab+"gem)")
	page.Click("#run")
	page.Await("#error", "At line 1, column 50: no such column: gem")
	page.Await("#coloured", "SELECT 1 FROM holes h WHERE h.diameter > st_area(gem)")
	page.Await(".wrong", "gem")

	const numbers = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n %s) SELECT %s FROM n"
	ask(page, fmt.Sprintf(numbers, "", "max(i)"))
	page.Await("#status", "Running")
	page.Click("#cancel")
	page.Await("#status", "Cancelled")

	ask(page, fmt.Sprintf(numbers, "LIMIT 100000", "i"))
	page.Await("#position", "100,000 rows")
	page.Click("#grid tbody tr")
	page.Type(kb.End)
	page.Await("#grid [aria-selected=true]", "100000")
	if rows := browser.Eval[int](page, `document.querySelectorAll("#grid tr").length`); rows > 100 {
		t.Errorf("the page holds %d rows", rows)
	}

	page.Replace("#search", "how many parts")
	page.Click("#contents > :not([hidden]) li:not([hidden]) button")
	page.Await("#grid", "thmt")
}

func TestCrosscheckGivesTheCausesAndEachDifference(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, corpus.Example(t, ".xml"), filepath.Join(corpus.Root(t), "examples", "customer-bom.csv")))
	page.Click("#crosscheck")
	page.Await("#grid", "D8")
	page.Await("#position", "2 rows")
	page.Click("#tabs button:nth-child(3)")
	page.Await("#position", "3 rows")
}

func TestFindingsAndTheBoardsTools(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, corpus.Example(t, ".emn"), corpus.Example(t, ".xml")))
	page.Click("#check")
	page.Await("#grid", "not run")
	page.Click("#limits summary")
	page.Replace("#params [name=min_edge_clearance]", "0.6"+kb.Enter)
	page.Await("#grid", "57.75")
	page.Click("#next")
	page.Await("#finding", "Copper too close to the edge: shape (GND)")
	page.Await("#finding", "Gap to the edge: 0.5 mm; the minimum is 0.6 mm. Routing")
	page.Until(`document.querySelector("#chooser").value === "led-driver-ipc2581"`)
	page.Until(`location.hash.includes("at=0.250_4.000_")`)

	page.Open(serve(t, corpus.Example(t, ".xml")) + "#design=led-driver&board=led-driver&at=14_30_10")
	page.Click("#ruler")
	x, y := page.Place("#board", 0.5, 0.5)
	page.ClickAt(x+1, y)
	page.ClickAt(x+61, y+1)
	page.Await("#readout", "6 mm (Δx 6, Δy 0)")
	page.Type(kb.Escape)
	page.Click(".tools summary")
	page.Click("#layer-list .layer label")
	page.Until(fmt.Sprintf(`%s !== %q && location.hash.includes("hide=TOP")`, middleOfBoard, bare))
	page.Drag(x, y, 100, 0, 2)
	page.Until(`location.hash.includes("at=4.000_30.000_10")`)
}

func TestAChangedInputIsReloadedAndABadOneIsNot(t *testing.T) {
	path := corpus.EditedExample(t)
	text := string(corpus.Read(t, path))
	page := browser.Start(t, false)
	page.Open(serve(t, path) + "#sql=" + url.QueryEscape("SELECT net FROM pins WHERE refdes = 'U1' AND pin = 4"))
	page.Await("#grid", "CLK")
	corpus.Write(t, path, strings.ReplaceAll(text, `"CLK"`, `"CLOCK"`))
	page.Await("#grid", "CLOCK")
	page.Await("#reloaded", "reloaded")
	corpus.Write(t, path, text[:len(text)/2])
	page.Await("#trouble", "led-driver.xml:")
	ask(page, "SELECT 'still ' || net FROM nets")
	page.Await("#grid", "still CLOCK")
	corpus.Write(t, path, text)
	page.Await("#grid", "still CLK")
	page.Until(`document.querySelector("#trouble").hidden`)
}

func TestNamesThatHoldHTMLRunNoScript(t *testing.T) {
	const markup = "<img src=x onerror=document.title=1><b>"
	name := `"` + strings.ReplaceAll(markup, "<", "&lt;") + `"`
	page := browser.Start(t, false)
	path := corpus.EditedExample(t, `"OUT1"`, name, `"R1"`, name, `"led-driver"`, name, `"POWER"`, name)
	page.Open(serve(t, path) + "#design=led-driver&at=14_30_10&board=" + url.QueryEscape(markup))
	page.Click("#board")
	page.Await("#card", markup)
	page.Click("#card button")
	page.Await("#grid", markup)
	page.Click(".tools summary")
	page.Await("#layer-list", markup)
	ask(page, "SELECT ["+markup+"]")
	page.Await("#error", markup)
	if !browser.Eval[bool](page, `document.title === "boardql" && !document.querySelector("img, b")`) {
		t.Error("a name became markup")
	}
}

func TestItIsAccessibleInLightAndDark(t *testing.T) {
	const folded = ".group:nth-child(-n+3), .table:first-child details, .tools details"
	for _, dark := range []bool{false, true} {
		page := browser.Start(t, dark)
		page.Open(serve(t, filepath.Dir(corpus.Example(t, ".xml"))))
		if browser.Eval[bool](page, `matchMedia("(prefers-color-scheme: dark)").matches`) != dark {
			t.Fatal("the browser has the wrong scheme")
		}
		browser.Eval[bool](page, `document.querySelectorAll("`+folded+`").forEach(d => d.open = true), true`)
		page.Click("#check")
		page.Await("#grid", "passed")
		page.Click("#next")
		page.ExpectAccessible()
		page.Click("#open-row")
		page.ExpectAccessible()
		page.Type(kb.Escape)
		page.Replace("#sql", "SELECT 'a', 1, re"+kb.ArrowDown)
		page.ExpectAccessible()
	}
}
