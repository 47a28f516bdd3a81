package copper

import (
	"slices"

	"github.com/boardql/boardql/internal/disjoint"
	"github.com/boardql/boardql/query/internal/geom"
)

// maxClusterVertices is the size up to which a cluster and what is near it get an overlay of their own. Larger ones
// share one, since they may all be near the same plane.
const maxClusterVertices = 64

// clustersOf returns the parts of an area in groups whose boxes are apart from those of all other groups.
func clustersOf(work *geom.Work, area geom.Shape) (clusters [][]int, boxes []geom.Box) {
	const rounding = 2e-6
	boxes = make([]geom.Box, len(area))
	for i := range area {
		work.Step()
		boxes[i] = area[i : i+1].Bounds()
	}
	sets := disjoint.New(len(area))
	geom.NewIndex(boxes).Pairs(rounding, func(i, j int) {
		work.Step()
		sets.Join(i, j)
	})
	for i, number := range sets.Numbers() {
		if number == len(clusters) {
			clusters = append(clusters, nil)
		}
		clusters[number] = append(clusters[number], i)
	}
	return clusters, boxes
}

// without takes from an area the figures that are near it and that have a twin, or else those that have none.
// With twins, the area must be a result of this function, and so needs no overlay where none is near.
func (f *figures) without(work *geom.Work, area geom.Shape, twins bool) geom.Shape {
	var subtractor geom.Subtractor
	var own, cuts, sharedOwn, sharedCuts geom.Shape
	var near []int
	left := make(geom.Shape, 0, len(area))
	isShared := make([]bool, len(f.parts))
	clusters, boxes := clustersOf(work, area)
	for _, cluster := range clusters {
		own = own[:0]
		near = near[:0]
		for _, i := range cluster {
			var isCovered bool
			if near, isCovered = f.appendNear(work, near, boxes[i], twins); !isCovered {
				own = append(own, area[i])
			}
		}
		slices.Sort(near)
		near = slices.Compact(near)
		cuts = cuts[:0]
		for _, n := range near {
			cuts = append(cuts, f.parts[n])
		}
		switch {
		case len(own) == 0 || twins && len(near) == 0:
			left = append(left, own...)
		case isSmall(own) && isSmall(cuts):
			left = append(left, subtractor.Without(work, own, cuts)...)
		default:
			sharedOwn = append(sharedOwn, own...)
			for _, n := range near {
				if !isShared[n] {
					isShared[n] = true
					sharedCuts = append(sharedCuts, f.parts[n])
				}
			}
		}
	}
	return append(left, work.Without(sharedOwn, sharedCuts)...)
}

// appendNear appends the figures, with or without twins, that may reach into a box, unless a pour covers all of it.
func (f *figures) appendNear(work *geom.Work, near []int, box geom.Box, twins bool) (_ []int, isCovered bool) {
	const rounding = 1e-3
	before := len(near)
	f.index.Search(box, func(n int) {
		work.Step()
		if f.hasTwin[n] != twins || isCovered {
			return
		}
		if pour := f.pour(work, n, box); pour != nil && !pour.MayReach(box.Grown(rounding)) {
			isCovered = pour.Encloses(box.Center())
		} else {
			near = append(near, n)
		}
	})
	if isCovered {
		return near[:before], true
	}
	return near, false
}

// pour returns a figure for measuring, if it is an area that is much larger than a box.
func (f *figures) pour(work *geom.Work, n int, box geom.Box) *geom.Prepared {
	const minRatio = 4
	size := func(b geom.Box) float64 { return b.Min.Distance(b.Max) }
	if !f.parts[n].Filled || size(f.boxes[n]) < minRatio*size(box) {
		return nil
	}
	if f.pours[n] == nil {
		f.pours[n] = work.Prepare(f.parts[n : n+1])
	}
	return f.pours[n]
}

// isSmall does not count all the vertices of a large shape, which many clusters may be near.
func isSmall(s geom.Shape) bool {
	isLarge := func(part geom.ShapePart) bool { return len(part.Paths) > maxClusterVertices }
	return len(s) <= maxClusterVertices && !slices.ContainsFunc(s, isLarge) && s.Vertices() <= maxClusterVertices
}
