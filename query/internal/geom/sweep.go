package geom

import (
	"cmp"
	"slices"
)

// none stands for no border and no ring.
const none = -1

// border is an edge of an overlay's result, with the filled side on its left.
type border struct {
	from, to cell
	arc      int32
	// under is a border that has above it the same face as lies below this one.
	under int
	// forks reports that another border starts where this one does.
	forks bool
}

// stratum is a segment that the sweep line crosses, and what lies just above it.
type stratum struct {
	start, end cell
	above      winding
	floor      int
}

// sweepLine holds the strata from the lowest up. One that has ended stays until it is next looked at.
type sweepLine struct {
	strata []stratum
	// tidyAt is the length at which all that have ended are dropped.
	tidyAt int
}

// position returns how many strata lie below a segment that starts on the line.
func (l *sweepLine) position(s *segment) int {
	const minStrata = 16
	ended := func(t stratum) bool { return t.end.rank() <= s.start.rank() }
	if len(l.strata) >= l.tidyAt {
		l.strata = slices.DeleteFunc(l.strata, ended)
		l.tidyAt = 2*len(l.strata) + minStrata
	}
	low, high := 0, len(l.strata)
	for low < high {
		middle := (low + high) / 2
		switch t := &l.strata[middle]; {
		case ended(*t):
			l.strata = slices.Delete(l.strata, middle, middle+1)
			high--
		case t.start == s.start || turn(t.start, t.end, s.start) > 0:
			low = middle + 1
		default:
			high = middle
		}
	}
	return low
}

// borders keeps those of some snapped segments that have the result on one side only.
func (w *Work) borders(segments []segment, filled func(winding) bool) (kept []border) {
	const strataPerStep = 64
	var line sweepLine
	for i := range segments {
		w.advance(1 + len(line.strata)/strataPerStep)
		s := &segments[i]
		at := line.position(s)
		below := stratum{floor: none}
		if at > 0 {
			below = line.strata[at-1]
		}
		own := stratum{start: s.start, end: s.end, above: below.above.plus(s.step), floor: below.floor}
		if filled(own.above) != filled(below.above) {
			own.floor = len(kept)
			b := border{from: s.start, to: s.end, arc: s.arc, under: below.floor}
			if filled(below.above) {
				b.from = s.end
				b.to = s.start
			}
			w.Hold(borderBytes)
			kept = append(kept, b)
		}
		line.strata = slices.Insert(line.strata, at, own)
	}
	return kept
}

// junctions finds the borders that leave a cell.
type junctions struct {
	borders []border
	byStart []int
}

func (w *Work) newJunctions(borders []border) junctions {
	j := junctions{borders, make([]int, len(borders))}
	for i := range borders {
		j.byStart[i] = i
	}
	slices.SortFunc(j.byStart, func(a, b int) int {
		w.Step()
		return cmp.Compare(borders[a].from.rank(), borders[b].from.rank())
	})
	for k := 1; k < len(borders); k++ {
		w.Step()
		if a, b := &borders[j.byStart[k-1]], &borders[j.byStart[k]]; a.from == b.from {
			a.forks = true
			b.forks = true
		}
	}
	return j
}

// after returns the border that follows one around its face, which is the one that turns furthest to the left.
func (j junctions) after(in border) int {
	at, _ := slices.BinarySearchFunc(j.byStart, in.to.rank(), func(i int, rank int64) int {
		return cmp.Compare(j.borders[i].from.rank(), rank)
	})
	best := j.byStart[at]
	for _, other := range j.byStart[at+1:] {
		if j.borders[other].from != in.to {
			break
		}
		bestLeft := turn(in.from, in.to, j.borders[best].to) > 0
		otherLeft := turn(in.from, in.to, j.borders[other].to) > 0
		if otherLeft && !bestLeft || otherLeft == bestLeft && turn(in.to, j.borders[best].to, j.borders[other].to) > 0 {
			best = other
		}
	}
	return best
}

// faces joins borders into rings, and those into filled parts. draw makes the path of a ring, and must not keep it.
func (w *Work) faces(borders []border, draw func(ring []border) Path) Shape {
	shape := Shape{}
	next := w.newJunctions(borders)
	partOf := slices.Repeat([]int{none}, len(borders))
	var ring []border
	for first, b := range borders {
		if partOf[first] != none {
			continue
		}
		// A ring is met at its lowest border on the left, which has the filled side above it unless the ring is a hole.
		part := len(shape)
		if b.from.rank() < b.to.rank() {
			shape = append(shape, ShapePart{Filled: true})
		} else {
			part = partOf[b.under]
		}
		ring = ring[:0]
		for i := first; partOf[i] == none; i = next.after(borders[i]) {
			w.Step()
			partOf[i] = part
			ring = append(ring, borders[i])
		}
		shape[part].Paths = append(shape[part].Paths, draw(ring))
	}
	return shape
}
