package gerber

import (
	"testing"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func TestATextWithoutABoxIsDrawnAtItsHeightButNotInCopper(t *testing.T) {
	r := &reader{design: &design{layers: []model.LayerRow{
		{Layer: "SILK", Kind: model.LegendLayer},
		{Layer: "TOP", Kind: model.CopperLayer, IsCopper: model.Some(true)},
	}}}
	text := model.TextRow{Layer: "SILK", Text: "H", Height: model.Some(6.8), Mirror: model.Some(true)}
	text.SetAt(geom.Point{X: 10, Y: 20})
	letters, obstacle := r.standIn(&text, newTextBoxes(nil), &artwork.Image{})
	// At this height an H is 4.8 wide.
	got := letters.Shape.Bounds()
	miss := got.Min.Distance(geom.Point{X: 5.2, Y: 20}) + got.Max.Distance(geom.Point{X: 10, Y: 26.8})
	if obstacle != "" || miss > 1e-6 {
		t.Errorf("got %v, %q", got, obstacle)
	}
	text.Layer = "TOP"
	if _, obstacle := r.standIn(&text, newTextBoxes(nil), &artwork.Image{}); obstacle == "" {
		t.Error("it is drawn in copper")
	}
}
