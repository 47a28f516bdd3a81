package geom

import (
	"math"
	"slices"
)

// Channel is the size of a cut: its width across, and its length from end to end.
type Channel struct {
	Center        Point
	Width, Length float64
	// Estimated reports that the cut is neither convex nor the path of a round cutter.
	Estimated bool
}

// sizeSlack is the share by which two measures of one size may differ.
const sizeSlack = 0.01

// AsChannel measures a connected shape. A bent one is measured along its course.
func (s Shape) AsChannel() Channel {
	var c Channel
	c.Center, c.Width, c.Length = s.Extent()
	if width, stroked := s.penWidth(); stroked {
		if c.Width > width*(1+sizeSlack) {
			c.Width = width
			c.Length = s.Length() + width
		}
		return c
	}
	flat, err := unlimited.planar(s)
	if err != nil || flat.Area() >= flat.ConvexHull().Area()*(1-sizeSlack) {
		return c
	}
	area := flat.Area()
	perimeter := flat.Boundary().Length()
	if exact, known := s[0].exactArea(); known && len(s) == 1 && len(s[0].Paths) == 1 {
		area = exact
		perimeter = s[0].Paths[0].Length()
	}
	// A round cutter of width w that travels a distance d leaves an area of wd + πw²/4, and a rim of 2d + πw.
	c.Width = (perimeter - math.Sqrt(max(0, perimeter*perimeter-4*math.Pi*area))) / math.Pi
	c.Length = (perimeter-math.Pi*c.Width)/2 + c.Width
	c.Estimated = !s.hasArcOf(c.Width / 2)
	return c
}

// penWidth returns the width of a shape that is all strokes of one pen.
func (s Shape) penWidth() (float64, bool) {
	width := s[0].Width
	differs := func(p ShapePart) bool { return p.Filled || p.Width != width }
	return width, width > 0 && !slices.ContainsFunc(s, differs)
}

func (s Shape) hasArcOf(radius float64) bool {
	for e := range s[0].Paths[0].edges() {
		if e.turn != Straight && math.Abs(e.r-radius) < radius*sizeSlack {
			return true
		}
	}
	return false
}
