package geom

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
)

// This file cuts segments on a grid of whole numbers until they meet only at their ends, by snap rounding
// (Hobby, 1999): each segment is bent through the middle of every cell that it passes in which a segment ends or
// two cross. All the arithmetic is exact, so no input can make the result inconsistent.

// gridSide is the greatest extent of a grid. It keeps every cross product within 63 bits.
const gridSide = 1 << 30

// cell is a point of the grid.
type cell struct{ x, y int32 }

// rank orders cells from left to right, and then upwards.
func (c cell) rank() int64 { return int64(c.x)<<32 + int64(c.y) }

func (c cell) point() Point { return Point{float64(c.x), float64(c.y)} }

// turn is positive if the way from a to b has c on its left.
func turn(a, b, c cell) int64 {
	return int64(b.x-a.x)*int64(c.y-a.y) - int64(b.y-a.y)*int64(c.x-a.x)
}

// winding counts, for each of two shapes, how many of its parts cover a place.
type winding [2]int32

func (w winding) plus(v winding) winding { return winding{w[0] + v[0], w[1] + v[1]} }

// segment is a straight piece of boundary. Its start ranks before its end.
type segment struct {
	start, end cell
	// step is the change of winding from its right to its left, which is from below to above.
	step winding
	// arc numbers the circle that it is a chord of, from 1.
	arc int32
	// isCoarse marks a chord of a rim that others come near. It may pass over stations.
	isCoarse bool
}

// along returns a segment like s between two cells, which are given in s's direction.
func (s segment) along(from, to cell) segment {
	s.start = from
	s.end = to
	if from.rank() > to.rank() {
		s.start = to
		s.end = from
		s.step = winding{-s.step[0], -s.step[1]}
	}
	return s
}

// passes reports whether a segment goes through a cell other than those of its ends.
func (s *segment) passes(c cell) bool {
	if c == s.start || c == s.end || c.x < s.start.x || c.x > s.end.x {
		return false
	}
	if c.y < min(s.start.y, s.end.y) || c.y > max(s.start.y, s.end.y) {
		return false
	}
	rise := int64(s.end.y - s.start.y)
	side := turn(s.start, s.end, c)
	offset := 2 * max(side, -side)
	reach := int64(s.end.x-s.start.x) + max(rise, -rise)
	if offset == reach {
		// The segment grazes a corner. A cell owns its lower left one, and counts as moved a little that way.
		return (side < 0) == (rise > 0)
	}
	return offset < reach
}

// crossing returns the cell in which two segments cross, if each has the ends of the other on both sides.
func (s *segment) crossing(t *segment) (cell, bool) {
	opposite := func(a, b int64) bool { return a != 0 && b != 0 && (a < 0) != (b < 0) }
	before := turn(t.start, t.end, s.start)
	after := turn(t.start, t.end, s.end)
	if !opposite(before, after) || !opposite(turn(s.start, s.end, t.start), turn(s.start, s.end, t.end)) {
		return cell{}, false
	}
	part := uint64(max(before, -before))
	whole := part + uint64(max(after, -after))
	return cell{between(s.start.x, s.end.x, part, whole), between(s.start.y, s.end.y, part, whole)}, true
}

// between returns the number that lies part/whole of the way from a to b, with a half rounded up.
func between(a, b int32, part, whole uint64) int32 {
	if a > b {
		return between(b, a, whole-part, whole)
	}
	high, low := bits.Mul64(uint64(b-a), part)
	quotient, remainder := bits.Div64(high, low, whole)
	if 2*remainder >= whole {
		quotient++
	}
	return a + int32(quotient)
}

// bend is a cell that a segment must go through.
type bend struct {
	segment int
	at      cell
	// progress orders the bends of one segment.
	progress int64
}

func (w *Work) findBends(segments []segment) (bends []bend) {
	boxes := make([]Box, len(segments))
	for i, s := range segments {
		w.Step()
		boxes[i] = boxBetween(s.start.point(), s.end.point())
	}
	offer := func(i int, c cell) {
		if s := &segments[i]; s.passes(c) {
			progress := int64(c.x-s.start.x)*int64(s.end.x-s.start.x) + int64(c.y-s.start.y)*int64(s.end.y-s.start.y)
			w.Hold(bendBytes)
			bends = append(bends, bend{i, c, progress})
		}
	}
	index := w.newIndex(boxes)
	crossings := map[cell]bool{}
	index.Pairs(0, func(i, j int) {
		w.Step()
		offer(i, segments[j].start)
		offer(i, segments[j].end)
		offer(j, segments[i].start)
		offer(j, segments[i].end)
		if at, crosses := segments[i].crossing(&segments[j]); crosses && !crossings[at] {
			w.Hold(crossingBytes)
			crossings[at] = true
		}
	})
	for at := range crossings {
		index.Search(Box{at.point(), at.point()}, func(i int) {
			w.Step()
			offer(i, at)
		})
	}
	slices.SortFunc(bends, func(a, b bend) int {
		w.Step()
		return cmp.Or(cmp.Compare(a.segment, b.segment), cmp.Compare(a.progress, b.progress))
	})
	return slices.Compact(bends)
}

// snapped returns segments that meet only at their ends, in the order of a sweep.
func (w *Work) snapped(segments []segment) []segment {
	segments = w.united(segments)
	bends := w.findBends(segments)
	if bends == nil {
		return segments
	}
	cut := make([]segment, 0, len(segments)+len(bends))
	for i, s := range segments {
		w.Step()
		from := s.start
		for ; len(bends) > 0 && bends[0].segment == i; bends = bends[1:] {
			cut = append(cut, s.along(from, bends[0].at))
			from = bends[0].at
		}
		cut = append(cut, s.along(from, s.end))
	}
	return w.united(cut)
}

// inColumns orders segments into narrow columns by their starts, and yields those from the left.
// Sorting each is quicker than sorting them all.
func (w *Work) inColumns(segments []segment) iter.Seq[[]segment] {
	const few, perColumn = 512, 4
	if len(segments) < few {
		return slices.Values([][]segment{segments})
	}
	var right int64
	for i := range segments {
		right = max(right, int64(segments[i].start.x))
	}
	ends := make([]int32, len(segments)/perColumn+1)
	shift := bits.Len64(uint64(right) / uint64(len(ends)))
	columnOf := func(s *segment) int { return int(max(s.start.x, 0) >> shift) }
	for i := range segments {
		w.Step()
		ends[columnOf(&segments[i])]++
	}
	var from int32
	for i, count := range ends {
		ends[i] = from
		from += count
	}
	for _, s := range slices.Clone(segments) {
		w.Step()
		column := columnOf(&s)
		segments[ends[column]] = s
		ends[column]++
	}
	return func(yield func([]segment) bool) {
		var from int32
		for _, end := range ends {
			if end > from && !yield(segments[from:end]) {
				return
			}
			from = end
		}
	}
}

// united sorts segments by their starts and then from the lowest, and adds up those that are the same.
func (w *Work) united(segments []segment) []segment {
	for column := range w.inColumns(segments) {
		slices.SortFunc(column, func(s, t segment) int {
			w.Step()
			if s.start != t.start {
				return cmp.Compare(s.start.rank(), t.start.rank())
			}
			return cmp.Or(cmp.Compare(0, turn(s.start, s.end, t.end)), cmp.Compare(s.end.rank(), t.end.rank()))
		})
	}
	kept := segments[:0]
	for _, s := range segments {
		w.Step()
		if last := len(kept) - 1; last >= 0 && kept[last].start == s.start && kept[last].end == s.end {
			kept[last].step = kept[last].step.plus(s.step)
		} else {
			kept = append(kept, s)
		}
	}
	return slices.DeleteFunc(kept, func(s segment) bool { return s.step == winding{} })
}
