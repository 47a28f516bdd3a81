package geom

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/boardql/boardql/internal/disjoint"
)

// NoEncloser is what Enclosers gives for a ring that lies in no other.
const NoEncloser = -1

// Enclosers returns, for each closed ring, the index of the smallest other one that it lies in.
func Enclosers(rings []Path) []int {
	enclosers := make([]int, len(rings))
	for i := range rings {
		enclosers[i] = NoEncloser
	}
	boxes, order := leftToRight(rings)
	for k, outer := range order {
		var prepared *Prepared
		for _, inner := range order[k+1:] {
			if boxes[inner].Min.X > boxes[outer].Max.X {
				break
			}
			if boxes[outer].Join(boxes[inner]) != boxes[outer] || boxes[outer] == boxes[inner] {
				continue
			}
			if prepared == nil {
				prepared = Prepare(Region(rings[outer]))
			}
			// Of rings that lie in each other, the smaller comes later in the order.
			if prepared.parts[0].enclosesAll(rings[inner]) {
				enclosers[inner] = outer
			}
		}
	}
	return enclosers
}

// leftToRight returns the box of each ring, and the rings' indexes in the order of their left edges.
func leftToRight(rings []Path) (boxes []Box, order []int) {
	boxes = make([]Box, len(rings))
	order = make([]int, len(rings))
	for i, ring := range rings {
		boxes[i] = Stroke(ring, 0).Bounds()
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(boxes[i].Min.X, boxes[j].Min.X) })
	return boxes, order
}

func (p *preparedPart) enclosesAll(ring Path) bool {
	return !slices.ContainsFunc(ring.Quartered(), func(v Vertex) bool { return !p.encloses(v.Point) })
}

// Nest fills closed rings by turns: the outermost are areas, those in them holes, those in a hole islands.
func Nest(rings []Path) Shape {
	enclosers := Enclosers(rings)
	isHole := func(i int) (hole bool) {
		for ; enclosers[i] != NoEncloser; i = enclosers[i] {
			hole = !hole
		}
		return hole
	}
	var shape Shape
	partOf := make([]int, len(rings))
	for i, ring := range rings {
		if !isHole(i) {
			partOf[i] = len(shape)
			shape = append(shape, Region(ring)...)
		}
	}
	for i, ring := range rings {
		if isHole(i) {
			part := &shape[partOf[enclosers[i]]]
			part.Paths = append(part.Paths, ring)
		}
	}
	return shape
}

// MergeHoles returns a filled part with its holes united if any two overlap, so that no area is taken away twice.
// Otherwise it returns the part as it is, with its arcs.
func (p ShapePart) MergeHoles() (Shape, error) {
	if !anyOverlap(p.Paths[1:]) {
		return Shape{p}, nil
	}
	var holes Shape
	for _, ring := range p.Paths[1:] {
		holes = append(holes, Region(ring)...)
	}
	return Difference(Region(p.Paths[0]), holes)
}

// anyOverlap reports whether two closed rings share some area. Those that only touch do not.
func anyOverlap(rings []Path) bool {
	const minArea = 1e-4
	boxes, order := leftToRight(rings)
	for k, i := range order {
		prepared := sync.OnceValue(func() *Prepared { return Prepare(Region(rings[i])) })
		for _, j := range order[k+1:] {
			if boxes[j].Min.X >= boxes[i].Max.X {
				break
			}
			apart := boxes[j].Min.Y >= boxes[i].Max.Y || boxes[j].Max.Y <= boxes[i].Min.Y
			if apart || !prepared().Within(Prepare(Region(rings[j])), 0) {
				continue
			}
			if Common(Region(rings[i]), Region(rings[j])).FilledArea() > minArea {
				return true
			}
		}
	}
	return false
}

// CrossesItself reports whether a closed ring runs through itself, like a figure of eight.
// One that only touches itself, as along a slit to a hole, does not.
func (p Path) CrossesItself() bool {
	const slack, minPoints = 1e-3, 4
	points := p.onGrid()
	if len(points) < minPoints {
		return false
	}
	loops := simpleLoops(points)
	if len(loops) < 2 {
		return false
	}
	rings := make([]Path, len(loops))
	for i, loop := range loops {
		rings[i] = PathOf(loop...)
	}
	covered, err := Nest(rings).Area()
	return err != nil || math.Abs(covered-math.Abs(PathOf(points...).signedArea())) > slack
}

// Pieces returns the parts of a shape in groups that touch.
func (s Shape) Pieces() (pieces []Shape) {
	if len(s) == 1 {
		return []Shape{s}
	}
	prepared := make([]*Prepared, len(s))
	boxes := make([]Box, len(s))
	for i := range s {
		prepared[i] = Prepare(s[i : i+1])
		boxes[i] = prepared[i].Box
	}
	groups := disjoint.New(len(s))
	NewIndex(boxes).Pairs(1e-6, func(i, j int) {
		if !groups.Together(i, j) && prepared[i].Within(prepared[j], 0) {
			groups.Join(i, j)
		}
	})
	for i, number := range groups.Numbers() {
		if number == len(pieces) {
			pieces = append(pieces, nil)
		}
		pieces[number] = append(pieces[number], s[i])
	}
	return pieces
}
