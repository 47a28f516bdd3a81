package odb

import (
	"math"
	"slices"
)

// polygons reads the records up to the one that ends a surface or a contour.
func (s *scanner) polygons(end string) (polygons []Polygon) {
	// The polygons are cut from one list when it has stopped growing.
	var vertices []Vertex
	var starts []int
	isOpen := false
	for s.nextRecord() {
		switch {
		case s.record == "OS" && isOpen:
			vertices = append(vertices, Vertex{Point: s.point()})
		case s.record == "OC" && isOpen:
			vertices = append(vertices, Vertex{Point: s.point(), Center: s.point(), Turn: s.turn()})
		case s.record == "OB" && !isOpen:
			isOpen = true
			starts = append(starts, len(vertices))
			vertices = append(vertices, Vertex{Point: s.point()})
			polygons = append(polygons, Polygon{IsHole: s.either("H", "I")})
		case s.record == "OE" && isOpen:
			isOpen = false
			vertices = s.closed(vertices, vertices[starts[len(starts)-1]].Point)
		case s.record == end && !isOpen:
			starts = append(starts, len(vertices))
			for i := range polygons {
				polygons[i].Vertices = slices.Clip(vertices[starts[i]:starts[i+1]])
			}
			return polygons
		default:
			s.fail("a polygon or a surface is not begun or not ended before this record", exportAgain)
		}
		s.vertices++
		s.limit(s.vertices, MaxVertices, "vertices")
	}
	s.fail("the file ends inside a surface, so it is cut short", exportAgain)
	return nil
}

// closed makes the last polygon end where it began.
func (s *scanner) closed(vertices []Vertex, start Point) []Vertex {
	const roundingError = 0.001
	last := &vertices[len(vertices)-1]
	if math.Hypot(last.X-start.X, last.Y-start.Y) <= roundingError {
		last.Point = start
		return vertices
	}
	s.tally.Note(openPolygon, "", s.line)
	return append(vertices, Vertex{Point: start})
}
