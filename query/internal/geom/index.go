package geom

import "slices"

// fanOut is the number of children of a node of an Index.
const fanOut = 8

// Index finds, among boxes that do not change, those near a place or near each other. It is a packed Hilbert R-tree.
type Index struct {
	// ids has the number of each box of the first level.
	ids []int32
	// levels starts with the boxes themselves. Box i of each further level holds fanOut boxes of the one before.
	levels [][]Box
}

// NewIndex indexes boxes by their position in the slice. An empty box is never found.
func NewIndex(boxes []Box) *Index { return unlimited.newIndex(boxes) }

func (w *Work) newIndex(boxes []Box) *Index {
	whole := NoBox()
	for _, box := range boxes {
		w.Step()
		whole = whole.Join(box)
	}
	scale := (hilbertSide - 1) / max(whole.Size().X, whole.Size().Y, touching)
	keys := make([]uint64, 0, len(boxes))
	for i, box := range boxes {
		w.Step()
		if box.Min.X <= box.Max.X {
			cell := box.Center().Sub(whole.Min).Times(scale)
			keys = append(keys, uint64(hilbert(uint32(cell.X), uint32(cell.Y)))<<idBits|uint64(i))
		}
	}
	keys = w.sortedKeys(keys)
	x := &Index{ids: make([]int32, len(keys))}
	level := make([]Box, len(keys))
	for i, key := range keys {
		w.Step()
		x.ids[i] = int32(uint32(key))
		level[i] = boxes[x.ids[i]]
	}
	x.levels = append(x.levels, level)
	for len(x.levels) == 1 || len(level) > 1 {
		level = parents(level)
		x.levels = append(x.levels, level)
	}
	return x
}

// eachPair visits, once, each two boxes that meet.
func (w *Work) eachPair(boxes []Box, visit func(a, b int)) {
	const maxUnindexed = 32
	if len(boxes) > maxUnindexed {
		w.newIndex(boxes).Pairs(0, visit)
		return
	}
	for j := range boxes {
		for i := range j {
			if boxes[i].Meets(boxes[j]) {
				visit(i, j)
			}
		}
	}
}

func parents(level []Box) []Box {
	above := make([]Box, 0, len(level)/fanOut+1)
	for children := range slices.Chunk(level, fanOut) {
		box := children[0]
		for _, child := range children[1:] {
			box = box.Join(child)
		}
		above = append(above, box)
	}
	return above
}

// Meets reports whether two boxes touch or overlap.
func (b Box) Meets(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

func (x *Index) top() int { return len(x.levels) - 1 }

// children returns the range, in the level below, of what a node holds.
func (x *Index) children(level, node int) (from, to int) {
	return node * fanOut, min((node+1)*fanOut, len(x.levels[level-1]))
}

// Search visits each box that meets a window, in no particular order.
func (x *Index) Search(window Box, visit func(id int)) { x.search(x.top(), 0, window, visit) }

func (x *Index) search(level, node int, window Box, visit func(id int)) {
	from, to := x.children(level, node)
	for i, box := range x.levels[level-1][from:to] {
		switch {
		case !box.Meets(window):
		case level == 1:
			visit(int(x.ids[from+i]))
		default:
			x.search(level-1, from+i, window, visit)
		}
	}
}

// Pairs visits, once, each two boxes that are at most a distance apart along both axes.
func (x *Index) Pairs(reach float64, visit func(a, b int)) {
	if len(x.ids) > 0 {
		x.pairs(x.top(), 0, 0, reach, visit)
	}
}

func (x *Index) pairs(level, first, second int, reach float64, visit func(a, b int)) {
	below := x.levels[level-1]
	from, to := x.children(level, first)
	otherFrom, otherTo := x.children(level, second)
	for i := from; i < to; i++ {
		window := below[i].Grown(reach)
		if first == second {
			otherFrom = i
		} else if !window.Meets(x.levels[level][second]) {
			continue
		}
		for j := otherFrom; j < otherTo; j++ {
			switch {
			case !window.Meets(below[j]):
			case level > 1:
				x.pairs(level-1, i, j, reach, visit)
			case i != j:
				visit(int(x.ids[i]), int(x.ids[j]))
			}
		}
	}
}

// Nearest visits boxes that are nearer to a window than a limit, roughly the nearest first.
// Each visit returns the limit that holds from then on.
func (x *Index) Nearest(window Box, limit float64, visit func(id int) float64) {
	x.nearest(x.top(), 0, window, &limit, visit)
}

func (x *Index) nearest(level, node int, window Box, limit *float64, visit func(id int) float64) {
	var gaps [fanOut]float64
	from, to := x.children(level, node)
	for i, box := range x.levels[level-1][from:to] {
		gaps[i] = box.gap(window)
	}
	for range to - from {
		i := 0
		for j, gap := range gaps[:to-from] {
			if gap < gaps[i] {
				i = j
			}
		}
		if gaps[i] >= *limit {
			return
		}
		gaps[i] = *limit
		if level == 1 {
			*limit = visit(int(x.ids[from+i]))
		} else {
			x.nearest(level-1, from+i, window, limit, visit)
		}
	}
}
