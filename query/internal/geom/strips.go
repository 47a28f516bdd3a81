package geom

import "math"

// strips lists the pieces of a large part by the horizontal strips that they reach. A ray across a plane passes
// hundreds of holes, and going down the tree to each takes several times as long as reading a list.
type strips struct {
	bottom, perMM float64
	// starts has the position of each strip's first piece among the pieces, and then their count.
	starts []int32
	pieces []int32
}

func newStrips(w *Work, pieces []piece, whole Box) *strips {
	var rise float64
	for i := range pieces {
		rise += math.Abs(pieces[i].b.Y - pieces[i].a.Y)
	}
	// At this height, the mean piece is in no more than two strips.
	count := float64(len(pieces))
	s := &strips{bottom: whole.Min.Y, perMM: count / max(rise, whole.Size().Y, touching)}
	s.starts = make([]int32, s.at(whole.Max.Y)+2)
	eachPlace := func(visit func(strip, piece int)) {
		for i := range pieces {
			box := pieces[i].box()
			first, last := s.at(box.Min.Y), s.at(box.Max.Y)
			w.advance(1 + last - first)
			for strip := first; strip <= last; strip++ {
				visit(strip, i)
			}
		}
	}
	eachPlace(func(strip, _ int) { s.starts[strip]++ })
	for i := 1; i < len(s.starts); i++ {
		s.starts[i] += s.starts[i-1]
	}
	s.pieces = make([]int32, s.starts[len(s.starts)-1])
	eachPlace(func(strip, piece int) {
		s.starts[strip]--
		s.pieces[s.starts[strip]] = int32(piece)
	})
	return s
}

func (s *strips) at(y float64) int { return int((y - s.bottom) * s.perMM) }

// winding is that of a point within the part's box.
func (s *strips) winding(pieces []piece, at Point) (count int) {
	strip := s.at(at.Y)
	for _, i := range s.pieces[s.starts[strip]:s.starts[strip+1]] {
		if p := &pieces[i]; p.a.X > at.X || p.b.X > at.X {
			count += p.crossing(at) * int(p.sign)
		}
	}
	return count
}
