package model

import (
	"fmt"
	"slices"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
)

// MaxInstances limits the copies on all the panels of a design, nesting multiplied out.
const MaxInstances = 100_000

// Repeat is a grid of copies of a board on a panel.
type Repeat struct {
	Board *Board
	// First places the first copy's datum.
	First         geom.Transform
	Columns, Rows int64
	Pitch         geom.Point
	Line          int
}

// AddRepeat makes the board a panel that holds copies of another.
func (b *Board) AddRepeat(r Repeat) {
	b.Kind = Panel
	b.repeats = append(b.repeats, r)
}

func (d *Design) placeInstances() error {
	counts, total := map[*Board]float64{}, 0.0
	for _, panel := range d.boards {
		count, err := panel.countCopies(counts, nil)
		if err != nil {
			return err
		}
		if total += count; total > MaxInstances {
			return fault.At(panel.repeats[0].Line, fmt.Sprintf("panel %q would hold %.0f copies, and the limit for a design is %d", panel.Name, count, MaxInstances),
				"check the repeat counts")
		}
	}
	for _, panel := range d.boards {
		// Boards are numbered from 1; inner panels come after them.
		number := int64(0)
		for _, inner := range []bool{false, true} {
			panel.eachCopy(geom.Move(geom.Point{}), func(b *Board, place geom.Transform) {
				if (b.Kind == Panel) == inner {
					number++
					d.Instance(b.Name, &Instance{Panel: panel.Name, Number: number, Datum: place.Point(b.Datum), Place: place})
				}
			})
		}
	}
	return nil
}

func (b *Board) countCopies(counts map[*Board]float64, within []*Board) (float64, error) {
	if count, known := counts[b]; known {
		return count, nil
	}
	within = append(within, b)
	count := 0.0
	for _, r := range b.repeats {
		if slices.Contains(within, r.Board) {
			return 0, fault.At(r.Line, fmt.Sprintf("panel %q holds itself, by way of %q", r.Board.Name, b.Name), "remove the cycle")
		}
		inner, err := r.Board.countCopies(counts, within)
		if err != nil {
			return 0, err
		}
		count += float64(r.Columns) * float64(r.Rows) * (1 + inner)
	}
	counts[b] = count
	return count, nil
}

func (b *Board) eachCopy(outer geom.Transform, visit func(*Board, geom.Transform)) {
	for _, r := range b.repeats {
		first := r.First.After(geom.Move(r.Board.Datum.Times(-1)))
		for n := range r.Rows * r.Columns {
			step := geom.Point{X: float64(n%r.Columns) * r.Pitch.X, Y: float64(n/r.Columns) * r.Pitch.Y}
			place := outer.After(geom.Move(step)).After(first)
			visit(r.Board, place)
			r.Board.eachCopy(place, visit)
		}
	}
}
