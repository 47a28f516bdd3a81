package geom

// This file builds the tree of a large part, such as a plane. It only finds the median of each node, where a small
// part's pieces are sorted, and it moves small stand-ins in place of the pieces.

const maxSortedPieces = 1024

// standIn is twice the middle of a piece, by axis, and its position.
type standIn struct {
	middle   [2]float64
	position int
}

func (p *preparedPart) buildLarge(w *Work) {
	order := make([]standIn, len(p.pieces))
	for i := range p.pieces {
		e := &p.pieces[i]
		order[i] = standIn{[2]float64{e.a.X + e.b.X, e.a.Y + e.b.Y}, i}
	}
	partition(w, order, p.root())
	pieces := make([]piece, len(order))
	for i := range order {
		pieces[i] = p.pieces[order[i].position]
	}
	p.pieces = pieces
	whole := p.enclose(p.root())
	// Coordinates that are not finite give no strip a height.
	if size := whole.Size(); p.filled && size.Y <= maxCoordinate {
		p.strips = newStrips(w, pieces, whole)
	}
}

// partition parts the pieces of a node, and of those below it, along the axis in which they spread further.
func partition(w *Work, order []standIn, s span) {
	if s.leaf() {
		return
	}
	own := order[s.from:s.to]
	low, high := own[0].middle, own[0].middle
	for i := range own {
		for axis, value := range own[i].middle {
			if value < low[axis] {
				low[axis] = value
			} else if value > high[axis] {
				high[axis] = value
			}
		}
	}
	axis := 1
	if high[0]-low[0] > high[1]-low[1] {
		axis = 0
	}
	first, second := s.halves()
	selectNth(w, own, first.to-s.from, axis)
	partition(w, order, first)
	partition(w, order, second)
}

// selectNth moves the n that come first along an axis to the front.
func selectNth(w *Work, order []standIn, n, axis int) {
	// Pivots are picked by a fixed sequence that no order of a file follows.
	const multiplier, halfBits = 6364136223846793005, 32
	state := uint64(len(order))
	for from, to := 0, len(order)-1; from < to; {
		w.advance(to - from)
		state = state*multiplier + 1
		pivot := order[from+int((state>>halfBits)%uint64(to-from+1))].middle[axis]
		i, j := from, to
		for i <= j {
			for order[i].middle[axis] < pivot {
				i++
			}
			for order[j].middle[axis] > pivot {
				j--
			}
			if i <= j {
				order[i], order[j] = order[j], order[i]
				i++
				j--
			}
		}
		if j < n {
			from = i
		}
		if n < i {
			to = j
		}
	}
}

// enclose sets the boxes of a node and of those below it.
func (p *preparedPart) enclose(s span) Box {
	box := NoBox()
	if s.leaf() {
		for i := s.from; i < s.to; i++ {
			box = box.Join(p.pieces[i].box())
		}
	} else {
		first, second := s.halves()
		box = p.enclose(first).Join(p.enclose(second))
	}
	p.boxes[s.node] = box
	return box
}
