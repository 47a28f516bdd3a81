package diff

import (
	"fmt"
	"math"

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
	for _, part := range to {
		for _, path := range part.Paths {
			edges = append(edges, geom.Stroke(path, 0)...)
		}
	}
	target := geom.Prepare(edges)
	for _, part := range from {
		for _, path := range part.Paths {
			points := path.Flatten(geom.Tolerance)
			for i, p := range points {
				for _, probe := range []geom.Point{p, p.Add(points[max(0, i-1)]).Times(0.5)} {
					furthest = max(furthest, distanceTo(target, probe, furthest))
				}
			}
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
