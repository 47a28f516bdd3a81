package geom

import (
	"cmp"
	"fmt"
	"unsafe"
)

// Approach is the distance between two shapes at one place, and the point midway across it.
type Approach struct {
	Distance float64
	At       Point
	// Extent is the size of the whole stretch that is within the distance: the diagonal of its box.
	Extent float64
}

// edgeHit is two edges that are within reach of each other.
type edgeHit struct {
	Approach
	e, f *edge
	// reach is the limit between their centre lines.
	reach float64
}

// maxEdgeHits limits the pairs of edges between two shapes, which grow with the square of the distance.
const maxEdgeHits = 1_000_000

// hitSearch finds the pairs of edges that are within a distance.
type hitSearch struct {
	work  *Work
	limit float64
	hits  []edgeHit
}

// Approaches returns each narrow place of each stretch along which the edges of two shapes are within a distance.
// The closest comes first. Where one lies wholly inside the other, far from its edge, there is none.
func (w *Work) Approaches(p, q *Prepared, limit float64) (found []Approach, err error) {
	defer w.releaseTo(w.mark())
	search := hitSearch{work: w, limit: limit}
	for i := range p.parts {
		own := &p.parts[i]
		q.anyPart(own.box().Grown(limit+touching), func(other *preparedPart) bool {
			search.collect(own, own.root(), other, other.root())
			return false
		})
	}
	hits := search.hits
	if len(hits) > maxEdgeHits {
		return nil, fmt.Errorf("more than the limit of %d pairs of edges of two shapes are within that distance; "+
			"give a smaller distance, in millimetres", maxEdgeHits)
	}
	return w.narrowPlaces(hits, limit), nil
}

// compareApproaches puts the closer first, and of equal ones the leftmost.
func compareApproaches(a, b Approach) int {
	p, q := a.At.Rounded(), b.At.Rounded()
	return cmp.Or(cmp.Compare(Round(a.Distance), Round(b.Distance)), cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y))
}

// collect adds the hits between two spans.
func (h *hitSearch) collect(p *preparedPart, s span, q *preparedPart, t span) {
	h.work.Step()
	reach := h.limit + p.radius + q.radius + touching
	switch {
	case len(h.hits) > maxEdgeHits, p.boxes[s.node].gap(q.boxes[t.node]) >= reach:
	case s.leaf() && t.leaf():
		for i := s.from; i < s.to; i++ {
			for j := t.from; j < t.to; j++ {
				e, f := &p.pieces[i].edge, &q.pieces[j].edge
				near := pair{distance: reach}
				near.approach(e, f)
				if near.found {
					h.work.Hold(int(unsafe.Sizeof(edgeHit{})))
					h.hits = append(h.hits, edgeHit{near.between(p.radius, q.radius), e, f, reach})
				}
			}
		}
	case s.to-s.from > t.to-t.from:
		first, second := s.halves()
		h.collect(p, first, q, t)
		h.collect(p, second, q, t)
	default:
		first, second := t.halves()
		h.collect(p, s, q, first)
		h.collect(p, s, q, second)
	}
}

// between measures from edge to edge of two strokes, given the closest points of their centre lines.
func (c pair) between(radius, otherRadius float64) Approach {
	gap := max(0, c.distance-radius-otherRadius)
	return Approach{Distance: gap, At: c.p.Add(c.q.Sub(c.p).towards(min(radius, c.distance) + gap/2))}
}
