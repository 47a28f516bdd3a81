package diff

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/boardql/boardql/query/internal/geom"
)

func (c *comparison) outline(before, after geom.Shape) {
	if gap := max(strays(before, after), strays(after, before)); gap > c.tolerance+geom.Tolerance {
		describe := func(s geom.Shape) string {
			area, _ := s.Area()
			size := s.Bounds().Size()
			return fmt.Sprintf("%s x %s mm, %.2f mm²", number(size.X), number(size.Y), area)
		}
		c.add("outline", "changed", fmt.Sprintf("edge, by up to %.3f mm", gap), describe(before), describe(after))
	}
}

// strays returns how far the edge of one shape gets from that of another, at its vertices and between them.
func strays(from, to geom.Shape) (furthest float64) {
	var edges geom.Shape
	var boxes []geom.Box
	for _, part := range to {
		for _, path := range part.Paths {
			line := geom.Stroke(path, 0)
			edges = append(edges, line...)
			boxes = append(boxes, line.Bounds())
		}
	}
	rings := geom.NewIndex(boxes)
	target := sync.OnceValue(func() *geom.Prepared { return geom.Prepare(edges) })
	for _, part := range from {
		for _, path := range part.Paths {
			// A ring that has only moved, and no further than is already known, need not be followed.
			hasCopy := false
			start, reach := path[0].Point, furthest+geom.Tolerance
			rings.Search(geom.Box{Min: start, Max: start}.Grown(reach), func(i int) {
				hasCopy = hasCopy || isMovedCopy(path, edges[i].Paths[0], reach)
			})
			if !hasCopy {
				furthest = furthestOf(path, target(), furthest)
			}
		}
	}
	return furthest
}

// isMovedCopy reports whether a path is another, moved by no more than a distance.
func isMovedCopy(path, other geom.Path, reach float64) bool {
	const rounding = 2e-6
	step := other[0].Sub(path[0].Point)
	return step.Distance(geom.Point{}) <= reach && slices.EqualFunc(path, other, func(v, w geom.Vertex) bool {
		return v.Turn == w.Turn && v.Add(step).Distance(w.Point) <= rounding &&
			(v.Turn == geom.Straight || v.Center.Add(step).Distance(w.Center) <= rounding)
	})
}

// furthestOf returns how far a path gets from a target, or a known distance if that is more.
func furthestOf(path geom.Path, target *geom.Prepared, furthest float64) float64 {
	points := path.Flatten(geom.Tolerance)
	for i, p := range points {
		for _, probe := range []geom.Point{p, p.Add(points[max(0, i-1)]).Times(0.5)} {
			furthest = max(furthest, distanceTo(target, probe, furthest))
		}
	}
	return furthest
}

// distanceTo first looks within a likely distance, which is far quicker.
func distanceTo(target *geom.Prepared, from geom.Point, likely float64) float64 {
	probe := geom.Prepare(geom.Disc(from, 0))
	distance, _ := target.Closest(probe, likely+geom.Tolerance)
	if math.IsInf(distance, 1) {
		distance, _ = target.Closest(probe, math.Inf(1))
	}
	return distance
}
