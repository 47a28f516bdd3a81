package output

import (
	"cmp"
	_ "embed"
	"html"
	"slices"

	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/query"
)

// page writes one HTML page that needs no other file, and runs no script.
type page struct {
	stream
	// presentation, if set, adapts each result for people. Otherwise results are written as they come.
	presentation *presentation
	// asFacts makes each row of the next presented result a block of facts.
	asFacts bool
	// held is the current result, if it is presented.
	held *heldTable
}

//go:embed page.css
var pageStyle string

func htmlText(text string) string { return html.EscapeString(printable.Text(text, "\n\t")) }

func newPage(s stream) *page {
	title := htmlText(cmp.Or(s.Title, "boardql"))
	_ = s.put(
		"<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"+
			"<meta name=\"viewport\" content=\"width=device-width\">\n",
		"<title>",
		title,
		"</title>\n<style>\n",
		pageStyle,
		"</style>\n</head>\n<body>\n<main>\n",
	)
	if s.Title != "" {
		_ = s.put("<h1>", title, "</h1>\n")
	}
	return &page{stream: s}
}

// picture adds an SVG that package query drew.
func (p *page) picture(caption, svg string) {
	_ = p.put("<figure>\n", svg, "<figcaption>", htmlText(caption), "</figcaption>\n</figure>\n")
}

// widePicture is picture across the whole page.
func (p *page) widePicture(caption, svg string) {
	_ = p.put("<figure class=\"wide\">\n", svg, "<figcaption>", htmlText(caption), "</figcaption>\n</figure>\n")
}

// card adds a small SVG, which may be empty, over a heading and some lines of text.
func (p *page) card(svg, heading string, lines ...string) {
	_ = p.put("<figure class=\"card\">\n", svg, "<figcaption><strong>", htmlText(heading), "</strong>")
	for _, line := range lines {
		if line != "" {
			_ = p.put("<div>", htmlText(line), "</div>")
		}
	}
	_ = p.put("</figcaption>\n</figure>\n")
}

// heading starts a part of the page.
func (p *page) heading(text string) { _ = p.put("<h2>", htmlText(text), "</h2>\n") }

// Note adds a remark.
func (p *page) Note(text string) { _ = p.put(`<p class="note">`, htmlText(text), "</p>\n") }

// Begin starts a table.
func (p *page) Begin(title string, columns []string) error {
	if title != "" {
		p.heading(title)
	}
	if p.presentation != nil {
		p.held = &heldTable{columns: columns}
		return nil
	}
	p.startTable("<table>")
	for _, name := range columns {
		_ = p.put("<th>", htmlText(name), "</th>")
	}
	return p.put("</tr></thead>\n<tbody>\n")
}

// startTable opens a table's heading row, in a box that the keyboard can scroll.
func (p *page) startTable(tag string) {
	_ = p.put(`<div class="scroll" tabindex="0">`, tag, "\n<thead><tr>")
}

func (p *page) endTable() error { return p.put("</tbody>\n</table></div>\n") }

// Row adds a row.
func (p *page) Row(values []query.Value) error {
	if p.held != nil {
		p.held.rows = append(p.held.rows, slices.Clone(values))
		return nil
	}
	_ = p.put("<tr>")
	for _, v := range values {
		_ = p.put("<td", cellClass(v), ">", htmlText(v.String()), "</td>")
	}
	return p.put("</tr>\n")
}

func (p *page) facts(t *heldTable) (err error) {
	for _, row := range t.rows {
		_ = p.put("<dl>\n")
		for i, v := range row {
			fact := "<dd>" + htmlText(v.String())
			if v.Kind() == query.KindNull {
				fact = `<dd class="none">not stated`
			}
			_ = p.put("<div><dt>", htmlText(p.presentation.heading(t.columns[i])), "</dt>", fact, "</dd></div>\n")
		}
		err = p.put("</dl>\n")
	}
	return err
}

// End ends a table.
func (p *page) End() error {
	held, asFacts := p.held, p.asFacts
	p.held = nil
	p.asFacts = false
	switch {
	case held == nil:
		return p.endTable()
	case asFacts:
		return p.facts(held)
	}
	return p.presentedTable(held)
}

// Close ends the page.
func (p *page) Close() error {
	_ = p.put("</main>\n</body>\n</html>\n")
	return p.stream.Close()
}
