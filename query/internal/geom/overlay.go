package geom

import (
	"math"
	"slices"
	"strings"

	sf "github.com/peterstace/simplefeatures/geom"
)

// Text forms, and overlays with lines or points, go through simplefeatures with curves flattened.
// Its union of several areas can lose a face without an error, so areas are overlaid in combine.go.

func lineString(points []Point) sf.LineString {
	coordinates := make([]float64, 0, 2*len(points))
	for _, p := range points {
		coordinates = append(coordinates, p.X, p.Y)
	}
	return sf.NewLineString(sf.NewSequence(coordinates, sf.DimXY))
}

// planar returns a shape as one valid geometry.
func (w *Work) planar(s Shape) (sf.Geometry, error) {
	var pieces []sf.Geometry
	for _, part := range s {
		if !part.Filled && part.Width == 0 {
			pieces = append(pieces, thin(w.onGrid(part.Paths[0])))
		}
	}
	if areas := s.areas(); len(areas) > 0 {
		pieces = append(pieces, inLibraryForm(w.polygons(areas)))
	}
	if len(pieces) == 1 {
		return pieces[0], nil
	}
	return inLibrary(w, w.overlayBytes(pieces...), func() (sf.Geometry, error) { return sf.UnionMany(pieces) })
}

func (p polygon) inLibraryForm() sf.Polygon {
	lines := make([]sf.LineString, len(p))
	for i, ring := range p {
		lines[i] = lineString(ring)
	}
	return sf.NewPolygon(lines)
}

func inLibraryForm(polygons []polygon) sf.Geometry {
	if len(polygons) == 1 {
		return polygons[0].inLibraryForm().AsGeometry()
	}
	all := make([]sf.Polygon, len(polygons))
	for i, p := range polygons {
		all[i] = p.inLibraryForm()
	}
	return sf.NewMultiPolygon(all).AsGeometry()
}

func thin(points []Point) sf.Geometry {
	if len(points) == 1 {
		return sf.XY(points[0]).AsPoint().AsGeometry()
	}
	return lineString(points).AsGeometry()
}

func (p Path) straight() bool {
	return !slices.ContainsFunc(p, func(v Vertex) bool { return v.Turn != Straight })
}

func (s Shape) onlyAreas() bool {
	return !slices.ContainsFunc(s, func(p ShapePart) bool { return !p.Filled && p.Width == 0 })
}

// Intersection returns what two shapes have in common. For areas that only touch, that is lines or points.
func (w *Work) Intersection(a, b Shape) (Shape, error) {
	if a.onlyAreas() && b.onlyAreas() {
		if common := w.Common(a, b); len(common) > 0 {
			return common, nil
		}
	}
	common, err := overlay(w, a, b, sf.Intersection)
	return w.fromPlanar(common), err
}

// Difference returns a less b.
func (w *Work) Difference(a, b Shape) (Shape, error) {
	if a.onlyAreas() {
		return w.Without(a, b), nil
	}
	left, err := overlay(w, a, b, sf.Difference)
	return w.fromPlanar(left), err
}

// Union merges the parts of a shape that overlap.
func (w *Work) Union(s Shape) (Shape, error) {
	if s.onlyAreas() {
		return w.Merged(s), nil
	}
	merged, err := w.planar(s)
	return w.fromPlanar(merged), err
}

func (w *Work) fromPlanar(g sf.Geometry) Shape {
	path := func(line sf.LineString) Path {
		sequence := line.Coordinates()
		w.advance(sequence.Length())
		path := make(Path, sequence.Length())
		for i := range path {
			path[i].Point = Point(sequence.GetXY(i))
		}
		return path
	}
	shape := Shape{}
	for _, piece := range g.Dump() {
		w.Step()
		switch {
		case piece.IsEmpty():
		case piece.IsPoint():
			at, _ := piece.MustAsPoint().XY()
			shape = append(shape, Disc(Point(at), 0)...)
		case piece.IsLineString():
			shape = append(shape, Stroke(path(piece.MustAsLineString()), 0)...)
		case piece.IsPolygon():
			var rings []Path
			for _, ring := range piece.MustAsPolygon().DumpRings() {
				rings = append(rings, path(ring))
			}
			shape = append(shape, Region(rings...)...)
		}
	}
	return shape
}

// Centroid returns the centre of mass, or false for an empty shape.
func (w *Work) Centroid(s Shape) (Point, bool, error) {
	if len(s) == 1 && s[0].IsDisc() {
		return s[0].Paths[0][0].Point, true, nil
	}
	center, err := convert(w, s, sf.Geometry.Centroid)
	at, found := center.XY()
	return Point(at), found, err
}

// WKT returns the shape as well-known text.
func (w *Work) WKT(s Shape) (string, error) {
	const decimals = 6
	return convert(w, s, func(flat sf.Geometry) string { return flat.SnapToGrid(decimals).AsText() })
}

// WKB returns the shape as well-known binary.
func (w *Work) WKB(s Shape) ([]byte, error) { return w.appendWKB(nil, s) }

// FromWKT reads well-known text.
func (w *Work) FromWKT(text string) (Shape, error) {
	// The call may outlast the caller's bytes.
	text = strings.Clone(text)
	bytes := len(text) + strings.Count(text, ",")*libraryVertexBytes
	g, err := inLibrary(w, bytes, func() (sf.Geometry, error) { return sf.UnmarshalWKT(text) })
	return w.fromPlanar(g), err
}

// Extent returns the centre, width and length of the narrowest rectangle around a shape.
func (s Shape) Extent() (center Point, width, length float64) {
	var points []sf.Point
	for _, part := range s {
		for _, p := range part.Paths[0].Flatten(Tolerance) {
			points = append(points, sf.XY(p).AsPoint())
		}
	}
	// The flattened points give the direction; the exact shape gives the size.
	degrees := 0.0
	corners := sf.RotatedMinimumWidthBoundingRectangle(sf.NewMultiPoint(points).AsGeometry()).DumpCoordinates()
	if corners.Length() > 1 {
		side := corners.GetXY(1).Sub(corners.GetXY(0))
		degrees = math.Atan2(side.Y, side.X) * 180 / math.Pi
	}
	box := Place(Point{}, -degrees, false).Shape(s).Bounds()
	size := box.Size()
	return Place(Point{}, degrees, false).Point(box.Center()), min(size.X, size.Y), max(size.X, size.Y)
}
