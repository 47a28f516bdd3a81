package ipcmap

import (
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// mapOutline fills in a board's own row.
func mapOutline(step *ipc.Step, board *model.Board, edges *drawnEdges, r ruler) {
	if step.Type.Value == ipc.StepPallet {
		board.Row.Kind = model.Panel
	} else if strings.Contains(strings.ToLower(board.Name), "coupon") {
		board.Row.Kind = model.Coupon
	}
	board.Row.Geom = r.profile(step.Profile)
	board.Datum = datumOf(step, r)
	// A panel's outline layer shows its boards.
	if board.Row.Kind != model.Panel && edges.paths != nil {
		board.Row.Geom = edges.complete(board.Row.Geom, r.exporter, r.ledger.design)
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
