package kicadmap

import (
	"math"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file turns the file's points and curves into paths, whose Y points up.

// nanometre is the unit of KiCad's coordinates.
const nanometre = 1e-6

// pointOf subtracts from 0, since a negation would give -0.
func pointOf(p kicad.Point) geom.Point { return geom.Point{X: p.X, Y: 0 - p.Y} }

func sizeOf(size kicad.Point) geom.Point { return geom.Point(size) }

// arcThrough returns the edge from one point to another by way of a third.
func arcThrough(from, mid, to geom.Point) geom.Vertex {
	first, second := mid.Sub(from), to.Sub(mid)
	chord := from.Distance(to)
	if chord < nanometre && from.Distance(mid) > 2*nanometre {
		return geom.Vertex{Point: from, Center: from.Add(first.Times(0.5)), Turn: geom.Clockwise}
	}
	cross := first.X*second.Y - first.Y*second.X
	if chord < nanometre || math.Abs(cross) < nanometre*chord {
		return geom.Vertex{Point: to}
	}
	bend := math.Atan2(cross, first.X*second.X+first.Y*second.Y)
	return geom.Bulge(from, to, 2*bend*180/math.Pi)
}

func arcPath(start, mid, end kicad.Point) geom.Path {
	from := pointOf(start)
	return geom.Path{{Point: from}, arcThrough(from, pointOf(mid), pointOf(end))}
}

// ringOf returns a closed path, or nil for a polygon without points.
func ringOf(polygon kicad.Polygon) geom.Path {
	if len(polygon) == 0 {
		return nil
	}
	ring := make(geom.Path, 0, len(polygon)+1)
	for i, vertex := range polygon {
		edge := geom.Vertex{Point: pointOf(vertex.Point)}
		if i > 0 && vertex.Mid.Present {
			edge = arcThrough(ring[len(ring)-1].Point, pointOf(vertex.Mid.Value), edge.Point)
		}
		ring = append(ring, edge)
	}
	if ring[0].Point != ring[len(ring)-1].Point {
		ring = append(ring, geom.Vertex{Point: ring[0].Point})
	}
	return ring
}

// enclosesArea reports whether a closed path has enough edges to.
func enclosesArea(ring geom.Path) bool {
	const triangle = 4
	for _, vertex := range ring {
		if vertex.Turn != geom.Straight {
			return true
		}
	}
	return len(ring) >= triangle
}

// regionOf fills a polygon, less the ones after it. It returns nil if that has no area.
func regionOf(polygons ...kicad.Polygon) geom.Shape {
	var rings []geom.Path
	for i, polygon := range polygons {
		if ring := ringOf(polygon); enclosesArea(ring) {
			rings = append(rings, ring)
		} else if i == 0 {
			return nil
		}
	}
	if rings == nil {
		return nil
	}
	return geom.Region(rings...)
}

// curvePath follows a cubic Bézier curve with chords.
func curvePath(controls kicad.Polygon) geom.Path {
	const cubic, tolerance, maxChords = 4, 0.001, 512
	if len(controls) != cubic {
		return nil
	}
	var p [cubic]geom.Point
	for i := range p {
		p[i] = pointOf(controls[i].Point)
	}
	// A chord strays by at most an eighth of the second derivative times the square of its step.
	bend := 6 * max(p[0].Add(p[2]).Distance(p[1].Times(2)), p[1].Add(p[3]).Distance(p[2].Times(2)))
	chords := int(min(maxChords, 1+math.Sqrt(bend/8/tolerance)))
	path := make(geom.Path, chords+1)
	for i := range path {
		t := float64(i) / float64(chords)
		u := 1 - t
		path[i].Point = p[0].Times(u * u * u).Add(p[1].Times(3 * u * u * t)).
			Add(p[2].Times(3 * u * t * t)).Add(p[3].Times(t * t * t))
	}
	return path
}

var allCorners = model.Corners{true, true, true, true}

func roundedRect(size geom.Point, radius float64) geom.Shape {
	return model.CorneredPad(size, radius, geom.CounterClockwise, allCorners)
}

// rectPath returns the edge of a drawn rectangle.
func rectPath(g *kicad.Graphic) geom.Path {
	start, end := pointOf(g.Start), pointOf(g.End)
	size := geom.Point{X: math.Abs(end.X - start.X), Y: math.Abs(end.Y - start.Y)}
	return geom.Move(start.Add(end).Times(0.5)).Path(roundedRect(size, g.Radius)[0].Paths[0])
}

// pathOf returns the centre line of a graphic's stroke, in its owner's frame. It is nil if the graphic has no points.
func pathOf(g *kicad.Graphic) geom.Path {
	start, end := pointOf(g.Start), pointOf(g.End)
	switch g.Kind {
	case kicad.RectGraphic:
		return rectPath(g)
	case kicad.CircleGraphic:
		if start == end {
			return geom.PathOf(start)
		}
		return geom.CirclePath(start, start.Distance(end))
	case kicad.ArcGraphic:
		return arcPath(g.Start, g.Mid, g.End)
	case kicad.PolygonGraphic:
		return ringOf(g.Points)
	case kicad.CurveGraphic:
		return curvePath(g.Points)
	default:
		return geom.PathOf(start, end)
	}
}

// isClosed reports whether a kind of graphic can be filled.
func isClosed(g *kicad.Graphic) bool {
	return g.Kind == kicad.RectGraphic || g.Kind == kicad.CircleGraphic || g.Kind == kicad.PolygonGraphic
}

func isSolid(g *kicad.Graphic, path geom.Path) bool {
	return g.Fill == kicad.SolidFill && isClosed(g) && enclosesArea(path)
}

// solidOf returns a filled graphic with its stroke. Only that of a polygon is a second part.
func solidOf(g *kicad.Graphic, path geom.Path, width float64) geom.Shape {
	start, end := pointOf(g.Start), pointOf(g.End)
	switch {
	case g.Kind == kicad.CircleGraphic:
		return geom.Disc(start, 2*start.Distance(end)+width)
	case width <= 0:
		return geom.Region(path)
	case g.Kind == kicad.RectGraphic:
		size := geom.Point{X: math.Abs(end.X - start.X), Y: math.Abs(end.Y - start.Y)}
		radius := min(g.Radius, size.X/2, size.Y/2) + width/2
		grown := roundedRect(size.Add(geom.Point{X: width, Y: width}), radius)
		return geom.Move(start.Add(end).Times(0.5)).Shape(grown)
	}
	return append(geom.Region(path), geom.Stroke(path, width)...)
}
