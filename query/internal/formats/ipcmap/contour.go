package ipcmap

import (
	"cmp"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
)

func (s shaper) contour(f *ipc.Contour) solid {
	if f.Polygon == nil {
		return solid{}
	}
	return solid{
		kind:  "contour",
		shape: s.withCutouts(f.Polygon, f.Cutout),
		xform: f.Xform,
		pen:   cmp.Or(f.Polygon.LineDescGroup, f.LineDescGroup),
		fill:  cmp.Or(f.Polygon.FillDescGroup, f.FillDescGroup),
	}
}

// withCutouts fills a polygon. A cutout in a cutout is an island, unless it says that it is void (clause 3.5.6.1).
func (s shaper) withCutouts(polygon *ipc.Polygon, cutouts []*ipc.Cutout) geom.Shape {
	shape := geom.Region(s.ruler.polygon(polygon))
	rings := s.ruler.cutouts(polygon, cutouts)
	enclosers := geom.Enclosers(rings)
	// partIn has the part that fills the inside of each ring, or open.
	const open = -1
	partIn := make([]int, len(rings))
	for _, i := range outermostFirst(enclosers) {
		around := 0
		if enclosers[i] != geom.NoEncloser {
			around = partIn[enclosers[i]]
		}
		partIn[i] = open
		if around != open {
			shape[around].Paths = append(shape[around].Paths, rings[i])
		} else if s.dictionary.fill(cutouts[i].FillDescGroup, s.ruler).property != ipc.FillPropertyVoid {
			partIn[i] = len(shape)
			shape = append(shape, geom.Region(rings[i])...)
		}
	}
	if len(rings) < 2 {
		return shape
	}
	var merged geom.Shape
	for _, part := range shape {
		pieces, err := part.MergeHoles()
		if err != nil {
			s.ledger.note(tangledCutouts, polygon)
			return shape
		}
		merged = append(merged, pieces...)
	}
	return merged
}

// outermostFirst orders rings so that each comes after the one that it lies in.
func outermostFirst(enclosers []int) []int {
	order := make([]int, len(enclosers))
	depths := make([]int, len(enclosers))
	for i := range enclosers {
		order[i] = i
		for outer := enclosers[i]; outer != geom.NoEncloser; outer = enclosers[outer] {
			depths[i]++
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return depths[i] - depths[j] })
	return order
}
