package web

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/browser"
	"github.com/boardql/boardql/internal/corpus"
)

// denseBoard writes a board with a square of capacitors on its top, 2 mm apart, which have places and no bodies.
// It also has the fiducial FID1.
func denseBoard(t *testing.T, perSide int) string {
	t.Helper()
	var text strings.Builder
	text.WriteString(`<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581"><Content roleRef="owner">
		<FunctionMode mode="ASSEMBLY"/></Content><Ecad name="dense"><CadHeader units="MILLIMETER"/><CadData>
		<Layer name="TOP" layerFunction="SIGNAL" side="TOP" polarity="POSITIVE"/><Step name="dense">
		<Component refDes="FID1" packageRef="FIDUCIAL" layerRef="TOP"><Location x="-2" y="-2"/></Component>`)
	for i := range perSide * perSide {
		const part = `<Component refDes="C%d" part="1.0UF" layerRef="TOP"><Location x="%d" y="%d"/></Component>`
		fmt.Fprintf(&text, part, i+1, 2*(i%perSide), 2*(i/perSide))
	}
	text.WriteString(`</Step></CadData></Ecad></IPC-2581>`)
	path := filepath.Join(t.TempDir(), "dense.xml")
	corpus.Write(t, path, text.String())
	return path
}

// printFaults is JavaScript for the designators that cannot be found on paper, or that cover another.
const printFaults = `{
	const sheets = [...document.querySelectorAll(".drawing")].map(sheet => [...sheet.querySelectorAll(".label")]
		.map(label => ({text: label.textContent, box: label.getBoundingClientRect(),
			page: sheet.getBoundingClientRect()})));
	// A text's box has room above and below its capitals.
	const slack = 3, meets = (a, b) => a.left + slack < b.right && b.left + slack < a.right &&
		a.top + slack < b.bottom && b.top + slack < a.bottom;
	[...document.querySelectorAll("#lines .item")].filter(item => {
		const labels = sheets[parseInt(item.querySelector(".place").textContent) - 1] ?? [];
		const own = labels.find(label => label.text === item.querySelector(".refdes").textContent);
		return !item.checkVisibility() || !own || !meets(own.box, own.page) ||
			labels.some(other => other !== own && meets(own.box, other.box));
	}).map(item => item.textContent)
}`

func countOf(page *browser.Page, selector string) int {
	return browser.Eval[int](page, fmt.Sprintf("document.querySelectorAll(%q).length", selector))
}

func TestEveryPartCanBeFoundOnPaper(t *testing.T) {
	for _, c := range []struct {
		input                      string
		minSheets, maxSheets, pins int
	}{
		// Of the example's 32 parts, R10 is not fitted.
		{corpus.Example(t, ".xml"), 2, 2, 31},
		{denseBoard(t, 3), 1, 1, 0},
		{denseBoard(t, 40), 2, 20, 0},
	} {
		page := browser.Start(t, true)
		page.Open(pageOf(t, c.input))
		page.Replace("#search", "no such part")
		page.UsePrintStyles()
		page.Await("#sheets", "Sheet 1")
		if faults := browser.Eval[[]string](page, printFaults); len(faults) > 0 {
			t.Errorf("%s: these cannot be found: %v", c.input, faults)
		}
		sheets, pins := countOf(page, ".sheet"), countOf(page, ".first-pin")
		if sheets < c.minSheets || sheets > c.maxSheets || pins != c.pins {
			t.Errorf("%s: there are %d sheets and %d first pins", c.input, sheets, pins)
		}
	}
}

func TestASearchSaysWhatItFindsAndKeepsTheValueInView(t *testing.T) {
	page := browser.Start(t, false)
	page.Resize(900, 600)
	page.Open(pageOf(t, denseBoard(t, 25)))
	page.Replace("#search", "10uF")
	page.Await("#outcome", "No line matches")
	page.Replace("#search", "fid1")
	page.Await("#outcome", "FID1 is left out of this list (fiducials)")
	page.Replace("#search", "C455")
	page.Await("#choice", "C455 · 1.0UF")
	page.Until(browser.InView("#lines .chosen") + " && " + browser.InView("#lines .part") + " && outcome.hidden")
}

func TestAPartWithoutABodyCanBeClicked(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(pageOf(t, denseBoard(t, 3)))
	page.Click("#lines .quantity")
	page.Until(pixelsOf("top", 0xff, 0x5c, 0xc0) + " > 100")
	// The parts and the fiducial span -2 to 4 mm, so C5 at (2, 2) is 1 mm from the middle each way.
	perMM := browser.Eval[float64](page, `(c => Math.min(c.width, c.height))(document.querySelector("#top"))`) / 6.6
	x, y := page.Place("#top", 0.5, 0.5)
	page.ClickAt(x+perMM+4, y-perMM)
	page.Await("#choice", "C5")
}

func TestTicksKeepTheZoomFollowOtherTabsAndCanBeCleared(t *testing.T) {
	const picture = `document.querySelector("#top").toDataURL()`
	url := pageOf(t, corpus.Example(t, ".xml"))
	page := browser.Start(t, false)
	page.Open(url)
	page.Replace("#search", "U1\r")
	before := browser.Eval[string](page, picture)
	page.Type("S")
	page.Click(current + " [name=placed]")
	page.Await("#progress", "1 sourced and 1 placed")
	if browser.Eval[string](page, picture) != before {
		t.Error("a tick has moved the board")
	}

	other := page.NewTab()
	other.Open(url)
	other.Await("#progress", "1 sourced and 1 placed")
	other.Click("#clear summary")
	other.Click("#clear-placed")
	page.Await("#progress", "1 sourced and 0 placed")
	other.Click("#clear summary")
	other.Click("#clear-all")
	page.Until(`!document.querySelector("#lines :checked")`)
}
