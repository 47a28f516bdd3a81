package render

import (
	"testing"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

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

func TestLandsAreThePadsLessWhatErasesThem(t *testing.T) {
	here := where{"b", "L"}
	eraser := artwork.Mark{Kind: artwork.Shape, Erases: true}
	marks := []artwork.Mark{eraser, {Kind: artwork.Pad}, {Kind: artwork.Via}, eraser}
	from := &source{marks: cache[artwork.Mark]{here: marks}, texts: cache[model.TextRow]{here: nil}}
	c := &composer{scene: &Scene{}, source: from}
	one := copyOf{board: "b", place: geom.Move(geom.Point{})}
	var all, lands sheet
	c.artwork(t.Context(), &all, one, "L")
	c.lands(t.Context(), &lands, one, "L")
	if strokes(&all) != "-++-" || strokes(&lands) != "+-" {
		t.Errorf("got %s, and the lands %s", strokes(&all), strokes(&lands))
	}
}
