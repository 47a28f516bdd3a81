package geom

import "slices"

// Where regions lie many deep, as the strokes of a buffer do, each crosses many others, and one overlay of them all
// takes quadratic time. Neighbours are then united a few at a time, which drops the edges within before they can
// cross more. All of it happens on one grid, so no arc is flattened twice.

// pile is the regions of one side of an overlay.
type pile struct {
	regions Shape
	box     Box
	// pieces counts the rims of the regions.
	pieces int
	// order has neighbours next to each other. It is nil unless the regions lie deep.
	order []int32
}

func (w *Work) pileOf(s Shape) pile {
	const maxDepth = 12
	p := pile{box: NoBox(), regions: make(Shape, 0, len(s))}
	for _, part := range s {
		p.regions = append(p.regions, w.regions(part)...)
	}
	boxes := make([]Box, len(p.regions))
	for i, region := range p.regions {
		boxes[i] = NoBox()
		// A hole of a real file may reach outside its outline.
		for _, path := range region.Paths {
			for e := range path.pieces() {
				w.Step()
				p.pieces++
				boxes[i] = boxes[i].Join(e.box())
			}
		}
		p.box = p.box.Join(boxes[i])
	}
	if len(boxes) > maxDepth {
		if index := w.newIndex(boxes); w.meanDepth(index, boxes) > maxDepth {
			p.order = w.withoutRepeats(index.ids, p.regions, boxes)
		}
	}
	return p
}

// withoutRepeats drops the regions that an earlier one repeats, as the pads of a via do on each layer.
func (w *Work) withoutRepeats(order []int32, regions Shape, boxes []Box) []int32 {
	lastWithBox := map[Box]int32{}
	return slices.DeleteFunc(order, func(i int32) bool {
		w.Step()
		last, isKnown := lastWithBox[boxes[i]]
		lastWithBox[boxes[i]] = i
		return isKnown && slices.EqualFunc(regions[last].Paths, regions[i].Paths, slices.Equal[Path])
	})
}

// meanDepth estimates how many boxes cover the middle of one.
func (w *Work) meanDepth(index *Index, boxes []Box) int {
	const maxSamples = 256
	samples := min(len(boxes), maxSamples)
	total := 0
	for i := range samples {
		at := boxes[i*len(boxes)/samples].Center()
		index.Search(Box{at, at}, func(int) {
			w.Step()
			total++
		})
	}
	return total / samples
}

// outline returns the segments around all that a pile covers.
func (g *grid) outline(p pile, operand int) (segments []segment) {
	if p.order != nil {
		return g.cascade(p.regions, p.order, operand)
	}
	return g.flattened(p.regions, operand)
}

func (g *grid) cascade(regions Shape, order []int32, operand int) (segments []segment) {
	const branches = 4
	if len(order) == 1 {
		return g.flattened(regions[order[0]:][:1], operand)
	}
	w := g.work
	before := w.mark()
	for group := range slices.Chunk(order, (len(order)+branches-1)/branches) {
		segments = append(segments, g.cascade(regions, group, operand)...)
	}
	kept := w.borders(w.snapped(segments), func(around winding) bool { return around[operand] != 0 })
	w.releaseTo(before)
	w.Hold(len(kept) * segmentBytes)
	var inwards winding
	inwards[operand] = 1
	segments = make([]segment, len(kept))
	for i, b := range kept {
		segments[i] = segment{step: inwards, arc: b.arc}.along(b.from, b.to)
	}
	return segments
}
