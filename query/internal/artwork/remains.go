package artwork

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// Remnant is what the later marks leave of one that paints.
type Remnant struct {
	Mark *Mark
	Left geom.Shape
	// IsCut reports that an eraser reaches the mark. Each part of Left is then an area of its own.
	IsCut bool
}

// Remains returns the area of some marks, as shapes that need no order and erase nothing.
// A mark that no later eraser touches keeps its shape as drawn.
func Remains(work *geom.Work, marks []Mark) []Remnant {
	erasers := erasersOf(marks)
	remains := make([]Remnant, 0, len(marks)-len(erasers.positions))
	for i := range marks {
		work.Step()
		if marks[i].Erases {
			continue
		}
		r := Remnant{Mark: &marks[i], Left: marks[i].Shape}
		if cuts := erasers.after(work, i); cuts != nil {
			r.Left = work.Without(r.Left, cuts)
			r.IsCut = true
		}
		if len(r.Left) > 0 {
			remains = append(remains, r)
		}
	}
	return remains
}

// WithoutErasers returns marks that give the same image and only paint, so that they cannot erase a neighbour on a
// panel.
func WithoutErasers(work *geom.Work, marks []Mark) []Mark {
	if !slices.ContainsFunc(marks, func(m Mark) bool { return m.Erases }) {
		return marks
	}
	var painted []Mark
	for _, r := range Remains(work, marks) {
		m := *r.Mark
		m.Shape = r.Left
		painted = append(painted, m)
	}
	return painted
}

// erasers finds the marks that erase.
type erasers struct {
	marks []Mark
	// positions has the place of each among the marks, and prepared its shape once that has been needed.
	positions []int
	prepared  []*geom.Prepared
	index     *geom.Index
}

func erasersOf(marks []Mark) *erasers {
	e := &erasers{marks: marks}
	var boxes []geom.Box
	for i := range marks {
		if marks[i].Erases {
			e.positions = append(e.positions, i)
			boxes = append(boxes, marks[i].Shape.Bounds())
		}
	}
	e.prepared = make([]*geom.Prepared, len(boxes))
	e.index = geom.NewIndex(boxes)
	return e
}

// after returns the shapes of the erasers that follow the mark at a position, and touch it.
func (e *erasers) after(work *geom.Work, position int) (cuts geom.Shape) {
	if len(e.positions) == 0 || e.positions[len(e.positions)-1] < position {
		return nil
	}
	shape := e.marks[position].Shape
	var painted *geom.Prepared
	e.index.Search(shape.Bounds(), func(i int) {
		if e.positions[i] < position {
			return
		}
		cut := e.marks[e.positions[i]].Shape
		if painted == nil {
			painted = geom.Prepare(shape)
		}
		if e.prepared[i] == nil {
			e.prepared[i] = geom.Prepare(cut)
		}
		if work.Within(painted, e.prepared[i], 0) {
			cuts = append(cuts, cut...)
		}
	})
	return cuts
}
