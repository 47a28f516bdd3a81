package output

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/query"
)

// tableWriter aligns columns. It sizes them by the first rows and then streams.
// On a terminal, text wraps to fit, and only geometry is ever cut short; where
// the columns cannot fit at all, each row becomes a block of lines.
type tableWriter struct {
	stream
	header  []cell
	waiting [][]cell
	widths  []int // nil until the layout is chosen
	blocks  bool
	rows    int
	started bool
}

type cell struct {
	text         string
	number, blob bool
}

const (
	sizingRows = 1000
	gap        = "  "
	// narrowest is how far a text column is squeezed before the table gives way to blocks.
	narrowest = 12
	blobWidth = 40
)

func (w *tableWriter) styled(text, code string) string {
	if !w.Color {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

func (w *tableWriter) Begin(title string, columns []string) error {
	if w.started {
		_ = w.put("\n")
	}
	w.started = true
	if title != "" && w.Several {
		_ = w.put(w.styled(printable.Text(title, ""), "1"), "\n\n")
	}
	w.header = nil
	w.waiting = nil
	w.widths = nil
	w.blocks = false
	w.rows = 0
	for _, name := range columns {
		w.header = append(w.header, cell{text: printable.Text(name, "")})
	}
	return nil
}

func (w *tableWriter) Row(values []query.Value) error {
	row := make([]cell, len(values))
	for i, v := range values {
		row[i] = cell{printable.Text(v.String(), ""), isNumber(v), v.Kind() == query.KindBlob}
		if row[i].blob && w.Width > 0 && len(row[i].text) > blobWidth {
			row[i].text = row[i].text[:blobWidth-1] + "…"
		}
	}
	if w.widths != nil {
		return w.print(row)
	}
	w.waiting = append(w.waiting, row)
	if len(w.waiting) < sizingRows {
		return nil
	}
	return w.layOut()
}

func (w *tableWriter) End() (err error) {
	if w.widths == nil {
		err = w.layOut()
	}
	if err == nil && w.Width > 0 && w.rows != 1 {
		err = w.put(w.styled(fmt.Sprintf("(%d rows)", w.rows), "2"), "\n")
	}
	return err
}

func (w *tableWriter) layOut() (err error) {
	w.widths = make([]int, len(w.header))
	floors := make([]int, len(w.header))
	for i := range w.header {
		name := uniseg.StringWidth(w.header[i].text)
		w.widths[i], floors[i] = max(1, name), max(1, min(name, 2*narrowest))
		for _, row := range w.waiting {
			width := uniseg.StringWidth(row[i].text)
			w.widths[i] = max(w.widths[i], width)
			if row[i].number {
				w.header[i].number = true
			} else {
				width = min(width, narrowest)
			}
			floors[i] = max(floors[i], width)
		}
	}
	if w.Width > 0 {
		w.blocks = !squeeze(w.widths, floors, w.Width-len(gap)*(len(floors)-1)) && len(floors) > 1 && len(w.waiting) > 0
	}
	if !w.blocks {
		rules := make([]cell, len(w.widths))
		for i, width := range w.widths {
			rules[i].text = strings.Repeat("-", width)
		}
		err = w.lines(w.header, "1")
		_ = w.lines(rules, "2")
	}
	for _, row := range w.waiting {
		err = w.print(row)
	}
	w.waiting = nil
	return err
}

// squeeze narrows the widest columns until they fit, and reports whether they do.
func squeeze(widths, floors []int, room int) bool {
	total := 0
	for i := range widths {
		widths[i] = max(min(widths[i], room), floors[i])
		total += widths[i]
	}
	for ; total > room; total-- {
		widest := -1
		for i := range widths {
			if widths[i] > floors[i] && (widest < 0 || widths[i] > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return false
		}
		widths[widest]--
	}
	return true
}

func (w *tableWriter) print(row []cell) (err error) {
	w.rows++
	if !w.blocks {
		return w.lines(row, "")
	}
	if w.rows > 1 {
		_ = w.put("\n")
	}
	labelWidth := 0
	for _, name := range w.header {
		labelWidth = min(max(labelWidth, uniseg.StringWidth(name.text)), w.Width/2)
	}
	widths := w.widths
	w.widths = []int{max(labelWidth, 1), max(w.Width-labelWidth-len(gap), 2)}
	for i, c := range row {
		err = w.lines([]cell{{text: w.header[i].text}, {text: c.text}}, "")
	}
	w.widths = widths
	return err
}

// lines prints one row, on as many lines as its wrapped cells need.
func (w *tableWriter) lines(row []cell, style string) (err error) {
	row = slices.Clone(row)
	for more := true; more; {
		var line strings.Builder
		more = false
		for i := range row {
			piece := row[i].text
			row[i].text = ""
			if w.Width > 0 && !row[i].number {
				piece, row[i].text = wrap(piece, w.widths[i])
			}
			padding := strings.Repeat(" ", max(0, w.widths[i]-uniseg.StringWidth(piece)))
			more = more || row[i].text != ""
			if row[i].number {
				line.WriteString(padding + piece + gap)
			} else {
				line.WriteString(piece + padding + gap)
			}
		}
		text := strings.TrimRight(line.String(), " ")
		if style != "" {
			text = w.styled(text, style)
		}
		err = w.put(text, "\n")
	}
	return err
}

// wrap takes as much text as fits a width, up to a space if there is one.
func wrap(text string, width int) (line, rest string) {
	used := 0
	end := 0
	lastSpace := 0
	state := -1
	for remaining := text; remaining != ""; {
		var cluster string
		var size int
		cluster, remaining, size, state = uniseg.FirstGraphemeClusterInString(remaining, state)
		if cluster == " " {
			lastSpace = end
		}
		used += size
		if used > width && end > 0 {
			if lastSpace > 0 {
				return text[:lastSpace], text[lastSpace+1:]
			}
			return text[:end], text[end:]
		}
		end += len(cluster)
	}
	return text, ""
}
