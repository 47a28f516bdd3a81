package model

import (
	"fmt"
	"slices"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
)

// maxCopies limits the copies on all the panels of a design, nesting multiplied out.
const maxCopies = 100_000

// Repeat is a grid of copies of a board on a panel.
type Repeat struct {
	Board *BoardBuilder
	// First places the first copy's datum.
	First         geom.Transform
	Columns, Rows int64
	Pitch         geom.Point
	Line          int
}

// Place returns the transform of the nth copy, from 0, of something that has a datum.
func (r Repeat) Place(n int64, datum geom.Point) geom.Transform {
	step := geom.Point{X: float64(n%r.Columns) * r.Pitch.X, Y: float64(n/r.Columns) * r.Pitch.Y}
	return geom.Move(step).After(r.First).After(geom.Move(datum.Times(-1)))
}

// AddRepeat makes the board a panel that holds copies of another.
func (b *BoardBuilder) AddRepeat(r Repeat) {
	b.Row.Kind = Panel
	b.repeats = append(b.repeats, r)
}

func (d *Design) placeCopies() error {
	counts := map[*BoardBuilder]float64{}
	total := 0.0
	for _, panel := range d.boards {
		count, err := panel.countCopies(counts, nil)
		if err != nil {
			return err
		}
		total += count
		if total > maxCopies {
			const cause = "panel %q would hold %.0f copies, and the limit for a design is %d"
			line := panel.repeats[0].Line
			return fault.At(line, fmt.Sprintf(cause, panel.Name, count, maxCopies), "check the repeat counts")
		}
	}
	for _, panel := range d.boards {
		panel.writeCopies()
	}
	return nil
}

// writeCopies numbers a panel's boards from 1, and its inner panels after them.
func (b *BoardBuilder) writeCopies() {
	number := int64(0)
	for _, innerPanels := range []bool{false, true} {
		b.eachCopy(geom.Move(geom.Point{}), func(copied *BoardBuilder, place geom.Transform) {
			if (copied.Row.Kind == Panel) != innerPanels {
				return
			}
			number++
			direction := geom.Polar(1, place.Rotation)
			row := PanelCopyRow{
				Panel:    b.Name,
				Instance: Some(number),
				Rotation: Some(place.Rotation),
				Mirror:   Some(place.Mirror),
				OriginX:  Some(place.Offset.X),
				OriginY:  Some(place.Offset.Y),
				Cos:      Some(direction.X),
				Sin:      Some(direction.Y),
			}
			row.SetAt(place.Point(copied.Datum))
			copied.Add(&row)
		})
	}
}

func (b *BoardBuilder) countCopies(counts map[*BoardBuilder]float64, within []*BoardBuilder) (float64, error) {
	if count, known := counts[b]; known {
		return count, nil
	}
	within = append(within, b)
	count := 0.0
	for _, r := range b.repeats {
		if slices.Contains(within, r.Board) {
			cause := fmt.Sprintf("panel %q contains itself, through %q", r.Board.Name, b.Name)
			return 0, fault.At(r.Line, cause, "remove the cycle")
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

func (b *BoardBuilder) eachCopy(outer geom.Transform, visit func(*BoardBuilder, geom.Transform)) {
	for _, r := range b.repeats {
		for n := range r.Rows * r.Columns {
			place := outer.After(r.Place(n, r.Board.Datum))
			visit(r.Board, place)
			r.Board.eachCopy(place, visit)
		}
	}
}
