package web

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/boardql/boardql/internal/browser"
	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// pageOf writes the clickable BOM of an input, and returns its URL.
func pageOf(t *testing.T, input string) string {
	t.Helper()
	report, err := query.Report("assembly")
	if err != nil {
		t.Fatal(err)
	}
	db, err := query.Open(t.Context(), query.Options{OnlyFor: append(SQL(), report.SQL())}, input)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	var page strings.Builder
	assembly, err := ReadAssembly(t.Context(), db, report, nil)
	if err == nil {
		err = assembly.Write(&page)
	}
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "bom.html")
	corpus.Write(t, path, page.String())
	return "file://" + filepath.ToSlash(path)
}

const current = "#lines [aria-current=true]"

// pixelsOf is JavaScript for how many pixels of a canvas have a colour.
func pixelsOf(side string, red, green, blue int) string {
	return browser.Pixels("#"+side, fmt.Sprintf("%d,%d,%d", red, green, blue))
}

func TestLinesAndBothSidesLightEachOtherUp(t *testing.T) {
	page := browser.Start(t, false)
	for _, extension := range []string{".xml", ".emn"} {
		page.Open(pageOf(t, corpus.Example(t, extension)))
		page.Until(pixelsOf("bottom", 0xff, 0x5c, 0xc0) + " === 0")
		page.Click("#lines .quantity")
		page.Await("#count-bottom", "9 of 11 parts")
		page.Until(pixelsOf("bottom", 0xff, 0x5c, 0xc0) + " > 100 && " + pixelsOf("top", 0xff, 0x5c, 0xc0) + " === 0")

		// U1 is 4.5 mm below the middle of a board of 45 mm, which takes ten elevenths of the canvas.
		before := browser.Eval[string](page, browser.Pixel("#top", 0, 35))
		page.ClickAt(page.Place("#top", 0.5, 0.5+4.5/49.5))
		page.Await(current, "U1")
		page.Until(fmt.Sprintf("%s !== %q", browser.Pixel("#top", 0, 35), before))
	}
}

func TestWorkAtTheBench(t *testing.T) {
	page := browser.Start(t, false)
	url := pageOf(t, corpus.Example(t, ".xml"))
	page.Open(url)
	page.Await("#lines .unfitted", "R10 Do not populate")
	page.Type(kb.ArrowDown + kb.ArrowDown + "sp" + kb.ArrowDown + "s")
	page.Await(current, "D1")
	page.Type(kb.ArrowRight + kb.ArrowRight)
	page.Await("#lines .chosen", "D2")

	page.Open(url)
	page.Await("#progress", "2 sourced and 1 placed, of 8 lines")
	pinOne := pixelsOf("top", 0xff, 0x4b, 0x3e)
	page.Until(pinOne + " === 0")
	page.Type("/")
	page.Until(`document.activeElement.id === "search"`)
	page.Replace("#search", "sink")
	page.Await(current, "U1")
	page.Until(`document.querySelectorAll("#lines tr:not([hidden])").length === 1 && ` + pinOne + " > 0")
	page.Replace("#search", "r10")
	page.Until(pixelsOf("bottom", 0xff, 0x9d, 0x2e) + " > 0")
}

func TestNamesStayTextAndThePageIsAccessible(t *testing.T) {
	const markup = "</script><img src=x onerror=document.title=1><!--<script>"
	escaped := strings.ReplaceAll(markup, "<", "&lt;")
	url := pageOf(t, corpus.EditedExample(t, `"R1"`, `"`+escaped+`"`, "Power jack", escaped))
	for _, dark := range []bool{false, true} {
		page := browser.Start(t, dark)
		page.Open(url)
		page.Await("#lines", markup)
		if !browser.Eval[bool](page, `document.title.endsWith("assembly") && !document.querySelector("img, [src]")`) {
			t.Error("a name became markup")
		}
		page.Type(kb.ArrowDown + kb.ArrowRight)
		page.ExpectAccessible()
	}
}
