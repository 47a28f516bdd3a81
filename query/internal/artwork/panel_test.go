package artwork

import (
	"testing"

	"github.com/boardql/boardql/query/internal/model"
)

func TestTurningABoardOverSwapsItsLayers(t *testing.T) {
	layers := []model.LayerRow{
		{Layer: "silk", Kind: model.LegendLayer, Side: model.Top},
		{Layer: "mask1", Kind: model.MaskLayer, Side: model.Top},
		{Layer: "L1", Kind: model.CopperLayer, Side: model.Top},
		{Layer: "L2", Kind: model.CopperLayer, Side: model.Internal},
		{Layer: "L3", Kind: model.CopperLayer, Side: model.Internal},
		{Layer: "L4", Kind: model.CopperLayer, Side: model.Bottom},
		{Layer: "mask4", Kind: model.MaskLayer, Side: model.Bottom},
		{Layer: "drill", Kind: model.DrillLayer},
	}
	for i, want := range []string{"", "mask4", "L4", "L3", "L2", "L1", "mask1", "drill"} {
		if got := Opposite(layers, layers[i]).Layer; got != want {
			t.Errorf("%s: got %q, want %q", layers[i].Layer, got, want)
		}
	}
}
