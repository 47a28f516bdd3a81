package geom

import (
	"cmp"
	"math"
	"slices"

	sf "github.com/peterstace/simplefeatures/geom"
)

// touching is the distance below which two things meet: far below the stored
// precision, and far above the error of the arithmetic.
const touching = 1e-9

// Prepared is a shape indexed for repeated distance queries.
type Prepared struct {
	Shape Shape
	Box   Box
	parts []preparedPart
	// index finds the parts, if there are many.
	index *Index
}

type preparedPart struct {
	pieces []piece
	// boxes is a binary tree over the pieces: node i has children 2i+1 and 2i+2.
	boxes []Box
	// strips is set for a large part that is filled.
	strips *strips
	anchor Point
	radius float64
	filled bool
}

// piece has the sign that makes its crossings count +1 inside an outer ring and -1 inside a hole.
type piece struct {
	edge
	sign int8
}

// span is a node of the tree and its range of pieces.
type span struct{ node, from, to int }

const leafSize = 4

func (s span) leaf() bool { return s.to-s.from <= leafSize }

func (s span) halves() (span, span) {
	middle := (s.from + s.to) / 2
	return span{2*s.node + 1, s.from, middle}, span{2*s.node + 2, middle, s.to}
}

// Prepare indexes a shape.
func (w *Work) Prepare(s Shape) *Prepared {
	defer w.releaseTo(w.mark())
	prepared := roomFor(s)
	for i, part := range s {
		p := &prepared.parts[i]
		p.anchor = part.Paths[0][0].Point
		p.radius = part.Width / 2
		p.filled = part.Filled
		if p.pieces == nil {
			p.pieces = make([]piece, 0, part.likelyPieces())
		}
		for j, path := range part.Paths {
			sign := int8(1)
			if part.Filled && (path.signedArea() < 0) == (j == 0) {
				sign = -1
			}
			for e := range path.pieces() {
				w.Hold(pieceBytes)
				p.pieces = append(p.pieces, piece{e, sign})
			}
		}
		leaves := 1
		for leaves*leafSize < len(p.pieces) {
			leaves *= 2
		}
		if len(p.boxes) != 2*leaves-1 {
			p.boxes = make([]Box, 2*leaves-1)
		}
		if len(p.pieces) > maxSortedPieces {
			p.buildLarge(w)
		} else {
			p.build(w, p.root())
		}
		prepared.Box = prepared.Box.Join(p.box())
	}
	const maxUnindexed = 16
	if len(s) > maxUnindexed {
		boxes := make([]Box, len(s))
		for i := range boxes {
			boxes[i] = prepared.parts[i].box()
		}
		prepared.index = w.newIndex(boxes)
	}
	return prepared
}

// roomFor takes the memory for a disc or a straight track in one block, since those are most of a board.
func roomFor(s Shape) *Prepared {
	if len(s) != 1 || s[0].likelyPieces() > 1 {
		return &Prepared{Shape: s, Box: NoBox(), parts: make([]preparedPart, len(s))}
	}
	room := &struct {
		Prepared
		part  [1]preparedPart
		piece [1]piece
		box   [1]Box
	}{}
	room.part[0] = preparedPart{pieces: room.piece[:0], boxes: room.box[:]}
	room.Prepared = Prepared{Shape: s, Box: NoBox(), parts: room.part[:]}
	return &room.Prepared
}

// likelyPieces estimates into how many pieces a part's edges are cut. It is exact for lines and full circles.
func (p ShapePart) likelyPieces() (count int) {
	const ofCircle, ofArc = 4, 2
	for _, path := range p.Paths {
		for i := 1; i < len(path); i++ {
			switch {
			case path[i].Turn == Straight:
				count++
			case path[i].Point == path[i-1].Point:
				count += ofCircle
			default:
				count += ofArc
			}
		}
	}
	return max(1, count)
}

func (p *preparedPart) box() Box { return p.boxes[0].Grown(p.radius) }

// anyPart reports whether a test holds for one of the parts whose boxes meet a window.
func (p *Prepared) anyPart(window Box, test func(*preparedPart) bool) (found bool) {
	if p.index != nil {
		p.index.Search(window, func(i int) { found = found || test(&p.parts[i]) })
		return found
	}
	for i := 0; i < len(p.parts) && !found; i++ {
		found = test(&p.parts[i])
	}
	return found
}

// Encloses reports whether a point is inside a filled part.
func (p *Prepared) Encloses(at Point) bool {
	return p.anyPart(Box{at, at}, func(part *preparedPart) bool { return part.encloses(at) })
}

// MayReach reports false if it is quick to see that no edge or stroke comes into a window.
func (p *Prepared) MayReach(window Box) bool {
	return p.anyPart(window, func(part *preparedPart) bool {
		return part.reaches(part.root(), window.Grown(part.radius))
	})
}

func (p *preparedPart) reaches(s span, window Box) bool {
	if !p.boxes[s.node].Meets(window) {
		return false
	}
	if s.leaf() {
		return slices.ContainsFunc(p.pieces[s.from:s.to], func(e piece) bool { return e.box().Meets(window) })
	}
	first, second := s.halves()
	return p.reaches(first, window) || p.reaches(second, window)
}

func (p *preparedPart) root() span { return span{0, 0, len(p.pieces)} }

func (p *preparedPart) build(w *Work, s span) {
	box := NoBox()
	pieces := p.pieces[s.from:s.to]
	for i := range pieces {
		box = box.Join(pieces[i].box())
	}
	p.boxes[s.node] = box
	if s.leaf() {
		return
	}
	wide := box.Size().X > box.Size().Y
	slices.SortFunc(pieces, func(e, f piece) int {
		w.Step()
		if wide {
			return cmp.Compare(e.a.X+e.b.X, f.a.X+f.b.X)
		}
		return cmp.Compare(e.a.Y+e.b.Y, f.a.Y+f.b.Y)
	})
	first, second := s.halves()
	p.build(w, first)
	p.build(w, second)
}

func (p *preparedPart) winding(s span, at Point) (count int) {
	if box := p.boxes[s.node]; at.Y < box.Min.Y || at.Y > box.Max.Y || at.X > box.Max.X {
		return 0
	}
	if !s.leaf() {
		first, second := s.halves()
		return p.winding(first, at) + p.winding(second, at)
	}
	for i := s.from; i < s.to; i++ {
		count += p.pieces[i].crossing(at) * int(p.pieces[i].sign)
	}
	return count
}

func (p *preparedPart) encloses(at Point) bool {
	switch {
	case !p.filled || !p.boxes[0].Meets(Box{at, at}):
		return false
	case p.strips != nil:
		return p.strips.winding(p.pieces, at) > 0
	}
	return p.winding(p.root(), at) > 0
}

// search narrows best to the closest points on the paths of two parts.
func (p *preparedPart) search(w *Work, s span, q *preparedPart, t span, best *pair) {
	w.Step()
	if p.boxes[s.node].gap(q.boxes[t.node]) >= best.distance {
		return
	}
	switch {
	case s.leaf() && t.leaf():
		for i := s.from; i < s.to; i++ {
			for j := t.from; j < t.to; j++ {
				e, f := &p.pieces[i].edge, &q.pieces[j].edge
				if e.box().gap(f.box()) < best.distance {
					best.approach(e, f)
				}
			}
		}
	case s.to-s.from > t.to-t.from:
		near, far := p.nearerFirst(s, q.boxes[t.node])
		p.search(w, near, q, t, best)
		p.search(w, far, q, t, best)
	default:
		near, far := q.nearerFirst(t, p.boxes[s.node])
		p.search(w, s, q, near, best)
		p.search(w, s, q, far, best)
	}
}

func (p *preparedPart) nearerFirst(s span, to Box) (near, far span) {
	near, far = s.halves()
	if p.boxes[far.node].gap(to) < p.boxes[near.node].gap(to) {
		return far, near
	}
	return near, far
}

// closest returns the nearest points of two parts, or an infinite distance if that exceeds limit.
func (p *preparedPart) closest(w *Work, q *preparedPart, limit float64) pair {
	w.Step()
	reach := limit + p.radius + q.radius + touching
	if p.boxes[0].gap(q.boxes[0]) >= reach {
		return pair{distance: math.Inf(1)}
	}
	const piecesPerStep = 64
	w.advance((len(p.pieces) + len(q.pieces)) / piecesPerStep)
	// If the paths do not meet, one point tells whether a part lies inside the other.
	if p.encloses(q.anchor) {
		return pair{p: q.anchor, q: q.anchor}
	} else if q.encloses(p.anchor) {
		return pair{p: p.anchor, q: p.anchor}
	}
	best := pair{distance: reach}
	p.search(w, p.root(), q, q.root(), &best)
	if !best.found {
		return pair{distance: math.Inf(1)}
	}
	across := best.q.Sub(best.p)
	if gap := best.distance - p.radius - q.radius; gap > touching {
		return pair{p: best.p.Add(across.towards(p.radius)), q: best.q.Sub(across.towards(q.radius)), distance: gap}
	}
	contact := best.p.Add(across.towards(min(p.radius, best.distance)))
	return pair{p: contact, q: contact}
}

// Closest returns the distance from edge to edge, and the point midway across it.
// The distance is infinite if it exceeds limit, or if either shape is empty.
func (w *Work) Closest(p, q *Prepared, limit float64) (distance float64, at Point) {
	best := pair{distance: math.Inf(1)}
	// try returns how far the search must still go.
	try := func(i, j int) float64 {
		found := p.parts[i].closest(w, &q.parts[j], min(limit, best.distance))
		if found.distance < best.distance {
			best = found
		}
		return min(limit+touching, best.distance)
	}
	switch {
	case p.index != nil && len(p.parts) > len(q.parts):
		for j := range q.parts {
			w.Step()
			p.index.Nearest(q.parts[j].box(), min(limit+touching, best.distance), func(i int) float64 {
				return try(i, j)
			})
		}
	case q.index != nil:
		for i := range p.parts {
			w.Step()
			q.index.Nearest(p.parts[i].box(), min(limit+touching, best.distance), func(j int) float64 {
				return try(i, j)
			})
		}
	default:
		for i := range p.parts {
			for j := range q.parts {
				try(i, j)
			}
		}
	}
	return best.distance, best.p.Add(best.q).Times(0.5)
}

// Edges returns the same shape with nothing filled, so that distances are to the edges of its filled parts.
func (p *Prepared) Edges() *Prepared {
	edges := &Prepared{Shape: p.Shape, Box: p.Box, parts: slices.Clone(p.parts), index: p.index}
	for i := range edges.parts {
		edges.parts[i].filled = false
	}
	return edges
}

// Within reports whether two shapes are at most a distance apart, once that is rounded as st_distance rounds it.
func (w *Work) Within(p, q *Prepared, limit float64) bool {
	distance, _ := w.Closest(p, q, limit+1e-6)
	return Round(distance) <= limit
}

// Contains reports whether no point of q lies outside p. As in PostGIS, a q that
// lies wholly on p's boundary is not contained.
func (w *Work) Contains(p, q *Prepared) (bool, error) {
	const slack = 2e-6
	room := p.Box.Grown(slack)
	if len(q.parts) == 0 || room.Join(q.Box) != room || !w.Within(p, q, 0) {
		return false, nil
	}
	if len(p.parts) != 1 || !p.parts[0].filled && !p.Shape[0].IsDisc() {
		return overlay(w, p.Shape, q.Shape, sf.Contains)
	}
	rim := p.parts[0]
	if !rim.filled {
		rim = Prepare(Region(CirclePath(rim.anchor, rim.radius))).parts[0]
	}
	for i := range q.parts {
		w.advance(len(p.Shape[0].Paths))
		part := &q.parts[i]
		best := pair{distance: part.radius + slack}
		rim.search(w, rim.root(), part, part.root(), &best)
		switch {
		case best.distance < part.radius-slack:
			return false, nil
		case best.distance < part.radius+slack && part.radius > slack && !part.filled:
			// A stroke that only touches the rim is inside if its centre line is.
		case best.distance < part.radius+slack:
			return overlay(w, p.Shape, q.Shape, sf.Contains)
		case slices.ContainsFunc(p.Shape[0].Paths[1:], func(hole Path) bool { return part.encloses(hole[0].Point) }):
			return false, nil
		}
		if !rim.encloses(part.anchor) {
			return false, nil
		}
	}
	return true, nil
}
