package ipcmap

import (
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// mapOutline fills in a board's own row.
func mapOutline(step *ipc.Step, board *model.Board, d *definitions) {
	r := d.shaper.ruler
	if step.Type.Value == ipc.StepPallet {
		board.Row.Kind = model.Panel
	} else if strings.Contains(strings.ToLower(board.Name), "coupon") {
		board.Row.Kind = model.Coupon
	}
	board.Row.Geom = r.profile(step.Profile)
	if step.Datum != nil {
		board.Datum = r.point(step.Datum, step.Datum.X, step.Datum.Y)
	}
}

func mapZones(step *ipc.Step, board *model.Board, r ruler) {
	for _, bend := range step.BendArea {
		zone := model.ZoneRow{Kind: "bend_area", Name: bend.Name.Value, Geom: r.inside(bend.Outline)}
		if bend.CircularBend != nil {
			zone.Side = model.Side(lower(bend.CircularBend.InnerSide))
		}
		board.Add(&zone)
	}
	for _, zone := range step.StackupZone {
		name := zone.Name.Value
		board.Add(&model.ZoneRow{Kind: "stackup_zone", Name: name, Geom: r.profile(zone.Profile)})
		board.Add(&model.PropertyRow{OwnerKind: "zone", Owner: name, Name: "stackup", Value: zone.StackupRef.Value})
	}
}

// mapRepeat puts the child's datum at the parent's datum plus (x, y) (clause 8.2.3.5).
func mapRepeat(repeat *ipc.StepRepeat, board *model.Board, r ruler) {
	child := r.ledger.design.Board(repeat.StepRef.Value)
	if child == nil {
		board.Row.Kind = model.Panel
		r.ledger.undefined(undefinedStep, repeat, repeat.StepRef.Value)
		return
	}
	count := func(n ipc.Optional[int64]) int64 {
		unreadable := !n.Present && repeat.Unknown != nil
		if n.Value < 0 || unreadable {
			const cause = "StepRepeat has a count that is not a whole number of zero or more"
			r.ledger.fail(repeat, cause, "correct nx and ny")
			return 0
		}
		return model.Count(n).Else(1)
	}
	at := board.Datum.Add(r.point(repeat, repeat.X, repeat.Y))
	board.AddRepeat(model.Repeat{
		Board:   child,
		First:   geom.Place(at, repeat.Angle.Value, repeat.Mirror.Value),
		Columns: count(repeat.Nx),
		Rows:    count(repeat.Ny),
		Pitch:   geom.Point{X: r.length(repeat, repeat.Dx).Value, Y: r.length(repeat, repeat.Dy).Value},
		Line:    repeat.SourceLine(),
	})
}
