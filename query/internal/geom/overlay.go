package geom

import (
	"errors"
	"math"
	"slices"

	sf "github.com/peterstace/simplefeatures/geom"
)

// Overlays and text forms go through simplefeatures, with curves flattened.

func lineString(points []Point) sf.LineString {
	coordinates := make([]float64, 0, 2*len(points))
	for _, p := range points {
		coordinates = append(coordinates, p.X, p.Y)
	}
	return sf.NewLineString(sf.NewSequence(coordinates, sf.DimXY))
}

func (p Path) onGrid() []Point {
	points := p.Flatten(Tolerance)
	for i := range points {
		points[i] = points[i].Rounded()
	}
	return slices.Compact(points)
}

// planar returns a shape as one valid geometry.
func (s Shape) planar() (sf.Geometry, error) {
	var pieces []sf.Geometry
	for _, part := range s {
		if !part.Filled && part.Width == 0 {
			pieces = append(pieces, thin(part.Paths[0].onGrid()))
		}
		for _, region := range part.Regions() {
			// The outline of a stroke is valid as it is built, unless it is thin enough for the grid to fold it.
			polygon, err := region.polygon(part.Width > 10*Tolerance && part.Paths[0].straight())
			if err != nil {
				return sf.Geometry{}, err
			}
			pieces = append(pieces, polygon)
		}
	}
	if len(pieces) == 1 {
		return pieces[0], nil
	}
	return sf.UnionMany(pieces)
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

func (p Part) polygon(valid bool) (sf.Geometry, error) {
	rings, points := make([]sf.LineString, len(p.Paths)), make([][]Point, len(p.Paths))
	for i, path := range p.Paths {
		points[i] = path.onGrid()
		rings[i] = lineString(points[i])
	}
	if polygon := sf.NewPolygon(rings); valid || polygon.Validate() == nil {
		return polygon.AsGeometry(), nil
	}
	// Real rings touch and cross themselves and each other.
	filled := make([]sf.Geometry, len(points))
	for i, ring := range points {
		var err error
		filled[i], err = evenOdd(simpleLoops(ring))
		if err != nil {
			return sf.Geometry{}, err
		}
	}
	holes, err := sf.UnionMany(filled[1:])
	if err != nil {
		return sf.Geometry{}, err
	}
	return sf.Difference(filled[0], holes)
}

func evenOdd(loops [][]Point) (sf.Geometry, error) {
	switch len(loops) {
	case 0:
		return sf.Geometry{}, nil
	case 1:
		return sf.NewPolygon([]sf.LineString{lineString(loops[0])}).AsGeometry(), nil
	}
	first, err1 := evenOdd(loops[:len(loops)/2])
	second, err2 := evenOdd(loops[len(loops)/2:])
	if err := errors.Join(err1, err2); err != nil {
		return sf.Geometry{}, err
	}
	return sf.SymmetricDifference(first, second)
}

func overlay(a, b Shape, operation func(a, b sf.Geometry) (sf.Geometry, error)) (Shape, error) {
	first, err1 := a.planar()
	second, err2 := b.planar()
	if err := errors.Join(err1, err2); err != nil {
		return nil, err
	}
	result, err := operation(first, second)
	return fromPlanar(result), err
}

// Intersection returns what two shapes have in common.
func Intersection(a, b Shape) (Shape, error) { return overlay(a, b, sf.Intersection) }

// Difference returns a less b.
func Difference(a, b Shape) (Shape, error) { return overlay(a, b, sf.Difference) }

// Union merges the parts of a shape that overlap.
func Union(s Shape) (Shape, error) {
	merged, err := s.planar()
	return fromPlanar(merged), err
}

func contains(a, b Shape) (bool, error) {
	outer, err1 := a.planar()
	inner, err2 := b.planar()
	if err := errors.Join(err1, err2); err != nil {
		return false, err
	}
	return sf.Contains(outer, inner)
}

func fromPlanar(g sf.Geometry) Shape {
	path := func(line sf.LineString) Path {
		sequence := line.Coordinates()
		path := make(Path, sequence.Length())
		for i := range path {
			path[i].Point = Point(sequence.GetXY(i))
		}
		return path
	}
	shape := Shape{}
	for _, piece := range g.Dump() {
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
func (s Shape) Centroid() (Point, bool, error) {
	if len(s) == 1 && s[0].IsDisc() {
		return s[0].Paths[0][0].Point, true, nil
	}
	flat, err := s.planar()
	at, found := flat.Centroid().XY()
	return Point(at), found, err
}

// WKT returns the shape as well-known text.
func (s Shape) WKT() (string, error) {
	flat, err := s.planar()
	return flat.SnapToGrid(6).AsText(), err
}

// WKB returns the shape as well-known binary.
func (s Shape) WKB() ([]byte, error) {
	flat, err := s.planar()
	return flat.AsBinary(), err
}

// FromWKT reads well-known text.
func FromWKT(text string) (Shape, error) {
	g, err := sf.UnmarshalWKT(text)
	return fromPlanar(g), err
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
