package render

import (
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// composerOf has one pad, one via and one clearance on the layer L of the board b.
func composerOf() (*composer, copyOf) {
	here := where{"b", "L"}
	pieces := []piece{{isLand: true}, {}, {erases: true}}
	from := &source{pieces: cache[piece]{here: pieces}, texts: cache[model.TextRow]{here: nil}}
	return &composer{scene: &Scene{}, source: from}, copyOf{board: "b", place: geom.Move(geom.Point{})}
}

// strokes gives a sheet's marks as + where it paints and - where it erases.
func strokes(s *sheet) (signs string) {
	for _, m := range s.marks {
		if m.erase {
			signs += "-"
		} else {
			signs += "+"
		}
	}
	return signs
}

func TestANegativeLayerStartsAsTheBoardAndIsErased(t *testing.T) {
	for _, c := range []struct {
		polarity       model.Polarity
		artwork, lands string
	}{
		{model.Positive, "++-", "+"},
		{model.Negative, "+--+", ""},
	} {
		composer, one := composerOf()
		layer := model.LayerRow{Layer: "L", Polarity: c.polarity}
		var artwork, lands sheet
		composer.artwork(&artwork, one, layer)
		composer.lands(&lands, one, layer)
		if strokes(&artwork) != c.artwork || strokes(&lands) != c.lands {
			t.Errorf("%s: got %s, and the lands %s", c.polarity, strokes(&artwork), strokes(&lands))
		}
	}
}

func TestANegativeLayerCoversOnlyItsOwnProfile(t *testing.T) {
	composer, one := composerOf()
	one.row = model.BoardRow{Kind: model.PlainBoard, Geom: geom.Rect(10, 10)}
	for want, profile := range map[float64]geom.Shape{100: nil, 40: geom.Rect(4, 20)} {
		var artwork sheet
		composer.artwork(&artwork, one, model.LayerRow{Layer: "L", Polarity: model.Negative, Profile: profile})
		if got := artwork.marks[0].shape.FilledArea(); got != want {
			t.Errorf("got %g, want %g", got, want)
		}
	}
}
