package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/boardql/boardql/internal/corpus"
)

func TestWorkbookReadsBackWithItsTypes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.xlsx")
	boardql(
		t,
		"query",
		"-o",
		path,
		"-- @title One/two\nSELECT 1.5, 7, '0402', '=1+1', NULL, ' <a> & b\n"+
			"', 9007199254740993, 'a' || char(1) || '_x0041_';\n-- @title Other\n"+
			"SELECT 1;\n-- @note\nSELECT 2",
	)
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	if sheets := book.GetSheetList(); !slices.Equal(sheets, []string{"One two", "Other", "Notes"}) {
		t.Fatal(sheets)
	}
	cells := map[string]string{
		"A2": "1.5",
		"B2": "7",
		"C2": "'0402",
		"D2": "'=1+1",
		"E2": "",
		"F2": "' <a> & b\n",
		"G2": "'9007199254740993",
		"H2": `'a\x01_x0041_`,
	}
	for cell, want := range cells {
		got, _ := book.GetCellValue("One two", cell)
		kind, _ := book.GetCellType("One two", cell)
		if kind == excelize.CellTypeInlineString || kind == excelize.CellTypeSharedString {
			got = "'" + got
		}
		if formula, _ := book.GetCellFormula("One two", cell); got != want || formula != "" {
			t.Errorf("%s is %q with formula %q, want %q", cell, got, formula, want)
		}
	}
}

// probe has the browser say what it made of the page.
const probe = `<script>addEventListener("load", () => { document.title = "SEEN " + [
	[...document.querySelectorAll("figure > svg")]
		.filter(s => s.getBoundingClientRect().width > 200 && s.getBBox().width > 0).length + " pictures",
	[...document.querySelectorAll("h2")].map(h => h.textContent).join("/"),
	document.querySelectorAll("[src], link, img").length + " outside",
	[...document.querySelectorAll("td")].some(c => c.textContent.startsWith("<img"))
		? "markup is text" : "markup is lost",
].join(", ") })</script>`

func TestSummaryPageInABrowser(t *testing.T) {
	browser := corpus.Tool(t, "chromium", "chromium-browser", "google-chrome")
	folder := t.TempDir()
	design := filepath.Join(folder, "board.xml")
	page := filepath.Join(folder, "summary.html")
	text := strings.Replace(string(corpus.Read(t, corpus.Example(t, ".xml"))), "Power jack", "&lt;img src=x&gt;", 1)
	if err := os.WriteFile(design, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	err := os.WriteFile(page, []byte(boardql(t, "report", "summary", "--format", "html", design)+probe), 0o644)
	if err != nil {
		t.Fatal(err)
	}
	args := strings.Fields(
		"--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking " +
			"--disable-component-update --disable-sync --dump-dom",
	)
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(
		ctx,
		browser,
		append(
			args,
			"--host-resolver-rules=MAP * ~NOTFOUND",
			"--user-data-dir="+filepath.Join(folder, "profile"),
			"file://"+page,
		)...).Output()
	const want = "SEEN 2 pictures, Summary/Stack-up/Drills/Bill of materials, 0 outside, markup is text"
	if err != nil || !strings.Contains(string(dom), want) {
		t.Errorf("got %.300s (%v), want the title %q", dom, err, want)
	}
}
