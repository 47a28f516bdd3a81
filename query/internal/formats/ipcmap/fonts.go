package ipcmap

import (
	"cmp"
	"encoding/hex"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
)

// This file reads the fonts that a file carries, and sets texts in them (clauses 3.5.4.1 and 3.5.11.1).

var guessedLettering = family.Warning("text-layout",
	"the size or the spacing of a Text does not follow from its font; its letters are fitted into its box")

// font is a FontDefEmbedded.
type font struct {
	glyphs map[rune]*glyph
	// size is the greatest width and height of their boxes.
	size geom.Point
}

// glyph is a character, whose figures are resolved when it is first drawn.
type glyph struct {
	source *ipc.Glyph
	// shaper has the units of the dictionary, and pen serves the strokes that have none.
	shaper  shaper
	pen     ipc.LineDescGroup
	box     geom.Box
	figures []figure
}

func (d *dictionary) addFont(entry *ipc.EntryFont, r ruler) {
	embedded, isEmbedded := entry.FontDef.(*ipc.FontDefEmbedded)
	if !isEmbedded {
		return
	}
	if d.fonts[entry.ID.Value] != nil {
		d.ledger.noteAbout(repeatedEntry, entry.ID.Value, entry)
		return
	}
	f := &font{glyphs: map[rune]*glyph{}}
	for _, source := range embedded.Glyph {
		g := &glyph{source: source, shaper: shaper{ruler: r, ledger: d.ledger, dictionary: d}}
		g.pen = embedded.LineDescGroup
		g.box.Min = r.point(source, source.LowerLeftX, source.LowerLeftY)
		g.box.Max = r.point(source, source.UpperRightX, source.UpperRightY)
		f.size = geom.Point{X: max(f.size.X, g.box.Size().X), Y: max(f.size.Y, g.box.Size().Y)}
		for _, character := range charactersOf(source.CharCode.Value) {
			f.glyphs[character] = cmp.Or(f.glyphs[character], g)
		}
	}
	d.fonts[entry.ID.Value] = f
}

// charactersOf reads a charCode as a code point and as UTF-8, since the standard names no encoding.
func charactersOf(code string) (characters []rune) {
	code = strings.TrimSpace(code)
	if number, err := strconv.ParseInt(code, 16, 32); err == nil {
		characters = append(characters, rune(number))
	}
	if bytes, err := hex.DecodeString(code); err == nil && utf8.Valid(bytes) && utf8.RuneCount(bytes) == 1 {
		characters = append(characters, []rune(string(bytes))...)
	}
	return characters
}

func (g *glyph) resolved() []figure {
	if g.figures != nil {
		return g.figures
	}
	for _, simple := range g.source.Simple {
		if feature, isFeature := simple.(ipc.Feature); isFeature {
			g.figures = g.shaper.figures(g.figures, feature, 0)
		}
	}
	for i := range g.figures {
		f := &g.figures[i]
		if !f.pen.width.Present {
			f.pen = g.shaper.pen(g.pen)
		}
		f.kind = textKind
		f.trace = false
	}
	g.figures = fillGlyphOutlines(g.figures)
	g.figures, _ = takeVoids(g.figures, g.source, g.shaper.ledger)
	return g.figures
}

// lettering is a text that is set in a font, in the frame of its Text.
type lettering struct {
	box     geom.Box
	letters []letter
}

type letter struct {
	glyph *glyph
	place geom.Transform
}

// sameLength is how far two lengths may differ through rounding.
const sameLength = 0.001

// setText puts the boxes of a text's glyphs side by side, from the lower left corner of its own.
// It returns nil unless the file has every glyph.
func (s shaper) setText(t *ipc.Text, box geom.Box) *lettering {
	if t.FontRef == nil {
		return nil
	}
	f := s.dictionary.fonts[t.FontRef.ID.Value]
	if f == nil || min(f.size.X, f.size.Y, box.Size().X, box.Size().Y) <= 0 {
		return nil
	}
	set := &lettering{box: box}
	var lefts []float64
	width := 0.0
	isGuess := false
	for _, character := range strings.TrimRight(t.TextString.Value, " ") {
		switch g := f.glyphs[character]; {
		case g != nil:
			set.letters = append(set.letters, letter{glyph: g})
			lefts = append(lefts, width)
			width += g.box.Size().X
		case character == ' ':
			isGuess = true
			width += f.size.X
		default:
			return nil
		}
	}
	fontSize := s.ruler.length(t, ipc.Some(float64(t.FontSize.Value))).Value
	scale, isStated := f.scaleFor(fontSize, box.Size().Y)
	if isGuess || !isStated {
		s.ledger.note(guessedLettering, t)
		scale = min(scale, box.Size().X/width)
	}
	for i := range set.letters {
		l := &set.letters[i]
		l.place = geom.Move(box.Min.Add(geom.Point{X: lefts[i]}.Sub(l.glyph.box.Min).Times(scale)))
		l.place.Scale = scale
	}
	return set
}

// scaleFor returns the scale of a text's glyphs, and whether two of the three heights agree on it. The standard
// has the glyphs as tall as the box, and also as tall as fontSize, which is a whole number.
func (f *font) scaleFor(fontSize, boxHeight float64) (scale float64, isStated bool) {
	agree := func(a, b float64) bool { return math.Abs(a-b) < sameLength }
	if agree(f.size.Y, boxHeight) || agree(f.size.Y, fontSize) && fontSize < boxHeight {
		return 1, true
	}
	return boxHeight / f.size.Y, agree(fontSize, boxHeight)
}

// spell returns the figures of a text's letters in their place, clipped to its box.
func (t *text) spell(owner ipc.Element, ledger *ledger) (figures []figure) {
	box := t.lettering.box
	allowed := box.Grown(sameLength)
	for _, l := range t.lettering.letters {
		if !ledger.spend(owner, l.glyph.resolved(), 1) {
			return nil
		}
		for _, f := range l.glyph.resolved() {
			f = f.moved(l.place)
			if shape := f.shape(); allowed.Join(shape.Bounds()) != allowed {
				f.filled = geom.Common(shape, geom.Region(geom.RectPath(box.Min, box.Max)))
				f.path = nil
			}
			if f.path != nil || len(f.filled) > 0 {
				figures = append(figures, f.moved(t.place))
			}
		}
	}
	return figures
}

// spellOut puts the figures of each text's letters after it, so that a void can clear them.
func spellOut(figures []figure, owner ipc.Element, ledger *ledger) (all []figure) {
	for _, f := range figures {
		if f.text == nil || f.text.lettering == nil {
			all = append(all, f)
			continue
		}
		emptied := *f.text
		emptied.lettering = &lettering{}
		all = append(all, figure{kind: f.kind, text: &emptied})
		all = append(all, f.text.spell(owner, ledger)...)
	}
	return all
}

// fillGlyphOutlines fills the Outlines of some letters that have no fill and a pen of no width, and so would
// leave no mark. KiCad writes the glyphs of a TrueType font so, each counter joined to the edge by a slit.
// An outline that lies apart inside another is a counter too.
func fillGlyphOutlines(figures []figure) []figure {
	var rings []geom.Path
	var owners []*figure
	for i := range figures {
		if f := &figures[i]; f.unfilled && f.path != nil && f.pen.width.Is(0) {
			rings = append(rings, f.path)
			owners = append(owners, f)
		}
	}
	if rings == nil {
		return figures
	}
	edge := func(i int) *geom.Prepared { return geom.Prepare(geom.Stroke(rings[i], 0)) }
	enclosers := geom.Enclosers(rings)
	for _, i := range outermostFirst(enclosers) {
		owners[i].path = nil
		outer := enclosers[i]
		if outer != geom.NoEncloser && owners[outer].filled != nil && !edge(outer).Within(edge(i), 0) {
			part := &owners[outer].filled[0]
			part.Paths = append(part.Paths, rings[i])
		} else {
			owners[i].filled = geom.Region(rings[i])
		}
	}
	return slices.DeleteFunc(figures, func(f figure) bool { return f.unfilled && f.path == nil && f.filled == nil })
}
