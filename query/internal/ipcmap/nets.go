package ipcmap

import (
	"cmp"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func mapLogicalNet(net *ipc.LogicalNet, board *model.Board, ledger *ledger) {
	name := netName(net.Name)
	if row := board.Netlist.Net(name); row != nil {
		row.Class = cmp.Or(row.Class, lower(net.NetClass))
		row.Pair = cmp.Or(row.Pair, net.NetPair.Value)
	}
	for _, pin := range net.PinRef {
		id := model.PinID{Refdes: pin.ComponentRef.Value, Pin: pin.Pin.Value}
		if id.IsPin() {
			board.Netlist.Connect(id, name, pin.SourceLine())
		} else {
			ledger.note(incompletePinRef, pin)
		}
	}
	owner := model.PropertyRow{Board: board.Name, OwnerKind: "net", Owner: name}
	addProperties(ledger.design, owner, net.NonstandardAttribute)
}

// mapPhysicalNets makes the test points. One that is no via takes the pin of the pad it is in.
func mapPhysicalNets(groups []*ipc.PhyNetGroup, board *model.Board, r ruler, pads terminals) {
	var point model.TestPointRow
	for _, group := range groups {
		for _, net := range group.PhyNet {
			name := netName(net.Name)
			board.Netlist.Net(name)
			for _, p := range net.PhyNetPoint {
				point = model.TestPointRow{
					Net:      name,
					Layer:    p.LayerRef.Value,
					Via:      model.Flag(p.Via),
					Exposure: lower(p.Exposure),
				}
				point.SetAt(r.point(p, p.X, p.Y))
				pad := pads.at(point.Layer, point.At())
				if pad.net == name && !point.Via.Value {
					point.Refdes = pad.pin.Refdes
					point.Pin = pad.pin.Pin
				}
				board.Add(&point)
			}
		}
	}
}

// mapNetShort adds a row for each two nets that are joined on purpose, on each layer (clause 8.2.3.10).
func mapNetShort(short *ipc.NetShort, s setting, board *model.Board, r ruler) {
	layers := short.LayerRef
	if len(layers) == 0 {
		layers = []*ipc.LayerRef{{Name: ipc.Some(s.layer.Layer)}}
	}
	r.ledger.figures += len(short.NetRef) * len(short.NetRef) * len(layers)
	if !r.ledger.withinLimits(short) {
		return
	}
	var row model.NetTieRow
	if short.Location != nil {
		row.SetAt(s.onBoard(geom.Move(r.location(short.Location))).Offset)
	}
	for i, first := range short.NetRef {
		for _, second := range short.NetRef[i+1:] {
			for _, layer := range layers {
				row.Net = first.Name.Value
				row.OtherNet = second.Name.Value
				row.Layer = layer.Name.Value
				board.Add(&row)
			}
		}
	}
}
