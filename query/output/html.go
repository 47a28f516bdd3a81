package output

import (
	"cmp"
	"html"

	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/query"
)

// page writes one HTML page that needs no other file, and runs no script.
type page struct {
	stream
	// labelOf, if set, makes each row of the next result a block of facts, and gives the label for a column.
	labelOf func(column string) string
	// labels are those of the current result, if it is shown so.
	labels []string
}

const pageStyle = `body{font:14px/1.45 system-ui,sans-serif;color:#1b1f27;` +
	`max-width:1300px;margin:2em auto;padding:0 1em}
h1{font-size:1.6em}h2{font-size:1.2em;margin-top:1.8em}
.scroll{overflow-x:auto}table{border-collapse:collapse}
th,td{padding:.3em .7em;border-bottom:1px solid #dde0e4;text-align:left;vertical-align:top;white-space:pre-wrap}
th{background:#f1f3f5;white-space:nowrap}td.n{text-align:right;font-variant-numeric:tabular-nums}
.note{color:#6b5400;background:#fff8dc;padding:.4em .8em}
figure{display:inline-block;width:48%;margin:1em 1% 0 0;vertical-align:top}` +
	`figure svg{width:100%;height:auto;max-height:70vh}figcaption{text-align:center;color:#555}
figure.wide{width:100%}figure.wide svg{max-height:none}figure.card{width:15em;margin-right:1em}
.card svg{border-radius:6px}.card figcaption{text-align:left;overflow-wrap:anywhere}.card strong{color:#1b1f27}
dl{display:grid;grid-template-columns:repeat(auto-fill,minmax(9.5em,1fr));gap:.8em 1.2em;` +
	`padding:1em;background:#f1f3f5;border-radius:6px}
dt{color:#555;font-size:.85em}dd{margin:0;font-weight:600;overflow-wrap:anywhere}dd.none{color:#666;font-weight:400}
h1,.note{overflow-wrap:anywhere}@media(max-width:700px){figure{width:100%;margin-right:0}}`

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
		"\n</style>\n</head>\n<body>\n",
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
		_ = p.put("<div>", htmlText(line), "</div>")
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
	if p.labelOf != nil {
		for _, name := range columns {
			p.labels = append(p.labels, p.labelOf(name))
		}
		p.labelOf = nil
		return nil
	}
	_ = p.put("<div class=\"scroll\"><table>\n<thead><tr>")
	for _, name := range columns {
		_ = p.put("<th>", htmlText(name), "</th>")
	}
	return p.put("</tr></thead>\n<tbody>\n")
}

// Row adds a row.
func (p *page) Row(values []query.Value) error {
	if p.labels != nil {
		return p.facts(values)
	}
	_ = p.put("<tr>")
	for _, v := range values {
		if isNumber(v) {
			_ = p.put(`<td class="n">`, v.String(), "</td>")
		} else {
			_ = p.put("<td>", htmlText(v.String()), "</td>")
		}
	}
	return p.put("</tr>\n")
}

func (p *page) facts(values []query.Value) error {
	_ = p.put("<dl>\n")
	for i, v := range values {
		fact := "<dd>" + htmlText(v.String())
		if v.Kind() == query.KindNull {
			fact = `<dd class="none">not stated`
		}
		_ = p.put("<div><dt>", htmlText(p.labels[i]), "</dt>", fact, "</dd></div>\n")
	}
	return p.put("</dl>\n")
}

// End ends a table.
func (p *page) End() error {
	if p.labels != nil {
		p.labels = nil
		return nil
	}
	return p.put("</tbody>\n</table></div>\n")
}

// Close ends the page.
func (p *page) Close() error {
	_ = p.put("</body>\n</html>\n")
	return p.stream.Close()
}
