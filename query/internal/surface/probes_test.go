package surface

import (
	"slices"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
)

func TestSpread(t *testing.T) {
	at := func(net string, x float64) Target { return Target{net, geom.Point{X: x}} }
	for _, c := range []struct {
		name    string
		targets []Target
		want    []bool
	}{
		{"exactly the spacing apart", []Target{at("A", 0), at("B", 2)}, []bool{true, true}},
		{"too close", []Target{at("A", 0), at("B", 1.9)}, []bool{true, false}},
		{"no choice goes first", []Target{at("A", 0), at("B", 1), at("A", 9)}, []bool{false, true, true}},
		{
			"a probe makes way",
			[]Target{at("A", 0), at("A", 9), at("B", 1), at("B", -1)},
			[]bool{false, true, true, false},
		},
		{
			"a probe that cannot make way stays",
			[]Target{at("A", 0), at("A", 0.1), at("B", 1), at("B", -1)},
			[]bool{true, false, false, false},
		},
	} {
		if got := Spread(nil, c.targets, 2); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}
