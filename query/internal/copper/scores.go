package copper

import "github.com/boardql/boardql/query/internal/geom"

// ScoreLines returns the paths of the blade for a drawn V-cut, whose width means nothing (IPC-2581, clause 8.1.1.12).
func ScoreLines(drawn geom.Shape) (lines []geom.Shape) {
	for _, part := range drawn {
		if part.Filled {
			lines = append(lines, axisOf(part))
		} else if part.Paths[0].Length() > 0 {
			lines = append(lines, geom.Stroke(part.Paths[0], 0))
		}
	}
	return lines
}

// axisOf returns the middle line of a thin area, such as a stroke with square ends.
func axisOf(part geom.ShapePart) geom.Shape {
	center, _, length := geom.Shape{part}.Extent()
	var longest geom.Point
	points := part.Paths[0].Flatten(geom.Tolerance)
	for i := 1; i < len(points); i++ {
		if side := points[i].Sub(points[i-1]); side.Distance(geom.Point{}) > longest.Distance(geom.Point{}) {
			longest = side
		}
	}
	if longest == (geom.Point{}) {
		return geom.Disc(center, 0)
	}
	half := longest.Times(length / 2 / longest.Distance(geom.Point{}))
	return geom.Stroke(geom.PathOf(center.Sub(half), center.Add(half)), 0)
}
