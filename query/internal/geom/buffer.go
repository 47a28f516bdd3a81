package geom

import (
	"slices"

	sf "github.com/peterstace/simplefeatures/geom"
)

// Buffer returns all that is within a distance of a shape. A negative distance shrinks it.
func (s Shape) Buffer(distance float64) (Shape, error) {
	if distance < 0 {
		return s.shrunk(-distance)
	}
	grown := Shape{}
	for _, part := range s {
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
	return grown, nil
}

func (s Shape) shrunk(by float64) (Shape, error) {
	areas := s.areas()
	if len(areas) == 1 && !areas[0].Filled && len(areas[0].Paths[0]) <= 2 && areas[0].Paths[0].straight() {
		if width := areas[0].Width - 2*by; width > 0 {
			return Stroke(areas[0].Paths[0], width), nil
		}
		return Shape{}, nil
	}
	rim, err := areas.Boundary()
	if err != nil {
		return nil, err
	}
	for i := range rim {
		rim[i].Width = 2 * by
	}
	return Difference(areas, rim)
}

// areas leaves out the lines and the points, which cover nothing.
func (s Shape) areas() Shape {
	return slices.DeleteFunc(slices.Clone(s), func(p Part) bool { return !p.Filled && p.Width == 0 })
}

// Perimeter returns the length of the edges of what a shape covers, those of its holes too.
func (s Shape) Perimeter() (float64, error) {
	rim, err := s.areas().Boundary()
	return rim.Length(), err
}

// ConvexHull returns the smallest convex shape that holds a shape, with its curves flattened.
func (s Shape) ConvexHull() Shape {
	var points []sf.Point
	for _, part := range s {
		outlines := part.Regions()
		if outlines == nil {
			outlines = Shape{part}
		}
		for _, outline := range outlines {
			for _, p := range outline.Paths[0].onGrid() {
				points = append(points, sf.XY(p).AsPoint())
			}
		}
	}
	return fromPlanar(sf.NewMultiPoint(points).ConvexHull())
}
