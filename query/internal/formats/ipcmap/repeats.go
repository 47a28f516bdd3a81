package ipcmap

import (
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// A StepRepeat puts boards on a panel, or repeats features within a board (clause 8.2.3.5).

// steps is the steps of a document.
type steps struct {
	list []*ipc.Step
	// byName has the first step of each name.
	byName map[string]*ipc.Step
}

func stepsOf(document *ipc.IPC2581) steps {
	all := steps{list: cadDataOf(document).Step, byName: map[string]*ipc.Step{}}
	for _, step := range slices.Backward(all.list) {
		all.byName[step.Name.Value] = step
	}
	return all
}

// isBoard reports whether a step shows that it is one board, and so no panel.
func isBoard(step *ipc.Step) bool {
	return step.Type.Value == ipc.StepBoard || step.Type.Value != ipc.StepPallet && len(step.Component) > 0
}

// motifOf returns the step that a repeat names, if that is only features: it has no outline and no components.
func (all steps) motifOf(repeat *ipc.StepRepeat) *ipc.Step {
	step := all.byName[repeat.StepRef.Value]
	if step == nil || step.Profile != nil || len(step.Component) > 0 {
		return nil
	}
	return step
}

// motifs returns the steps that are only features of boards, and so no boards themselves.
func (all steps) motifs() map[*ipc.Step]bool {
	motifs := map[*ipc.Step]bool{}
	var mark func(*ipc.Step)
	mark = func(step *ipc.Step) {
		for _, repeat := range step.StepRepeat {
			if motif := all.motifOf(repeat); motif != nil && !motifs[motif] {
				motifs[motif] = true
				mark(motif)
			}
		}
	}
	for _, step := range all.list {
		if isBoard(step) {
			mark(step)
		}
	}
	return motifs
}

// gridOf puts the child's datum at the parent's datum plus (x, y).
func gridOf(repeat *ipc.StepRepeat, datum geom.Point, r ruler) model.Repeat {
	count := func(n ipc.Optional[int64]) int64 {
		unreadable := !n.Present && repeat.Unknown != nil
		if n.Value < 0 || unreadable {
			const cause = "StepRepeat has a count that is not a whole number of zero or more"
			r.ledger.fail(repeat, cause, "correct nx and ny")
			return 0
		}
		return model.Count(n).Else(1)
	}
	at := datum.Add(r.point(repeat, repeat.X, repeat.Y))
	return model.Repeat{
		First:   geom.Place(at, repeat.Angle.Value, repeat.Mirror.Value),
		Columns: count(repeat.Nx),
		Rows:    count(repeat.Ny),
		Pitch:   geom.Point{X: r.length(repeat, repeat.Dx).Value, Y: r.length(repeat, repeat.Dy).Value},
		Line:    repeat.SourceLine(),
	}
}

func datumOf(step *ipc.Step, r ruler) geom.Point {
	if step.Datum == nil {
		return geom.Point{}
	}
	return r.point(step.Datum, step.Datum.X, step.Datum.Y)
}

// repeater maps the repeats of one step.
type repeater struct {
	step   *stepMapper
	all    steps
	motifs map[*ipc.Step]bool
}

// mapAll maps the repeats of a step that lies on the board by a transform. within has the steps around it.
func (m repeater) mapAll(step *ipc.Step, outer geom.Transform, within []*ipc.Step) {
	ledger := m.step.ledger
	for _, repeat := range step.StepRepeat {
		grid := gridOf(repeat, datumOf(step, m.step.ruler()), m.step.ruler())
		motif := m.all.byName[repeat.StepRef.Value]
		if !m.motifs[motif] {
			m.addCopies(step, repeat, grid, within)
			continue
		}
		ledger.figures += int(min(float64(grid.Columns)*float64(grid.Rows), model.MaxFeatures+1))
		if slices.Contains(within, motif) || motif == step || len(within) > maxNesting {
			ledger.fail(repeat, "step "+motif.Name.Value+" repeats itself", "remove the cycle")
		}
		for n := int64(0); n < grid.Columns*grid.Rows && ledger.withinLimits(repeat); n++ {
			place := outer.After(grid.Place(n, datumOf(motif, m.step.ruler())))
			m.step.features(motif, &place)
			m.mapAll(motif, place, append(within, step))
		}
	}
}

func (m repeater) addCopies(step *ipc.Step, repeat *ipc.StepRepeat, grid model.Repeat, within []*ipc.Step) {
	board := m.step.board
	ledger := m.step.ledger
	grid.Board = ledger.design.Board(repeat.StepRef.Value)
	if grid.Board == nil || within != nil {
		if !isBoard(step) && within == nil {
			board.Row.Kind = model.Panel
		}
		ledger.undefined(undefinedStep, repeat, repeat.StepRef.Value)
		return
	}
	if step.Type.Value == ipc.StepBoard && len(step.Component) > 0 {
		ledger.noteAbout(boardAsPanel, board.Name, repeat)
	}
	board.AddRepeat(grid)
}
