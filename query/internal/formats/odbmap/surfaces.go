package odbmap

import (
	"math"
	"slices"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
)

// areaOf returns what the surfaces of a profile cover, or else the loops of its lines. It is nil for no area.
func (m *mapper) areaOf(profile *odb.Features) (area geom.Shape) {
	m.about(profile.Source)
	var edges []geom.Path
	for i := range profile.Features {
		switch f := &profile.Features[i]; {
		case f.Kind == odb.Surface && f.IsNegative:
			area = m.work.Without(area, m.surface(f.Polygons, f.Line))
		case f.Kind == odb.Surface:
			area = append(area, m.outlineOf(f)...)
		case isStroke(f):
			edges = append(edges, m.edgeOf(f))
		}
	}
	if area == nil {
		area = chained(edges)
	}
	if len(area) > 1 {
		area = m.work.Merged(area)
	}
	if m.work.Area(area) == 0 {
		return nil
	}
	return area
}

// outlineOf is surface for a profile, whose cutouts may cross its edge.
func (m *mapper) outlineOf(f *odb.Feature) (area geom.Shape) {
	for _, part := range m.surface(f.Polygons, f.Line) {
		pierced, err := m.work.Pierced(part.Paths[0], part.Paths[1:])
		if err != nil {
			m.design.Note(strayHole, f.Line)
			pierced = geom.Shape{part}
		}
		area = append(area, pierced...)
	}
	return area
}

func isStroke(f *odb.Feature) bool { return f.Kind == odb.Line || f.Kind == odb.Arc }

// surface returns a part for each island, with its holes.
func (m *mapper) surface(polygons []odb.Polygon, line int) (shape geom.Shape) {
	var rings []geom.Path
	var isHole []bool
	islands := 0
	for _, polygon := range polygons {
		ring := m.ringOf(polygon, line)
		if ring == nil {
			continue
		}
		rings = append(rings, ring)
		isHole = append(isHole, polygon.IsHole)
		if !polygon.IsHole {
			islands++
		}
	}
	// partOf has the part of each island.
	partOf := make([]int, len(rings))
	for i, ring := range rings {
		partOf[i] = len(shape) - 1
		if !isHole[i] {
			partOf[i]++
			shape = append(shape, geom.ShapePart{Paths: []geom.Path{ring}, Filled: true})
		}
	}
	if islands == len(rings) {
		return shape
	}
	if islands != 1 {
		// A hole need not follow its own island directly.
		for i, outer := range geom.Enclosers(rings) {
			if isHole[i] && outer != geom.NoEncloser && !isHole[outer] {
				partOf[i] = partOf[outer]
			}
		}
	}
	for i, ring := range rings {
		if isHole[i] && shape == nil {
			m.design.Note(strayHole, line)
		} else if isHole[i] {
			part := &shape[max(0, partOf[i])]
			part.Paths = append(part.Paths, ring)
		}
	}
	return m.withHolesMerged(shape, line)
}

func (m *mapper) withHolesMerged(shape geom.Shape, line int) (merged geom.Shape) {
	for _, part := range shape {
		m.work.Step()
		pieces, err := part.MergeHoles()
		if err != nil {
			m.design.Note(strayHole, line)
			pieces = geom.Shape{part}
		}
		merged = append(merged, pieces...)
	}
	return merged
}

// ringOf returns nil for a polygon that has no area.
func (m *mapper) ringOf(polygon odb.Polygon, line int) geom.Path {
	ring := make(geom.Path, 0, len(polygon.Vertices))
	for i, v := range polygon.Vertices {
		vertex := geom.Vertex{Point: geom.Point(v.Point)}
		if i > 0 {
			vertex = m.edgeTo(ring[len(ring)-1].Point, v, line)
		}
		if i == 0 || vertex.Turn != geom.Straight || vertex.Point != ring[len(ring)-1].Point {
			ring = append(ring, vertex)
		}
	}
	const closedTriangle = 4
	if len(ring) < closedTriangle && !slices.ContainsFunc(ring, func(v geom.Vertex) bool { return v.Turn != 0 }) {
		return nil
	}
	return ring
}

// edgeOf returns the centre line of a line or an arc.
func (m *mapper) edgeOf(f *odb.Feature) geom.Path {
	start := geom.Point(f.Start)
	return geom.Path{{Point: start}, m.edgeTo(start, odb.Vertex{Point: f.End, Center: f.Center, Turn: f.Turn}, f.Line)}
}

func (m *mapper) edgeTo(from geom.Point, to odb.Vertex, line int) geom.Vertex {
	const minRadius, maxUnevenness = 1e-5, 0.05
	vertex := geom.Vertex{Point: geom.Point(to.Point)}
	center := geom.Point(to.Center)
	if to.Turn == odb.Straight || from.Distance(center) < minRadius {
		return vertex
	}
	if math.Abs(from.Distance(center)-vertex.Distance(center)) > maxUnevenness {
		m.design.Note(unevenArc, line)
	}
	vertex.Turn = geom.Turn(to.Turn)
	vertex.Center = geom.EvenCenter(from, vertex.Point, center)
	return vertex
}
