package model

import (
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
)

func TestChainOutline(t *testing.T) {
	box := func(from, to float64) geom.Path {
		return geom.RectPath(geom.Point{X: from, Y: from}, geom.Point{X: to, Y: to})
	}
	halves := func(gap float64) []geom.Path {
		return []geom.Path{
			geom.PathOf(geom.Point{}, geom.Point{X: 10}, geom.Point{X: 10, Y: 10}),
			geom.PathOf(geom.Point{Y: gap}, geom.Point{Y: 10}, geom.Point{X: 10, Y: 10}),
		}
	}
	profile := geom.Region(box(0, 10))
	for name, c := range map[string]struct {
		profile      geom.Shape
		edges        []geom.Path
		area         float64
		added, stray bool
	}{
		"small gap":         {nil, halves(0.01), 100, true, false},
		"large gap":         {nil, halves(0.5), 0, false, true},
		"the profile again": {profile, halves(0), 100, false, false},
		"a cutout, twice":   {profile, []geom.Path{box(2, 4), box(2, 4)}, 96, true, false},
		"a frame":           {profile, []geom.Path{box(-5, 15)}, 100, false, true},
		"across the edge":   {profile, []geom.Path{box(8, 12)}, 100, false, true},
	} {
		got := ChainOutline(c.profile, c.edges)
		if geom.Round(measuredArea(t, got.Shape)) != c.area || got.Added != c.added || got.Stray != c.stray {
			t.Errorf("%s: area %g, added %v, stray %v", name, measuredArea(t, got.Shape), got.Added, got.Stray)
		}
	}
}
