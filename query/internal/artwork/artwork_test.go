package artwork

import (
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// imageOf draws shapes on the one layer of a board of 10 x 10 mm.
func imageOf(t *testing.T, layer model.LayerRow, shapes ...model.ShapeRow) *Image {
	t.Helper()
	board := model.BoardRow{Kind: model.PlainBoard, Geom: geom.Rect(10, 10)}
	images, err := Draw(t.Context(), &Source{Board: board, Layers: []model.LayerRow{layer}, Shapes: shapes})
	if err != nil {
		t.Fatal(err)
	}
	return images[layer.Layer]
}

func TestMarksAreOrderedAndTurnedTheRightWay(t *testing.T) {
	paint := model.ShapeRow{Geom: geom.Rect(2, 2), DrawOrder: model.Some[int64](1)}
	erase := model.ShapeRow{Geom: geom.Rect(1, 1), DrawOrder: model.Some[int64](2), Polarity: model.Negative}
	for want, layer := range map[string]model.LayerRow{
		"+-":  {Kind: model.MaskLayer, Polarity: model.Negative},
		"+-+": {Kind: model.LegendLayer, Polarity: model.Negative},
	} {
		got := ""
		for _, m := range imageOf(t, layer, erase, paint).Marks {
			if m.Erases {
				got += "-"
			} else {
				got += "+"
			}
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", layer.Kind, got, want)
		}
	}
}

func TestANegativeLayerCoversOnlyItsOwnProfileAndNothingIfItIsEmpty(t *testing.T) {
	for want, profile := range map[float64]geom.Shape{100: nil, 40: geom.Rect(4, 20)} {
		layer := model.LayerRow{Polarity: model.Negative, Profile: profile}
		if got := imageOf(t, layer, model.ShapeRow{Geom: geom.Rect(1, 1)}).Marks[0].Shape.FilledArea(); got != want {
			t.Errorf("got %g, want %g", got, want)
		}
		if got := imageOf(t, layer).Marks; len(got) > 0 {
			t.Errorf("without artwork it has %v", got)
		}
	}
}
