package gerber

import (
	"fmt"
	"math"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/geom/strokefont"
	"github.com/boardql/boardql/query/internal/model"
)

// textBoxes finds the shape that shows how far a text without glyphs reaches, and how it is drawn.
type textBoxes struct {
	rows  []artwork.Mark
	index *geom.Index
	taken []bool
}

func newTextBoxes(rows []artwork.Mark) *textBoxes {
	bounds := make([]geom.Box, len(rows))
	for i := range rows {
		bounds[i] = rows[i].Shape.Bounds()
	}
	return &textBoxes{rows: rows, index: geom.NewIndex(bounds), taken: make([]bool, len(rows))}
}

// take returns the first unused box that starts where a text does and has its height, and that box's size.
func (t *textBoxes) take(text *model.TextRow, place geom.Transform) (box *artwork.Mark, size geom.Point) {
	const rounding = 0.001
	first := len(t.rows)
	t.index.Search(geom.Box{Min: text.At(), Max: text.At()}.Grown(rounding), func(i int) {
		if i > first || t.taken[i] {
			return
		}
		local := place.Inverse().Shape(t.rows[i].Shape).Bounds()
		if local.Min.Distance(geom.Point{}) < rounding && math.Abs(local.Max.Y-text.Height.Value) < rounding {
			first = i
			size = local.Max
		}
	})
	if first == len(t.rows) {
		return nil, size
	}
	t.taken[first] = true
	return &t.rows[first], size
}

// readTexts takes a layer's texts that have no glyphs in the file. Each is a fault, or is drawn in the stand-in font.
func (r *reader) readTexts(b *boardArtwork, texts []model.TextRow, image *artwork.Image) (drawn []artwork.Mark) {
	boxes := newTextBoxes(image.TextBoxes)
	for i := range texts {
		text := &texts[i]
		fault := fmt.Sprintf("the text %q%s has no glyphs in the file", text.Text, formatLocation(text.X, text.Y))
		letters, obstacle := r.standIn(text, boxes, image)
		switch {
		case obstacle != "":
			b.fault(text.Layer, fault+", and "+obstacle)
		case r.options.StandInFont:
			if len(letters.Shape) > 0 {
				drawn = append(drawn, letters)
			}
			b.standIns[text.Layer] = append(b.standIns[text.Layer], fmt.Sprintf("%q", text.Text))
		default:
			b.fault(text.Layer, fault+"; --stand-in-font draws it in a plain font")
		}
	}
	return drawn
}

// standIn draws a text in the stand-in font, or says why it cannot.
func (r *reader) standIn(
	text *model.TextRow,
	boxes *textBoxes,
	image *artwork.Image,
) (letters artwork.Mark, obstacle string) {
	place := geom.Place(text.At(), text.Rotation.Value, text.Mirror.Value)
	box, size := boxes.take(text, place)
	kind := r.design.layerNamed(text.Layer).Kind
	switch missing := strokefont.Missing(text.Text); {
	case missing != nil:
		return letters, fmt.Sprintf("the stand-in font lacks %q", string(missing))
	case !text.X.Present || text.Height.Value <= 0 || box != nil && size.X <= 0:
		return letters, "no size or no place"
	case box != nil:
		letters = artwork.Mark{Kind: artwork.Text, Net: box.Net, Order: box.Order, Erases: box.Erases}
		if letters.Shape = image.StandIn(box); letters.Shape == nil {
			letters.Shape = place.Shape(strokefont.Fit(text.Text, size))
		}
		return letters, ""
	case kind == model.LegendLayer || kind == model.MaskLayer:
		return image.Lettering(place.Shape(strokefont.Draw(text.Text, text.Height.Value))), ""
	}
	// Letters of another width could join or part nets.
	return letters, "a stand-in font cannot safely take its place there"
}
