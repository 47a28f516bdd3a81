package geom

import "slices"

// These overlays are for artwork: they take areas only, keep arcs, and take time in proportion to their input.
// Each part of a result is one connected piece. Where arcs meet other edges, they are right within Tolerance.

// Merged returns what a shape covers, with no two parts overlapping.
func (w *Work) Merged(s Shape) Shape {
	return w.combineUntangled(s, nil, func(around winding) bool { return around[0] > 0 })
}

// Without returns what a covers and b does not.
func (w *Work) Without(a, b Shape) Shape {
	return w.combineUntangled(a, b, func(around winding) bool { return around[0] > 0 && around[1] <= 0 })
}

// Common returns what both shapes cover.
func (w *Work) Common(a, b Shape) Shape {
	return w.combineUntangled(a, b, func(around winding) bool { return around[0] > 0 && around[1] > 0 })
}

func (w *Work) combineUntangled(a, b Shape, filled func(winding) bool) Shape {
	defer w.releaseTo(w.mark())
	return w.combine(w.untangled(a), w.untangled(b), filled)
}

// untangled fills each part's outer ring by the even-odd rule, and opens all that any of its holes covers.
// Real rings cross themselves and each other, which would spoil the winding of other parts in an overlay.
func (w *Work) untangled(s Shape) (sound Shape) {
	const maxSureVertices = 4
	sound = make(Shape, 0, len(s))
	for _, part := range s {
		if !part.Filled || len(part.Paths) == 1 && (len(part.Paths[0]) <= maxSureVertices || part.Paths[0].isPlain()) {
			sound = append(sound, part)
			continue
		}
		var holes Shape
		for _, ring := range part.Paths[1:] {
			holes = append(holes, Region(ring)...)
		}
		filled := func(around winding) bool { return around[0]%2 != 0 && around[1] == 0 }
		pieces := w.combine(Region(part.Paths[0]), holes, filled)
		w.Hold(pieces.Bytes())
		sound = append(sound, pieces...)
	}
	return sound
}

// isPlain reports whether a ring is like most pads, and so cannot cross itself: a convex polygon of a few corners,
// whose edges may bulge outwards by up to a half turn.
func (p Path) isPlain() bool {
	const maxVertices, slack = 17, 1e-6
	if len(p) > maxVertices {
		return false
	}
	var corners [maxVertices]Point
	for i := range p {
		corners[i] = p[i].Point
	}
	way := convexTurn(corners[:len(p)])
	for i := 1; i < len(p) && way != Straight; i++ {
		v, from := p[i], p[i-1].Point
		isCenterInside := v.Sub(from).cross(v.Center.Sub(from))*float64(way) >= -slack*v.Distance(from)
		if v.Turn != Straight && (v.Turn != way || !isCenterInside) {
			return false
		}
	}
	return way != Straight
}

// FilledArea adds up the exact areas of filled parts that do not overlap, such as those of Merged.
func (s Shape) FilledArea() (total float64) {
	for _, part := range s {
		area, _ := part.exactArea()
		total += area
	}
	return total
}

// rim is a piece of the boundary of a shape, and the change of winding from its right to its left.
type rim struct {
	edge
	step winding
}

func (w *Work) appendRims(rims []rim, regions Shape, operand int) []rim {
	for _, region := range regions {
		for i, path := range region.Paths {
			var step winding
			step[operand] = 1
			if path.Clockwise() == (i == 0) {
				step[operand] = -1
			}
			for e := range path.pieces() {
				w.Hold(rimBytes)
				rims = append(rims, rim{e, step})
			}
		}
	}
	return rims
}

func (w *Work) combine(a, b Shape, filled func(winding) bool) Shape {
	defer w.releaseTo(w.mark())
	first := w.pileOf(a)
	second := w.pileOf(b)
	whole := first.box.Join(second.box)
	if whole == NoBox() {
		return Shape{}
	}
	g := w.newGrid(whole)
	var segments []segment
	if first.order != nil || second.order != nil {
		segments = append(g.outline(first, 0), g.outline(second, 1)...)
	} else {
		rims := make([]rim, 0, first.pieces+second.pieces)
		rims = w.appendRims(w.appendRims(rims, first.regions, 0), second.regions, 1)
		segments = g.newChording(rims).segments(g)
	}
	shape := w.faces(w.borders(w.snapped(segments), filled), g.path)
	return slices.DeleteFunc(shape, func(p ShapePart) bool {
		w.advance(len(p.Paths[0]))
		return p.isSpeck()
	})
}

// isSpeck reports whether a part is only what rounding leaves between edges that are meant to be one.
func (p ShapePart) isSpeck() bool { return 2*p.Paths[0].signedArea() < Tolerance*p.Paths[0].Length() }
