package copper

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// Surplus returns the areas that one list of shapes covers and another does not, the largest first.
// An area that is nowhere wider than the tolerance is only another way to draw the same edge, and is left out.
func Surplus(work *geom.Work, shapes, others []geom.Shape, tolerance float64) geom.Shape {
	own, theirs := pairedFigures(work, shapes, others, tolerance)
	return own.surplusOver(work, theirs, tolerance)
}

// Differences returns the Surplus of each of two lists over the other.
func Differences(work *geom.Work, a, b []geom.Shape, tolerance float64) (onlyA, onlyB geom.Shape) {
	ofA, ofB := pairedFigures(work, a, b, tolerance)
	return ofA.surplusOver(work, ofB, tolerance), ofB.surplusOver(work, ofA, tolerance)
}

func pairedFigures(work *geom.Work, a, b []geom.Shape, tolerance float64) (ofA, ofB *figures) {
	const maxTwinDistance = 0.002
	ofA, ofB = figuresOf(a), figuresOf(b)
	markTwins(work, ofA, ofB, min(maxTwinDistance, max(tolerance/2, geom.Tolerance)))
	return ofA, ofB
}

func (f *figures) surplusOver(work *geom.Work, theirs *figures, tolerance float64) (surplus geom.Shape) {
	for i, part := range f.parts {
		if !f.hasTwin[i] {
			surplus = append(surplus, part)
		}
	}
	// The figures without a twin mostly cover each other, and the large planes then take no part in any overlay.
	for _, twins := range []bool{false, true} {
		surplus = theirs.without(work, surplus, twins)
		surplus = slices.DeleteFunc(surplus, func(p geom.ShapePart) bool { return isSliver(work, p, tolerance) })
	}
	return largestFirst(surplus)
}

// largestFirst sorts areas of one size from left to right, and then upwards.
func largestFirst(areas geom.Shape) (sorted geom.Shape) {
	type ranked struct {
		area     float64
		start    geom.Point
		position int
	}
	ranks := make([]ranked, len(areas))
	for i, part := range areas {
		ranks[i] = ranked{geom.Round(areas[i : i+1].FilledArea()), part.Paths[0][0].Rounded(), i}
	}
	slices.SortFunc(ranks, func(p, q ranked) int {
		return cmp.Or(cmp.Compare(q.area, p.area), cmp.Compare(p.start.X, q.start.X), cmp.Compare(p.start.Y, q.start.Y),
			p.position-q.position)
	})
	sorted = slices.Grow(sorted, len(areas))
	for _, r := range ranks {
		sorted = append(sorted, areas[r.position])
	}
	return sorted
}

// isSliver reports whether an area is nowhere wider than a tolerance, or than the error of a flattened curve.
func isSliver(work *geom.Work, part geom.ShapePart, tolerance float64) bool {
	width := max(tolerance, 2*geom.Tolerance)
	var length float64
	for _, path := range part.Paths {
		length += path.Length()
	}
	if (geom.Shape{part}).FilledArea() > length*width {
		return false
	}
	var edges geom.Shape
	for _, path := range part.Paths {
		edges = append(edges, geom.Stroke(path, width)...)
	}
	return work.Without(geom.Shape{part}, edges).FilledArea() <= width*width
}

// Shapes returns the shape of each of the layer's pieces, moved by a distance.
func (l *Layer) Shapes(shift geom.Point) []geom.Shape {
	shapes := make([]geom.Shape, len(l.Pieces))
	for i, p := range l.Pieces {
		shapes[i] = p.Shape
		if shift != (geom.Point{}) {
			shapes[i] = geom.Move(shift).Shape(p.Shape)
		}
	}
	return shapes
}

// Omission says why a layer cannot be compared with another design's, or is empty.
// A nil layer stands for one that only the other design has.
func (b *Layout) Omission(l *Layer) string {
	l = cmp.Or(l, &Layer{Name: "that layer"})
	for _, gap := range b.Gaps {
		if gap.Layer == l.Name || gap.Layer == everyLayer && (gap.Missing != lacksLayers || !l.isDrawn) {
			return gap.Reason
		}
	}
	if !l.isDrawn && slices.ContainsFunc(b.Doubts(), func(d Doubt) bool { return d.Grave }) {
		return "the file has no artwork on " + l.Name
	}
	return ""
}
