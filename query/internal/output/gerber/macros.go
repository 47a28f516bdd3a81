package gerber

import (
	"fmt"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// macroOf returns the primitives that make a shape. Curves that no circle makes are flattened.
func macroOf(shape geom.Shape) (primitives []string) {
	for _, part := range shape {
		if centers, radius, isRounded := rounded(part); isRounded {
			ring := append(slices.Clone(centers), centers[0])
			if len(centers) > 2 {
				primitives = append(primitives, outlines(geom.Region(geom.PathOf(ring...))[0], maxSplits)...)
			}
			primitives = append(primitives, strokes(ring, 2*radius)...)
		} else if part.Filled {
			primitives = append(primitives, outlines(part, maxSplits)...)
		} else if part.Width > 0 {
			primitives = append(primitives, strokes(part.Paths[0].Flatten(geom.Tolerance), part.Width)...)
		}
	}
	return primitives
}

// outlines returns the primitives that fill an area. One of many corners is cut in halves that overlap a little.
func outlines(part geom.ShapePart, splits int) (primitives []string) {
	const half = 0.52
	points := part.Keyholed().Flatten(geom.Tolerance)
	if len(points) <= maxCorners || splits == 0 {
		text := fmt.Sprint("4,1,", len(points)-1)
		for _, p := range points {
			text += ",\n" + pair(p)
		}
		return []string{text + ",0"}
	}
	box := geom.Shape{part}.Bounds()
	cut := geom.Point{X: (1 - half) * box.Size().X}
	if box.Size().Y > box.Size().X {
		cut = geom.Point{Y: (1 - half) * box.Size().Y}
	}
	// The windows reach past the part, but for their sides across the cut.
	margin := geom.Point{X: cut.Y, Y: cut.X}
	for _, side := range []geom.Point{cut, cut.Times(-1)} {
		window := geom.RectPath(box.Min.Add(side).Sub(margin), box.Max.Add(side).Add(margin))
		for _, piece := range geom.Common(geom.Shape{part}, geom.Region(window)) {
			primitives = append(primitives, outlines(piece, splits-1)...)
		}
	}
	return primitives
}

func pair(p geom.Point) string { return decimal(p.X) + "," + decimal(p.Y) }

// strokes returns the primitives that draw through some points with a round pen.
func strokes(points []geom.Point, width float64) (primitives []string) {
	for i, p := range points {
		if i == 0 || p != points[0] {
			primitives = append(primitives, "1,1,"+decimal(width)+","+pair(p))
		}
		if i > 0 && p != points[i-1] {
			primitives = append(primitives, "20,1,"+decimal(width)+","+pair(points[i-1])+","+pair(p)+",0")
		}
	}
	return primitives
}
