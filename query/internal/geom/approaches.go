package geom

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/internal/disjoint"
)

// Approach is the distance between two shapes at one place, and the point midway across it.
type Approach struct {
	Distance float64
	At       Point
}

// edgeHit is two edges that are within reach of each other.
type edgeHit struct {
	Approach
	e, f *edge
	// reach is the limit between their centre lines.
	reach float64
}

// Approaches returns the closest approach in each separate stretch along which the edges of two shapes are within a
// distance. The closest comes first. Where one lies wholly inside the other, far from its edge, there is none.
func (p *Prepared) Approaches(q *Prepared, limit float64) (found []Approach) {
	var hits []edgeHit
	for i := range p.parts {
		own := &p.parts[i]
		q.anyPart(own.box().Grown(limit+touching), func(other *preparedPart) bool {
			hits = own.collect(own.root(), other, other.root(), limit, hits)
			return false
		})
	}
	stretches := joinHits(hits)
	best := map[int]Approach{}
	for i, hit := range hits {
		if known, seen := best[stretches.First(i)]; !seen || compareApproaches(hit.Approach, known) < 0 {
			best[stretches.First(i)] = hit.Approach
		}
	}
	for _, approach := range best {
		found = append(found, approach)
	}
	slices.SortFunc(found, compareApproaches)
	return found
}

// compareApproaches puts the closer first, and of equal ones the leftmost.
func compareApproaches(a, b Approach) int {
	p, q := a.At.Rounded(), b.At.Rounded()
	return cmp.Or(cmp.Compare(Round(a.Distance), Round(b.Distance)), cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y))
}

// collect appends the pairs of edges of two spans that are within a distance.
func (p *preparedPart) collect(s span, q *preparedPart, t span, limit float64, hits []edgeHit) []edgeHit {
	reach := limit + p.radius + q.radius + touching
	switch {
	case p.boxes[s.node].gap(q.boxes[t.node]) >= reach:
	case s.leaf() && t.leaf():
		for i := s.from; i < s.to; i++ {
			for j := t.from; j < t.to; j++ {
				e, f := &p.pieces[i].edge, &q.pieces[j].edge
				near := pair{distance: reach}
				near.approach(e, f)
				if near.found {
					hits = append(hits, edgeHit{near.between(p.radius, q.radius), e, f, reach})
				}
			}
		}
	case s.to-s.from > t.to-t.from:
		first, second := s.halves()
		hits = p.collect(second, q, t, limit, p.collect(first, q, t, limit, hits))
	default:
		first, second := t.halves()
		hits = p.collect(s, q, second, limit, p.collect(s, q, first, limit, hits))
	}
	return hits
}

// between measures from edge to edge of two strokes, given the closest points of their centre lines.
func (c pair) between(radius, otherRadius float64) Approach {
	gap := max(0, c.distance-radius-otherRadius)
	return Approach{gap, c.p.Add(c.q.Sub(c.p).towards(min(radius, c.distance) + gap/2))}
}

// joinHits joins the hits of adjacent edges whose common vertex is within reach too.
func joinHits(hits []edgeHit) disjoint.Sets {
	type joint struct {
		vertex Point
		other  *edge
	}
	sets := disjoint.New(len(hits))
	first := map[joint]int{}
	for i, hit := range hits {
		for _, j := range [...]joint{{hit.e.a, hit.f}, {hit.e.b, hit.f}, {hit.f.a, hit.e}, {hit.f.b, hit.e}} {
			if j.other.nearest(j.vertex).Distance(j.vertex) >= hit.reach {
				continue
			}
			j.vertex = j.vertex.Rounded()
			if earlier, seen := first[j]; seen {
				sets.Join(earlier, i)
			} else {
				first[j] = i
			}
		}
	}
	return sets
}
