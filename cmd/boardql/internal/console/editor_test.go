package console

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/boardql/boardql/internal/browser"
	"github.com/boardql/boardql/internal/corpus"
)

func expectSQL(t *testing.T, page *browser.Page, want string) {
	t.Helper()
	if got := page.Value("#sql"); got != want {
		t.Errorf("the editor holds %q, want %q", got, want)
	}
}

func TestTypingIsChangedOnlyByAChosenCompletion(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, corpus.Example(t, ".xml")))
	intoQuotes := strings.Repeat(kb.ArrowLeft, len(`" > 1`))
	for _, c := range []struct{ keys, want string }{
		{"SELECT * FROM holes h\rWHERE h.via", "SELECT * FROM holes h\nWHERE h.via"},
		{"SELECT x AS dia\rFROM pads pad\rJOIN nets n\r", "SELECT x AS dia\nFROM pads pad\nJOIN nets n\n"},
		{"SELECT diam\rFROM hol\r", "SELECT diam\nFROM hol\n"},
		{"FROM hol" + kb.ArrowDown + "\r", "FROM holes"},
		{"FROM hol" + kb.ArrowDown + kb.ArrowUp + "\r", "FROM hol\n"},
		{"FROM hol" + kb.Escape + "\r", "FROM hol\n"},
		{`FROM holes h WHERE h."dia` + kb.Tab, "FROM holes h WHERE h.diameter"},
		{`FROM holes h WHERE h."" > 1` + intoQuotes + "dia" + kb.Tab, "FROM holes h WHERE h.diameter > 1"},
	} {
		page.Replace("#sql", c.keys)
		expectSQL(t, page, c.want)
	}
}

func TestAQuotedColumnIsCompletedWithOnePairOfQuotes(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serveWithTable(t, "prices", "part,Unit price\na,1\n", corpus.Example(t, ".xml")))
	for _, start := range []string{`"Un`, "Un", `"Unit p`, "[un"} {
		page.Replace("#sql", "FROM prices p WHERE p."+start+kb.Tab)
		expectSQL(t, page, `FROM prices p WHERE p."Unit price"`)
	}
}

func TestADraftOutlivesOtherQueriesAndReloads(t *testing.T) {
	const draft = "SELECT 'not run yet'"
	path := corpus.EditedExample(t)
	page := browser.Start(t, false)
	url := serve(t, path)
	page.Open(url)
	ask(page, "SELECT net FROM pins WHERE refdes = 'U1' AND pin = 4")
	page.Await("#grid", "CLK")
	page.Replace("#sql", draft)
	corpus.Write(t, path, strings.ReplaceAll(string(corpus.Read(t, path)), `"CLK"`, `"CLOCK"`))
	page.Await("#grid", "CLOCK")
	expectSQL(t, page, draft)

	page.Click(`[aria-label="Rows of boards"]`)
	page.Await("#grid", "led-driver")
	page.Await("#shown", "SELECT * FROM boards")
	expectSQL(t, page, draft)
	page.Open(url)
	expectSQL(t, page, draft)

	page.Click(`[aria-label="Rows of layers"]`)
	page.Await("#shown", "SELECT * FROM layers")
	page.Click("#edit-shown")
	expectSQL(t, page, "SELECT * FROM layers LIMIT 1000")
	page.Click("#sql")
	page.TypeWithControl("z")
	expectSQL(t, page, draft)
}

func TestAnErrorIsScrolledToAndNamesOneLine(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, corpus.Example(t, ".xml")))
	page.Replace("#sql", "SELECT 1;\rSELECT\rqqqqq"+strings.Repeat("\r", 30)+"FROM nets")
	page.Click("#run")
	page.Await("#error", "qqqqq")
	const want = "At line 3, column 1: no such column: qqqqq; the sidebar lists a table's columns"
	if got := page.Text("#error"); got != want {
		t.Error("the error is", got)
	}
	page.Until(`(w => w.top > sql.getBoundingClientRect().top && w.bottom < sql.getBoundingClientRect().bottom)(
		document.querySelector(".wrong").getBoundingClientRect())`)
	page.Until(`coloured.children.length === 33 && coloured.scrollHeight === sql.scrollHeight`)
}

// catchDownloads keeps the text of each download in window.saved, and writes no file.
const catchDownloads = `URL.createObjectURL = blob => (blob.text().then(text => window.saved = text), "#");
	HTMLAnchorElement.prototype.click = () => {}; true`

func TestRunAndDownloadAreForWhatShows(t *testing.T) {
	page := browser.Start(t, false)
	page.Open(serve(t, corpus.Example(t, ".xml")) + "#report=bom")
	browser.Eval[bool](page, catchDownloads)
	page.Await("#run", "Run report bom")
	page.Await("#grid", "SOIC16")
	page.Replace("#params [name=boards]", "1001")
	page.Click("#run")
	page.Await("#grid", "9009")

	page.Replace("#params [name=boards]", "707")
	page.Click("#downloads summary")
	page.Click("#formats button:nth-child(2)")
	page.Until(`window.saved?.includes(",6363")`)
	page.Await("#grid", "6363")

	page.Click("#sql")
	page.Await("#run", "Run SQL")
	page.Click("#run")
	page.Await("#grid", "geom")
}

const endlessSQL = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n WHERE i <= %d"

func TestASlowDownloadShowsAndBlocksNoOtherTab(t *testing.T) {
	url := serve(t, corpus.Example(t, ".xml"))
	page := browser.Start(t, false)
	page.Open(url)
	// The page stops at its limit of rows, and a download does not.
	ask(page, fmt.Sprintf(endlessSQL, maxRows+1))
	page.Await("#position", "only a download")
	page.Click("#downloads summary")
	page.Click("#formats button:nth-child(2)")
	page.Await("#saving", "Preparing query.csv")

	other := page.NewTab()
	other.Open(url)
	ask(other, "SELECT 'not blocked'")
	other.Await("#grid", "not blocked")

	page.Activate()
	page.Click("#cancel-download")
	page.Await("#saving", "Cancelled")
}

func TestAQueryThatMustWaitSaysSo(t *testing.T) {
	space := openSpace(t, nil, corpus.Example(t, ".xml"))
	release := occupy(t, space, Parallel)
	page := browser.Start(t, false)
	page.Open(serveSpace(t, space))
	ask(page, "SELECT 'at last'")
	page.Await("#status", "Waiting for other queries")
	release()
	page.Await("#grid", "at last")
}
