package geom

import (
	"slices"

	sf "github.com/peterstace/simplefeatures/geom"
)

// Buffer returns all that is within a distance of a shape. A negative distance shrinks it.
func (w *Work) Buffer(s Shape, distance float64) Shape {
	if distance < 0 {
		return w.shrunk(s, -distance)
	}
	grown := Shape{}
	for _, part := range s {
		w.Step()
		if !part.Filled {
			grown = append(grown, Stroke(part.Paths[0], part.Width+2*distance)...)
			continue
		}
		grown = append(grown, part)
		for _, ring := range part.Paths {
			if distance > 0 {
				grown = append(grown, Stroke(ring, 2*distance)...)
			}
		}
	}
	return grown
}

func (w *Work) shrunk(s Shape, by float64) Shape {
	areas := s.areas()
	if len(areas) == 1 && !areas[0].Filled && len(areas[0].Paths[0]) <= 2 && areas[0].Paths[0].straight() {
		if width := areas[0].Width - 2*by; width > 0 {
			return Stroke(areas[0].Paths[0], width)
		}
		return Shape{}
	}
	rim := w.Boundary(areas)
	for i := range rim {
		rim[i].Width = 2 * by
	}
	return w.Without(areas, rim)
}

// areas leaves out the lines and the points, which cover nothing.
func (s Shape) areas() Shape {
	return slices.DeleteFunc(slices.Clone(s), func(p ShapePart) bool { return !p.Filled && p.Width == 0 })
}

// Perimeter returns the length of the edges of what a shape covers, those of its holes too.
func (w *Work) Perimeter(s Shape) float64 { return w.Boundary(s.areas()).Length() }

// ConvexHull returns the smallest convex shape that holds a shape, with its curves flattened.
func (w *Work) ConvexHull(s Shape) (Shape, error) {
	// The hull of the points so far stands for them, so that few are held at a time.
	const batch = 1 << 12
	var points []Point
	reduceAt := batch
	for _, part := range s {
		before := w.mark()
		outlines := w.regions(part)
		if outlines == nil {
			outlines = Shape{part}
		}
		for _, outline := range outlines {
			points = append(points, w.onGrid(outline.Paths[0])...)
			if len(points) < reduceAt {
				continue
			}
			hull, err := w.hullOf(points)
			if err != nil {
				return nil, err
			}
			points = hull[0].Paths[0].Flatten(Tolerance)
			reduceAt = batch + 2*len(points)
		}
		w.releaseTo(before)
	}
	return w.hullOf(points)
}

func (w *Work) hullOf(points []Point) (Shape, error) {
	hull, err := inLibrary(w, len(points)*libraryVertexBytes, func() (sf.Geometry, error) {
		return lineString(points).ConvexHull(), nil
	})
	return w.fromPlanar(hull), err
}
