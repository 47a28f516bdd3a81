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
			// A ring need not be followed if its like is no further away than is already known.
			hasLike := false
			start, reach := path[0].Point, furthest+geom.Tolerance
			rings.Search(geom.Box{Min: start, Max: start}.Grown(reach), func(i int) {
				other := edges[i].Paths[0]
				hasLike = hasLike || isMovedCopy(path, other, reach) || areNearCircles(path, other, reach)
			})
			if !hasLike {
				furthest = furthestOf(path, target(), furthest)
			}
		}
	}
	return furthest
}

// rounding is how far the grid of a store can put two points apart that should be one.
const rounding = 2e-6

// isMovedCopy reports whether a path is another, moved by no more than a distance.
func isMovedCopy(path, other geom.Path, reach float64) bool {
	step := other[0].Sub(path[0].Point)
	return step.Distance(geom.Point{}) <= reach && slices.EqualFunc(path, other, func(v, w geom.Vertex) bool {
		return v.Turn == w.Turn && v.Add(step).Distance(w.Point) <= rounding &&
			(v.Turn == geom.Straight || v.Center.Add(step).Distance(w.Center) <= rounding)
	})
}

// areNearCircles reports whether two rings are circles that are nowhere further apart than a distance.
func areNearCircles(ring, other geom.Path, reach float64) bool {
	center, radius, isCircle := asCircle(ring)
	otherCenter, otherRadius, isOtherCircle := asCircle(other)
	return isCircle && isOtherCircle && center.Distance(otherCenter)+math.Abs(radius-otherRadius) <= reach
}

// asCircle measures a ring whose edges are all arcs that turn one way about one centre.
func asCircle(ring geom.Path) (center geom.Point, radius float64, isCircle bool) {
	last := ring[len(ring)-1]
	radius = last.Distance(last.Center)
	return last.Center, radius, last.Turn != geom.Straight && !slices.ContainsFunc(ring[1:], func(v geom.Vertex) bool {
		isOnIt := v.Center.Distance(last.Center) <= rounding && math.Abs(v.Distance(v.Center)-radius) <= rounding
		return v.Turn != last.Turn || !isOnIt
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
