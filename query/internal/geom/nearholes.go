package geom

import "slices"

// WithoutFew is Without for a part of an overlay's result, of which a few small shapes are taken away.
// The holes that lie apart from those stay as they are, and cost no time in the overlay.
func (w *Work) WithoutFew(part ShapePart, cuts Shape) Shape {
	const slack = 1e-3
	holes := part.Paths[1:]
	boxes := make([]Box, len(holes))
	for i, hole := range holes {
		w.advance(len(hole))
		boxes[i] = Region(hole).Bounds().Grown(slack)
	}
	index := w.newIndex(boxes)
	var windows []Box
	for cut := range slices.Chunk(cuts, 1) {
		windows = append(windows, cut.Bounds())
	}
	// Holes that touch each other may part the shape together with a cut.
	isNear := make([]bool, len(holes))
	for n := 0; n < len(windows); n++ {
		index.Search(windows[n], func(i int) {
			w.Step()
			if !isNear[i] {
				isNear[i] = true
				windows = append(windows, boxes[i])
			}
		})
	}
	near := ShapePart{Filled: true, Paths: []Path{part.Paths[0]}}
	var far []Path
	for i, hole := range holes {
		if isNear[i] {
			near.Paths = append(near.Paths, hole)
		} else {
			far = append(far, hole)
		}
	}
	left := w.Without(Shape{near}, cuts)
	if len(left) == 1 {
		left[0].Paths = append(left[0].Paths, far...)
	} else if far != nil {
		return w.Without(Shape{part}, cuts)
	}
	return left
}
