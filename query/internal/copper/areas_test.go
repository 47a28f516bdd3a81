package copper

import (
	"math"
	"testing"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// The board is a square of 20 mm about the origin, and each pad a disc of radius 1.
func TestAreaCountsEachPlaceOnceAndOnlyWithinTheOutline(t *testing.T) {
	type disc struct {
		x        float64
		negative bool
	}
	for name, c := range map[string]struct {
		polarity model.Polarity
		pads     []disc
		area     float64
	}{
		"two apart":          {model.Positive, []disc{{x: 0}, {x: 5}}, 2 * math.Pi},
		"two in one place":   {model.Positive, []disc{{x: 0}, {x: 0}}, math.Pi},
		"one across an edge": {model.Positive, []disc{{x: 10}}, math.Pi / 2},
		"one off the board":  {model.Positive, []disc{{x: 15}}, 0},
		"a plane":            {model.Negative, []disc{{x: 0}}, 400 - math.Pi},
		"copper on a plane":  {model.Negative, []disc{{x: 0}, {5, true}}, 400 - math.Pi},
	} {
		board := model.BoardRow{Geom: geom.Rect(20, 20)}
		layers := []model.LayerRow{{Layer: "top", Kind: model.CopperLayer, IsCopper: model.Some(true)}}
		layers[0].Polarity = c.polarity
		source := &artwork.Source{Board: board, Layers: layers}
		for _, pad := range c.pads {
			shape := geom.Disc(geom.Point{X: pad.x}, 2)
			row := model.PadRow{Layer: "top", Geom: shape, Negative: model.Some(pad.negative)}
			source.Pads = append(source.Pads, row)
		}
		images, err := artwork.Draw(t.Context(), source)
		if err != nil {
			t.Fatal(err)
		}
		layout, err := Build(t.Context(), &Source{Board: board, Layers: layers, Images: images})
		if err != nil {
			t.Fatal(err)
		}
		if areas, err := layout.Areas(t.Context()); err != nil || math.Abs(areas[0].Area-c.area) > 1e-4 {
			t.Errorf("%s: %v, %v", name, areas, err)
		}
	}
}
