package geom

import (
	"math/bits"
	"slices"
)

// none stands for no border and no ring.
const none = -1

// border is an edge of an overlay's result, with the filled side on its left.
type border struct {
	from, to cell
	arc      int32
	// under is a border that has above it the same face as lies below this one.
	under int32
	// forks reports that another border starts where this one does.
	forks    bool
	isCoarse bool
}

// stratum is a segment that the sweep line crosses, and what lies just above it.
type stratum struct {
	start, end cell
	above      winding
	floor      int32
}

// sweepLine holds the strata from the lowest up. One that has ended stays until it is next looked at.
type sweepLine struct {
	strata []stratum
	// tidyAt is the length at which all that have ended are dropped.
	tidyAt int
}

// gapAt returns the range of the strata that segments from a cell replace. All in it have ended, and the one below it
// has not. Most segments go on from one that ends there, so that no other stratum has to move.
func (l *sweepLine) gapAt(at cell) (from, to int) {
	const minStrata = 16
	rank := at.rank()
	isStale := func(t stratum) bool { return t.end.rank() < rank }
	if len(l.strata) >= l.tidyAt {
		l.strata = slices.DeleteFunc(l.strata, isStale)
		l.tidyAt = 2*len(l.strata) + minStrata
	}
	for to = len(l.strata); from < to; {
		middle := (from + to) / 2
		next := middle
		for next < to && isStale(l.strata[next]) {
			next++
		}
		switch {
		case next == to:
			to = middle
		case l.strata[next].end == at:
			from = next
			to = next
		case turn(l.strata[next].start, l.strata[next].end, at) > 0:
			from = next + 1
		default:
			to = middle
		}
	}
	for from > 0 && l.strata[from-1].end.rank() <= rank {
		from--
	}
	for to < len(l.strata) && l.strata[to].end.rank() <= rank {
		to++
	}
	return from, to
}

// borders keeps those of some snapped segments that have the result on one side only.
func (w *Work) borders(segments []segment, filled func(winding) bool) []border {
	const strataPerStep = 64
	var line sweepLine
	var fan []stratum
	kept := make([]border, 0, len(segments))
	for len(segments) > 0 {
		at := segments[0].start
		from, to := line.gapAt(at)
		below := stratum{floor: none}
		if from > 0 {
			below = line.strata[from-1]
		}
		for fan = fan[:0]; len(segments) > 0 && segments[0].start == at; segments = segments[1:] {
			w.advance(1 + len(line.strata)/strataPerStep)
			s := &segments[0]
			own := stratum{start: s.start, end: s.end, above: below.above.plus(s.step), floor: below.floor}
			if wasFilled := filled(below.above); filled(own.above) != wasFilled {
				own.floor = int32(len(kept))
				b := border{from: s.start, to: s.end, arc: s.arc, under: below.floor, isCoarse: s.isCoarse}
				if wasFilled {
					b.from = s.end
					b.to = s.start
				}
				w.Hold(borderBytes)
				kept = append(kept, b)
			}
			fan = append(fan, own)
			below = own
		}
		line.replace(from, to, fan)
	}
	return kept
}

// replace puts strata in a gap. The room that they do not take stays, as stale strata, for later ones.
func (l *sweepLine) replace(from, to int, fan []stratum) {
	if len(fan) > to-from {
		l.strata = slices.Replace(l.strata, from, to, fan...)
	} else {
		copy(l.strata[from:], fan)
	}
}

// junctions finds the borders that leave a cell.
type junctions struct {
	borders []border
	// slots is a hash table of the borders by their starts, which it numbers from 1.
	slots []int32
	shift int
}

func (w *Work) newJunctions(borders []border) junctions {
	const hashBits = 64
	size := bits.Len(uint(2 * len(borders)))
	j := junctions{borders, make([]int32, 1<<size), hashBits - size}
	for i := range borders {
		w.Step()
		own := &borders[i]
		slot := j.slotOf(own.from)
		for ; j.slots[slot] != 0; slot = (slot + 1) & (len(j.slots) - 1) {
			if other := &borders[j.slots[slot]-1]; other.from == own.from {
				other.forks = true
				own.forks = true
			}
		}
		j.slots[slot] = int32(i + 1)
	}
	return j
}

func (j junctions) slotOf(c cell) int {
	const multiplier, halfBits = 0x9e3779b97f4a7c15, 32
	hash := uint64(c.rank()) * multiplier
	return int((hash ^ hash>>halfBits) * multiplier >> j.shift)
}

// after returns the border that follows one around its face, which is the one that turns furthest to the left.
func (j junctions) after(in border) int {
	best := none
	for slot := j.slotOf(in.to); j.slots[slot] != 0; slot = (slot + 1) & (len(j.slots) - 1) {
		other := int(j.slots[slot] - 1)
		switch out := &j.borders[other]; {
		case out.from != in.to:
		case !out.forks:
			return other
		case best == none || in.turnsFurtherTo(out.to, j.borders[best].to):
			best = other
		}
	}
	return best
}

// turnsFurtherTo reports whether the way on from a border to one cell is further to the left than that to another.
func (b border) turnsFurtherTo(one, other cell) bool {
	isLeft, isOtherLeft := turn(b.from, b.to, one) > 0, turn(b.from, b.to, other) > 0
	return isLeft && !isOtherLeft || isLeft == isOtherLeft && turn(b.to, other, one) > 0
}

// faces joins borders into rings, and those into filled parts. draw makes the path of a ring.
// It may change the ring, and must not keep it.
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
