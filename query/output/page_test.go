package output

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/browser"
	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

func writeReport(t *testing.T, input, name string, format Format, units string) string {
	t.Helper()
	script, err := query.Report(name)
	if err != nil {
		t.Fatal(err)
	}
	report := Report{Script: script, Units: units}
	return written(t, input, report.SQL(format), func(out io.Writer, db *query.DB) error {
		return WriteReport(t.Context(), out, db, report, Options{Format: format})
	})
}

func written(t *testing.T, input string, sql []string, write func(io.Writer, *query.DB) error) string {
	t.Helper()
	db, err := query.Open(t.Context(), query.Options{OnlyFor: sql}, input)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	var text strings.Builder
	if err := write(&text, db); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func expectTexts(t *testing.T, text string, want map[string]bool) {
	t.Helper()
	for piece, isWanted := range want {
		if strings.Contains(text, piece) != isWanted {
			t.Errorf("%q should be there: %v", piece, isWanted)
		}
	}
}

func TestAReportsPageIsForPeopleAndItsCSVIsNot(t *testing.T) {
	// KiCad numbers the packages of one footprint.
	edits := []string{`"boardql example"`, `"KiCad"`, `"boardql"`, `"KiCad"`}
	for _, name := range []string{"SOIC16", "0603", "0805", "HDR1X6", "JACK"} {
		edits = append(edits, `"`+name+`"`, `"`+name+`_1"`)
	}
	input := corpus.EditedExample(t, edits...)
	expectTexts(t, writeReport(t, input, "bom", HTML, ""), map[string]bool{
		"<tr><th>Designator</th>": true, ">SOIC16<": true, "SOIC16_1": false, `"Fitted">yes<`: true,
		"<th>Footprint</th></tr>": false,
		`<tr class="unfitted"><td data-label="Designator">R10 <span class="badge">`: true,
	})
	expectTexts(t, writeReport(t, input, "bom", CSV, ""), map[string]bool{"quantity,refdes": true, "SOIC16_1": true})
	expectTexts(t, writeReport(t, input, "drills", HTML, "mil"), map[string]bool{
		">Diameter (mil)<": true, `"Plated">no<`: true, ">Doubt<": false,
	})
	expectTexts(t, writeReport(t, input, "drills", CSV, ""), map[string]bool{",doubt": true})
}

func openPage(t *testing.T, page *browser.Page, html string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	corpus.Write(t, path, html)
	page.Open("file://" + filepath.ToSlash(path))
}

func TestAWideReportFitsAScreenAPhoneAndPaper(t *testing.T) {
	const fits = `(s => s.scrollWidth <= s.clientWidth)(document.querySelector(".scroll"))`
	input := corpus.EditedExample(t, "Power jack", strings.Repeat("Power_jack_", 30))
	page := browser.Start(t, false)
	openPage(t, page, writeReport(t, input, "bom", HTML, ""))
	page.Until(fits)
	page.ExpectAccessible()
	page.Resize(720, 300)
	page.Until(`(s => (s.scrollIntoView(), s.scrollTo(999, 999), true))(document.querySelector(".scroll"))`)
	page.Until("!" + fits)
	page.Until(browser.InView("th:last-child") + " && " + browser.InView("tbody tr:last-child td"))
	page.Resize(390, 800)
	page.Until(fits + ` && !document.querySelector("th").checkVisibility()`)
	page.ExpectAccessible()
	// This is the width of A4 on its side, within the margins.
	page.Resize(1030, 700)
	page.UsePrintStyles()
	page.Until(`document.querySelector("table").offsetWidth <= 1030`)
}

func TestThePageOfFindingsExplainsThem(t *testing.T) {
	limits := []query.Param{{Name: "min_edge_clearance", Value: query.Real(0.6)}}
	rules, err := query.ChooseRules(query.RuleChoice{}, limits)
	if err != nil {
		t.Fatal(err)
	}
	sql := append(rules.SQL(), query.RenderSQL())
	html := written(t, corpus.Example(t, ".xml"), sql, func(out io.Writer, db *query.DB) error {
		findings, verdicts, err := db.RunRules(t.Context(), rules)
		if err != nil {
			return err
		}
		return WriteCheck(t.Context(), out, db, Check{Findings: findings, Verdicts: verdicts}, Options{Format: HTML})
	})
	expectTexts(t, html, map[string]bool{
		"<h1>Manufacturing checks: led-driver": true, "Copper too close to the edge": true, "Routing or scoring": true,
		"Gap to the edge: 0.5 mm; the minimum is 0.6 mm.": true, ">0.5 mm, limit 0.6 mm</text>": true,
		"Objects involved": true, `class="map"`: true, ">1 mm</text>": true, `data-sheet="faults"`: true,
	})
	page := browser.Start(t, false)
	openPage(t, page, html)
	page.ExpectAccessible()
}
