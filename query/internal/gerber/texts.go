package gerber

import (
	"fmt"
	"math"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/strokefont"
)

// textBoxes finds the shape that shows how far a text without glyphs reaches, and how it is drawn.
type textBoxes struct {
	rows  []model.ShapeRow
	index *geom.Index
	taken []bool
}

func newTextBoxes(rows []model.ShapeRow) *textBoxes {
	bounds := make([]geom.Box, len(rows))
	for i := range rows {
		bounds[i] = rows[i].Geom.Bounds()
	}
	return &textBoxes{rows: rows, index: geom.NewIndex(bounds), taken: make([]bool, len(rows))}
}

// take returns the first unused box that starts where a text does and has its height, and that box's size.
func (t *textBoxes) take(text *model.TextRow, place geom.Transform) (box *model.ShapeRow, size geom.Point) {
	const rounding = 0.001
	first := len(t.rows)
	t.index.Search(geom.Box{Min: text.At(), Max: text.At()}.Grown(rounding), func(i int) {
		if i > first || t.taken[i] || t.rows[i].Layer != text.Layer {
			return
		}
		local := place.Inverse().Shape(t.rows[i].Geom).Bounds()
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

// readTexts takes the texts that have no glyphs in the file. Each is a fault, or is drawn in the stand-in font.
func (r *reader) readTexts(b *board, texts []model.TextRow, boxes *textBoxes) {
	for i := range texts {
		text := &texts[i]
		// On a layer of scores or plated edges, a text is a label for the fab.
		if isCourseLayer(r.design.layerNamed(text.Layer)) {
			continue
		}
		fault := fmt.Sprintf("the text %q%s has no glyphs in the file", text.Text, where(text.X, text.Y))
		letters, obstacle := r.standIn(text, boxes)
		switch {
		case obstacle != "":
			b.fault(text.Layer, fault+", and "+obstacle)
		case r.options.StandInFont:
			b.add(text.Layer, letters)
			b.standIns[text.Layer] = append(b.standIns[text.Layer], fmt.Sprintf("%q", text.Text))
		default:
			b.fault(text.Layer, fault+"; --stand-in-font draws it in a plain font")
		}
	}
}

// standIn draws a text in the stand-in font, or says why it cannot.
func (r *reader) standIn(text *model.TextRow, boxes *textBoxes) (letters object, obstacle string) {
	place := geom.Place(text.At(), text.Rotation.Value, text.Mirror.Value)
	box, size := boxes.take(text, place)
	layer := r.design.layerNamed(text.Layer)
	kind := coatings[layer.Function]
	switch missing := strokefont.Missing(text.Text); {
	case missing != nil:
		return letters, fmt.Sprintf("the stand-in font lacks %q", string(missing))
	case !text.X.Present || text.Height.Value <= 0 || box != nil && size.X <= 0:
		return letters, "no size or no place"
	case box != nil:
		return object{
			shape:    place.Shape(strokefont.Fit(text.Text, size)),
			net:      box.Net,
			function: functionOfText(box.Net),
			order:    box.DrawOrder.Value,
			erases:   box.Polarity == model.Negative,
		}, ""
	case kind == "Legend" || kind == "Soldermask":
		return object{shape: place.Shape(strokefont.Draw(text.Text, text.Height.Value)), order: math.MaxInt64}, ""
	}
	// Letters of another width could join or part nets.
	return letters, "a stand-in font cannot safely take its place there"
}

func functionOfText(net string) string {
	if net == "" {
		return "NonConductor"
	}
	return "Conductor"
}
