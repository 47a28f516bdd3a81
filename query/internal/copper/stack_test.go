package copper

import (
	"testing"

	"github.com/boardql/boardql/query/internal/model"
)

// No format gives a backdrill a depth, so no case file can show this.
func TestACutReachesTheFoilsWhoseMiddlesAreWithinItsDepth(t *testing.T) {
	// The middles of the foils are 0.02, 0.25, 1.27 and 1.72 from the top, and 1.74, 1.51, 0.49 and 0.04 from below.
	s := newStack([]*Layer{{Name: "L1"}, {Name: "L2"}, {Name: "L3"}, {Name: "L4"}}, []model.StackupRow{
		{Layer: "L1", Thickness: model.Some(0.04)},
		{Layer: "D1", Thickness: model.Some(0.2)},
		{Layer: "L2", Thickness: model.Some(0.02)},
		{Layer: "D2", Thickness: model.Some(1.0)},
		{Layer: "L3", Thickness: model.Some(0.02)},
		{Layer: "D3", Thickness: model.Some(0.4)},
		{Layer: "L4", Thickness: model.Some(0.08)},
	}, model.Some(1.76))
	for _, c := range []struct {
		face        model.Side
		depth       float64
		top, bottom int
	}{
		{model.Top, 0.245, 0, 0},
		{model.Top, 0.255, 0, 1},
		{model.Top, 1.275, 0, 2},
		{model.Bottom, 0.485, 3, 3},
		{model.Bottom, 0.495, 2, 3},
		{model.Bottom, 1.505, 2, 3},
		{model.Bottom, 1.515, 1, 3},
		{model.Bottom, 2, 0, 3},
	} {
		if top, bottom, known := s.reached(c.face, model.Some(c.depth)); top != c.top || bottom != c.bottom || !known {
			t.Errorf("%+v: got %d to %d, known %v", c, top, bottom, known)
		}
	}
}
