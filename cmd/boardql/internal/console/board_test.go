package console

import (
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/boardql/boardql/internal/browser"
	"github.com/boardql/boardql/internal/corpus"
)

// More colours of src/viewer/look.ts.
const (
	opening = "124,116,64,255"
)

func shows(color string) string { return browser.Pixels("#board", color) + " > 20" }

// awaitLayers waits until just these layers are ticked.
func awaitLayers(page *browser.Page, names ...string) {
	const ticked = `[...document.querySelectorAll(".layer label:has(:checked)")].map(l => l.textContent).sort().join()`
	slices.Sort(names)
	page.Until(fmt.Sprintf("%s === %q", ticked, strings.Join(names, ",")))
}

func fixture(name string) string { return filepath.Join("testdata", name) }

func TestARowsLayerGoesAndAChosenLayerStays(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, fixture("bench.xml")))
	for _, leave := range []func(){
		func() { page.Type(kb.Escape) },
		func() { ask(page, "SELECT 1") },
		func() { page.Click("#flip"); page.Click("#flip") },
	} {
		ask(page, "SELECT 'PLANE' AS layer, 5 AS x, 5 AS y")
		page.Await("#grid", "PLANE")
		page.Click("#grid tbody td")
		awaitLayers(page, "PLANE")
		leave()
		awaitLayers(page, "TOP", "MASK", "SILK")
	}

	page.Click(".tools summary")
	page.Click(`[aria-label="Show only PLANE"]`)
	page.Type(kb.Escape)
	page.Until(`!document.querySelector(".tools details").open`)
	page.Click("#flip")
	page.Await("#flip", "Bottom")
	awaitLayers(page, "PLANE")
	page.Click(".tools summary")
	page.Click("#layer-list .reset")
	awaitLayers(page, "BOTTOM")
	page.Click("h1")
	page.Until(`!document.querySelector(".tools details").open`)
}

func TestWhatIsClickedAndLitOnTheBench(t *testing.T) {
	page := browser.Start(t, false)
	base := serve(t, fixture("bench.xml")) + "#design=bench&board=card"
	page.Open(base + "&at=15_5_60")
	page.Click("#board")
	page.Await("#card", "1.1 × 0.6 mm")

	page.Open(base + "&at=10_8_60")
	page.Click("#board")
	page.Await("#card", "Part M1")
	ask(page, "SELECT 'M1' AS refdes")
	awaitColor(page, lit)

	page.Open(base + "&at=2_8_60&show=PLANE")
	page.Click("#board")
	page.Await("#card", "GND")
	before := browser.Eval[string](page, middleOfBoard)
	ask(page, "SELECT 'GND' AS net")
	page.Await("#grid", "GND")
	// A large area is tinted with the colour of what is lit, which is mostly red.
	page.Until(fmt.Sprintf("%s !== %q && parseInt(%[1]s) > 120", middleOfBoard, before))

	page.Click("#ruler")
	x, y := page.Place("#board", 0.5, 0.5)
	page.ClickAt(x, y)
	page.ClickAt(x+60, y)
	ask(page, "SELECT 'later'")
	page.Await("#grid", "later")
	page.Await("#readout", "1 mm (Δx 1, Δy 0)")
}

func TestARowWithoutABoardLightsEachCopyOnAPanel(t *testing.T) {
	page := browser.Start(t, false)
	base := serve(t, fixture("bench.xml")) + "#design=bench&board=panel&sql="
	for _, sql := range []string{"SELECT refdes, x, y FROM components WHERE refdes = 'M1'", "SELECT 10 AS x, 8 AS y"} {
		for _, at := range []string{"110_108_20", "140_108_20"} {
			page.Open(base + url.QueryEscape(sql) + "&at=" + at)
			awaitColor(page, lit)
		}
	}
}

func TestAMaskSliverAndLegendOnAPadAreShown(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, fixture("bench.xml")) + "#check=&rule=mask_sliver&rule=legend_on_pad&design=bench&board=card")
	page.Await("#grid", "Legend printed on a pad")
	page.Click("#next")
	page.Await("#finding", "Ink on the pad: 0.2 mm²; none is allowed.")
	page.Until(shows(lit) + " && " + shows(chosen) + " && " + shows(opening))
	page.Click("#next")
	page.Await("#finding", "Web width: 0.05 mm; the minimum is 0.075 mm.")
	page.Until(`location.hash.includes("at=5.625_5.000_")`)
	page.Until(fmt.Sprintf("%s === %q", browser.Pixel("#board", 0, 40), lit))
}

func TestKeepOutsAreDrawnAndANetlistsBottomPartFlipsTheBoard(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, corpus.Example(t, ".emn")))
	const orange = `(d => d.some((v, i) => i % 4 == 0 && v > 180 && d[i + 1] < 150 && d[i + 2] < 60))(
		board.getContext("2d").getImageData(0, 0, board.width, board.height).data)`
	page.Until(orange)
	page.Click(".tools summary")
	page.Click("#layer-list > label:nth-of-type(2)")
	page.Until("!" + orange)

	page.Open(serve(t, corpus.Example(t, ".356")))
	ask(page, "SELECT 'C1' AS refdes")
	page.Await("#grid", "C1")
	page.Click("#next")
	page.Await("#flip", "Bottom")

	page.Open(serve(t, corpus.Example(t, ".356"), corpus.Example(t, ".xml")))
	if sql := page.Value("#sql"); !strings.HasPrefix(sql, "SELECT design, refdes") {
		t.Error("the first query of several designs is", sql)
	}
}
