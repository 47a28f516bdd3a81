package render

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
)

// svgWriter leaves its errors to Flush.
type svgWriter struct {
	*bufio.Writer
	scene    *Scene
	hairline float64
}

func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text))
	return out.String()
}

func short(value float64) string { return strconv.FormatFloat(math.Round(value*1e4)/1e4, 'f', -1, 64) }

// WriteSVG writes the scene in board coordinates, with its longer side that many pixels.
func (s *Scene) WriteSVG(out io.Writer, longest int) error {
	width, height, perMM := s.pixels(longest)
	w := &svgWriter{bufio.NewWriter(out), s, 1 / perMM}
	left := s.box.Min.X
	flip := "1"
	if s.mirrored {
		left = -s.box.Max.X
		flip = "-1"
	}
	fmt.Fprintf(
		w,
		`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="%s %s %s %s">`+"\n<title>%s</title>\n",
		width,
		height,
		short(left),
		short(-s.box.Max.Y),
		short(s.box.Size().X),
		short(s.box.Size().Y),
		escape(s.Title),
	)
	fmt.Fprintf(
		w,
		`<g transform="scale(%s -1)" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round" `+
			`font-family="sans-serif">`+"\n",
		flip,
	)
	fmt.Fprintf(w, `<rect %s fill="#%02x%02x%02x"/>`+"\n", w.area(), background.R, background.G, background.B)
	for i, sheet := range s.sheets {
		if len(sheet.marks)+len(sheet.labels) > 0 {
			w.sheet(sheet, i)
		}
	}
	fmt.Fprint(w, "</g>\n</svg>\n")
	return w.Flush()
}

func (w *svgWriter) area() string {
	box := w.scene.box
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s"`,
		short(box.Min.X), short(box.Min.Y), short(box.Size().X), short(box.Size().Y))
}

// sheet paints directly if it can. One that erases is painted in black and white, as the mask of a plain rectangle.
func (w *svgWriter) sheet(s *sheet, number int) {
	paint := hex(s.color)
	mask := func(id string, of *sheet) string {
		// Several pictures may share one page, so the id depends on the picture.
		id = fmt.Sprintf("%s-%d-%x", id, number, crc32.ChecksumIEEE(fmt.Append(nil, w.scene.Title, w.scene.mirrored)))
		fmt.Fprintf(w, `<mask id="%s" maskUnits="userSpaceOnUse" %s>`+"\n", id, w.area())
		w.marks(of, "#fff")
		fmt.Fprint(w, "</mask>\n")
		return ` mask="url(#` + id + `)"`
	}
	limit := ""
	if s.within != nil {
		limit = mask("within", s.within)
	}
	fmt.Fprintf(w, `<g data-sheet="%s" opacity="%.2f"%s>`+"\n", escape(s.name), float64(s.color.A)/255, limit)
	if slices.ContainsFunc(s.marks, func(m mark) bool { return m.erase }) {
		shown := mask("sheet", s)
		fmt.Fprintf(w, `<rect %s fill="%s"%s/>`+"\n", w.area(), paint, shown)
	} else {
		w.marks(s, paint)
	}
	fmt.Fprint(w, "</g>\n")
}

func (w *svgWriter) marks(s *sheet, paint string) {
	// Strokes of one width and colour that follow each other share a path.
	open := ""
	start := func(tag string, shared bool) {
		if open != "" && (tag != open || !shared) {
			fmt.Fprint(w, "\"/>\n")
			open = ""
		}
		if open == "" {
			fmt.Fprint(w, tag)
		}
		open = tag
	}
	for _, m := range s.marks {
		colour := paint
		if m.erase {
			colour = "#000"
		}
		for _, part := range m.shape {
			if part.Filled {
				start(`<path fill="`+colour+`" d="`, false)
			} else {
				start(`<path fill="none" stroke="`+colour+`" stroke-width="`+short(max(part.Width, w.hairline))+`" d="`,
					true)
			}
			for _, path := range part.Paths {
				w.path(path)
			}
		}
	}
	start("", false)
	for _, l := range s.labels {
		w.label(l, paint)
	}
}

func (w *svgWriter) path(path geom.Path) {
	at := func(p geom.Point) string { return short(p.X) + " " + short(p.Y) }
	fmt.Fprint(w, "M", at(path[0].Point))
	path = path.Quartered()
	if len(path) == 1 {
		fmt.Fprint(w, "h0")
	}
	for _, v := range path[1:] {
		radius := short(v.Distance(v.Center))
		if v.Turn == geom.Straight {
			fmt.Fprint(w, "L", at(v.Point))
		} else {
			fmt.Fprintf(w, "A%s %s 0 0 %d %s", radius, radius, max(v.Turn, 0), at(v.Point))
		}
	}
}

// capHeight is the height of capitals as a share of the font size.
const capHeight = 0.72

func (w *svgWriter) label(l label, paint string) {
	flip, anchor := "1", ""
	if l.place.Mirror {
		flip = "-1"
	}
	if l.centered {
		anchor = ` text-anchor="middle" y="` + short(l.height/2) + `"`
	}
	fmt.Fprintf(
		w,
		`<text transform="translate(%s %s) scale(%s 1) rotate(%s) scale(1 -1)" font-size="%s" `+
			`fill="%s"%s>%s</text>`+"\n",
		short(
			l.place.Offset.X,
		),
		short(l.place.Offset.Y),
		flip,
		short(l.place.Rotation),
		short(l.height/capHeight),
		paint,
		anchor,
		escape(l.text),
	)
}
