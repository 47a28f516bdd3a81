package render

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"unicode/utf8"

	"github.com/boardql/boardql/query/internal/geom"
)

// The sizes of a close-up, in pixels: a square picture, over a strip with a scale and a map of the board.
const (
	closeUpSize = 360
	stripHeight = 64
	stripMargin = 8
	fontSize    = 14
)

// closeUpWriter draws in pixels, over the picture.
type closeUpWriter struct {
	*bufio.Writer
	scene *Scene
	focus *Focus
	// tags has the boxes of the texts so far.
	tags []geom.Box
}

// WriteCloseUp writes a scene that was composed for a focus, with its names, its measurement, a scale and a map.
func (s *Scene) WriteCloseUp(out io.Writer, focus *Focus) error {
	w := &closeUpWriter{Writer: bufio.NewWriter(out), scene: s, focus: focus}
	const start = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" ` +
		`role="img" font-family="sans-serif" font-size="%d">` + "\n<title>%s</title>\n"
	fmt.Fprintf(w, start, closeUpSize, closeUpSize+stripHeight, fontSize, escape(s.Title))
	if err := s.WriteSVG(w, closeUpSize); err != nil {
		return err
	}
	w.measurement()
	for _, name := range focus.Evidence.Names {
		w.tag(name.Text, w.pixel(name.At), "#0b2530", hex(involved))
	}
	fmt.Fprintf(w, `<rect y="%d" width="%[1]d" height="%d" fill="#e9ecef"/>`+"\n", closeUpSize, stripHeight)
	w.scale()
	w.boardMap()
	fmt.Fprint(w, "</svg>\n")
	return w.Flush()
}

// pixel returns where a point of the board is in the picture.
func (w *closeUpWriter) pixel(at geom.Point) geom.Point {
	middle := geom.Point{X: closeUpSize / 2, Y: closeUpSize / 2}
	return middle.Add(w.onScreen(at.Sub(w.scene.box.Center()), closeUpSize/w.scene.span()))
}

// onScreen turns a step on the board into one in pixels.
func (w *closeUpWriter) onScreen(step geom.Point, perMM float64) geom.Point {
	if w.scene.mirrored {
		step.X = -step.X
	}
	return geom.Point{X: step.X * perMM, Y: -step.Y * perMM}
}

// line draws a white line with a dark edge, which can be seen on anything.
func (w *closeUpWriter) line(from, to geom.Point) {
	const path = `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="%d"/>` + "\n"
	fmt.Fprintf(w, path, from.X, from.Y, to.X, to.Y, "#000", 4)
	fmt.Fprintf(w, path, from.X, from.Y, to.X, to.Y, "#fff", 2)
}

// tag writes a text on a plate, as near to a point as the picture and the other tags allow.
func (w *closeUpWriter) tag(text string, at geom.Point, plate, ink string) {
	const characterWidth, padding = 0.33 * fontSize, 4
	half := geom.Point{X: characterWidth*float64(utf8.RuneCountInString(text)) + padding, Y: fontSize/2 + padding - 1}
	at.X = max(half.X, min(at.X, closeUpSize-half.X))
	at.Y = max(half.Y, min(at.Y, closeUpSize-half.Y))
	for _, other := range w.tags {
		if other.Meets(geom.Box{Min: at.Sub(half), Max: at.Add(half)}) {
			at.Y = other.Center().Y + math.Copysign(2*half.Y+1, at.Y-other.Center().Y)
		}
	}
	corner := at.Sub(half)
	w.tags = append(w.tags, geom.Box{Min: corner, Max: at.Add(half)})
	fmt.Fprintf(w, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="4" fill="%s"/>`,
		corner.X, corner.Y, 2*half.X, 2*half.Y, plate)
	fmt.Fprintf(w, `<text x="%.1f" y="%.1f" text-anchor="middle" fill="%s">%s</text>`+"\n",
		at.X, at.Y+capHeight*fontSize/2, ink, escape(text))
}

// measurement draws the measured distance, or points at the fault, and gives the figure at the top.
func (w *closeUpWriter) measurement() {
	const tick, fromEdge, sideways = 8, 22, 60
	evidence := w.focus.Evidence
	if w.focus.Label == "" {
		return
	}
	target := w.pixel(evidence.Target)
	place := geom.Point{X: target.X + sideways, Y: fromEdge}
	fmt.Fprintf(w, `<path d="M%.1f %.1fL%.1f %.1f" stroke="#fff"/>`+"\n", target.X, target.Y, place.X, place.Y)
	if evidence.Dimension != nil {
		from, to := w.pixel(evidence.Dimension[0]), w.pixel(evidence.Dimension[1])
		along := to.Sub(from).Times(tick / from.Distance(to))
		across := geom.Point{X: -along.Y, Y: along.X}
		w.line(from, to)
		w.line(from.Sub(across), from.Add(across))
		w.line(to.Sub(across), to.Add(across))
	}
	w.tag(w.focus.Label, place, "#fff", "#000")
}

// scale draws a bar of a round length, and says what is seen.
func (w *closeUpWriter) scale() {
	const maxShare, barY, textY = 0.4, closeUpSize + 22, closeUpSize + 50
	longest := maxShare * w.scene.span()
	length := math.Pow(10, math.Floor(math.Log10(longest)))
	for _, factor := range []float64{5, 2} {
		if factor*length <= longest {
			length *= factor
			break
		}
	}
	pixels := length * closeUpSize / w.scene.span()
	fmt.Fprintf(w, `<path d="M%d %dv6h%.1fv-6" fill="none" stroke="#000" stroke-width="2"/>`,
		stripMargin, barY-6, pixels)
	fmt.Fprintf(w, `<text x="%.1f" y="%d">%s mm</text>`+"\n", 2*stripMargin+pixels, barY, short(length))
	seen := "Seen from above"
	if w.scene.mirrored {
		seen = "Seen from below"
	}
	fmt.Fprintf(w, `<text x="%d" y="%d">%s</text>`+"\n", stripMargin, textY, seen)
}

// boardMap draws the whole board, with a dot where the close-up is.
func (w *closeUpWriter) boardMap() {
	const width, height, dotRadius, flatness = 120, stripHeight - stripMargin, 4, 0.5
	if len(w.scene.outline) == 0 {
		return
	}
	box := w.scene.outline.Bounds().Join(w.scene.box)
	perMM := min(width/box.Size().X, height/box.Size().Y)
	middle := geom.Point{X: closeUpSize - stripMargin - box.Size().X*perMM/2, Y: closeUpSize + stripHeight/2}
	onMap := func(at geom.Point) geom.Point { return middle.Add(w.onScreen(at.Sub(box.Center()), perMM)) }
	fmt.Fprintf(w, `<path class="map" fill="%s" stroke="#fff" stroke-width=".3" d="`, hex(covered))
	for _, part := range w.scene.outline {
		command := "M"
		for _, point := range part.Paths[0].Flatten(flatness / perMM) {
			fmt.Fprintf(w, "%s%.1f %.1f", command, onMap(point).X, onMap(point).Y)
			command = "L"
		}
	}
	dot := onMap(w.scene.box.Center())
	fmt.Fprintf(w, `"/><circle cx="%.1f" cy="%.1f" r="%d" fill="%s" stroke="#fff"/>`+"\n",
		dot.X, dot.Y, dotRadius, hex(offending))
}
