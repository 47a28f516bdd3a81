package geom

import "math"

// Box is a rectangle with its sides along the axes.
type Box struct{ Min, Max Point }

// NoBox is the box of nothing; joined with another, it gives that one.
func NoBox() Box { return Box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}} }

// Join returns the box around two boxes.
func (b Box) Join(c Box) Box {
	return Box{Point{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)}, Point{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)}}
}

// Grown returns the box with a margin on every side.
func (b Box) Grown(by float64) Box { return Box{b.Min.Sub(Point{by, by}), b.Max.Add(Point{by, by})} }

// Size returns the width and the height.
func (b Box) Size() Point { return b.Max.Sub(b.Min) }

// Center returns the middle of the box.
func (b Box) Center() Point { return b.Min.Add(b.Max).Times(0.5) }

func (b Box) gap(c Box) float64 {
	return Point{gapBetween(b.Min.X, b.Max.X, c.Min.X, c.Max.X), gapBetween(b.Min.Y, b.Max.Y, c.Min.Y, c.Max.Y)}.norm()
}

// gapBetween returns how far two ranges are apart.
func gapBetween(low, high, otherLow, otherHigh float64) float64 {
	if low > otherHigh {
		return low - otherHigh
	} else if otherLow > high {
		return otherLow - high
	}
	return 0
}

func (e *edge) box() Box { return boxBetween(e.a, e.b) }

func boxBetween(a, b Point) Box {
	if a.X > b.X {
		a.X, b.X = b.X, a.X
	}
	if a.Y > b.Y {
		a.Y, b.Y = b.Y, a.Y
	}
	return Box{a, b}
}

// Bounds returns the box around a shape, arcs and widths included.
func (s Shape) Bounds() Box {
	box := NoBox()
	for _, part := range s {
		box = box.Join(part.Paths[0].bounds().Grown(part.Width / 2))
	}
	return box
}

func (p Path) bounds() Box {
	if len(p) == 1 || len(p) == 2 && p[1].Turn == Straight {
		return boxBetween(p[0].Point, p.end())
	}
	box := NoBox()
	for e := range p.pieces() {
		box = box.Join(e.box())
	}
	return box
}

// Length returns the length of a path.
func (p Path) Length() (length float64) {
	for e := range p.edges() {
		length += e.length()
	}
	return length
}

// Length returns the length of the centre lines of a shape's strokes. Filled parts have none.
func (s Shape) Length() (length float64) {
	for _, part := range s {
		if !part.Filled {
			length += part.Paths[0].Length()
		}
	}
	return length
}

// signedArea is positive for a closed path that runs counter-clockwise.
func (p Path) signedArea() (area float64) {
	origin := p[0].Point
	for e := range p.edges() {
		area += e.a.Sub(origin).cross(e.b.Sub(origin)) / 2
		if e.turn != Straight {
			sweep := e.sweep()
			area += float64(e.turn) * e.r * e.r * (sweep - math.Sin(sweep)) / 2
		}
	}
	return area
}

// Clockwise reports whether a closed path runs clockwise.
func (p Path) Clockwise() bool { return p.signedArea() < 0 }

// exactArea returns a part's area, unless it is a stroke that may overlap itself.
func (p ShapePart) exactArea() (float64, bool) {
	path := p.Paths[0]
	r := p.Width / 2
	if p.Filled {
		area := math.Abs(path.signedArea())
		for _, hole := range p.Paths[1:] {
			area -= math.Abs(hole.signedArea())
		}
		return max(area, 0), true
	}
	if r == 0 || len(path) > 2 {
		return 0, r == 0
	}
	var e edge
	for e = range path.edges() {
		break
	}
	band := e.length() * p.Width
	switch {
	case e.turn == Straight, e.r >= r && (e.sweep() <= math.Pi || e.a.Distance(e.b) >= p.Width):
		return band + math.Pi*r*r, true
	case e.a == e.b && e.r >= r:
		return band, true
	}
	return 0, false
}

// Area returns the area that a shape covers. It is exact, except where parts or
// the edges of a stroke overlap: those are united first.
func (w *Work) Area(s Shape) float64 {
	total := 0.0
	exact := w.disjoint(s)
	for _, part := range s {
		w.Step()
		area, known := part.exactArea()
		total += area
		exact = exact && known
	}
	if exact {
		return total
	}
	return w.Merged(s).FilledArea()
}

// disjoint reports whether it is cheap to see that no two parts touch.
func (w *Work) disjoint(s Shape) bool {
	const maxCompared = 64
	if len(s) < 2 || len(s) > maxCompared {
		return len(s) < 2
	}
	prepared := w.Prepare(s)
	for i := range s {
		for j := range i {
			if prepared.parts[i].closest(w, &prepared.parts[j], touching).distance <= touching {
				return false
			}
		}
	}
	return true
}
