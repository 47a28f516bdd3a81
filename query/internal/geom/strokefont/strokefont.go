// Package strokefont is a small font of straight strokes, which stands in where a file has a text and no glyphs.
// It has printable ASCII, and ° ± µ × Ω.
package strokefont

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/geom"
)

// source has a line for each glyph: its character, and then its strokes, separated by "|".
// A point is two digits, its X and Y on the grid. A stroke of one point is a dot.
//
//go:embed glyphs.txt
var source string

// These are in units of the grid, whose Y starts at the foot of a descender.
const (
	baseline   = 2
	top        = 8
	letterGap  = 2
	spaceWidth = 2
	penWidth   = 0.8
)

type glyph struct {
	strokes [][]geom.Point
	width   float64
}

// lookalikes maps characters to those whose glyph they share: the Greek mu, the ohm sign, the minus sign
// and the no-break space.
var lookalikes = map[rune]rune{'\u03BC': '\u00B5', '\u2126': '\u03A9', '\u2212': '-', '\u00A0': ' '}

var glyphs = sync.OnceValue(func() map[rune]glyph {
	all := map[rune]glyph{' ': {width: spaceWidth}}
	for line := range strings.Lines(source) {
		character, strokes, _ := strings.Cut(line, " ")
		all[[]rune(character)[0]] = parseGlyph(strokes)
	}
	for character, other := range lookalikes {
		all[character] = all[other]
	}
	return all
})

func parseGlyph(strokes string) (g glyph) {
	for stroke := range strings.SplitSeq(strokes, "|") {
		var points []geom.Point
		for digits := range strings.FieldsSeq(stroke) {
			point := geom.Point{X: float64(digits[0] - '0'), Y: float64(digits[1] - '0')}
			points = append(points, point)
			g.width = max(g.width, point.X)
		}
		g.strokes = append(g.strokes, points)
	}
	return g
}

// Missing returns the characters of a text that the font lacks, each once. Draw and Fit leave them out.
func Missing(text string) (missing []rune) {
	seen := map[rune]bool{}
	for _, character := range text {
		if _, known := glyphs()[character]; !known && !seen[character] {
			seen[character] = true
			missing = append(missing, character)
		}
	}
	return missing
}

// Draw returns a line of text whose capitals have a height, pen included, and stand on the X axis from the origin.
func Draw(text string, height float64) geom.Shape {
	scale := height / (top - baseline + penWidth)
	margin := penWidth * scale / 2
	origin := geom.Point{X: margin, Y: margin - baseline*scale}
	return layOut(text).draw(origin, geom.Point{X: scale, Y: scale})
}

// Fit returns a line of text inside the box from the origin to a corner, descenders and pen included.
// It is as tall as the box, and is condensed if it would be wider.
func Fit(text string, corner geom.Point) geom.Shape {
	line := layOut(text)
	scale := geom.Point{Y: corner.Y / (top + penWidth)}
	scale.X = min(scale.Y, corner.X/(line.width+penWidth))
	margin := penWidth * scale.X / 2
	return line.draw(geom.Point{X: margin, Y: margin}, scale)
}

// Stretch returns a line of text whose capitals fill the box from the origin to a corner, drawn with any pen.
func Stretch(text string, corner geom.Point, pen float64) geom.Shape {
	line := layOut(text)
	// Letters leave half of the gap between them at each end.
	scale := geom.Point{X: corner.X / (line.width + letterGap), Y: corner.Y / (top - baseline)}
	return line.drawWith(pen, geom.Point{X: scale.X * letterGap / 2, Y: -baseline * scale.Y}, scale)
}

// layOut joins the glyphs of a text into one.
func layOut(text string) (line glyph) {
	left := 0.0
	for _, character := range text {
		g, known := glyphs()[character]
		if !known {
			continue
		}
		for _, stroke := range g.strokes {
			moved := slices.Clone(stroke)
			for i := range moved {
				moved[i].X += left
			}
			line.strokes = append(line.strokes, moved)
		}
		line.width = left + g.width
		left = line.width + letterGap
	}
	return line
}

// draw sizes the pen by the scale in X, so that condensed letters stay apart.
func (g glyph) draw(origin, scale geom.Point) geom.Shape {
	return g.drawWith(penWidth*scale.X, origin, scale)
}

func (g glyph) drawWith(pen float64, origin, scale geom.Point) (shape geom.Shape) {
	for _, stroke := range g.strokes {
		points := make([]geom.Point, len(stroke))
		for i, p := range stroke {
			points[i] = origin.Add(geom.Point{X: p.X * scale.X, Y: p.Y * scale.Y})
		}
		if len(points) == 1 {
			shape = append(shape, geom.Disc(points[0], pen)...)
		} else {
			shape = append(shape, geom.Stroke(geom.PathOf(points...), pen)...)
		}
	}
	return shape
}
