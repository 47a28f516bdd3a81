package ipcmap

import (
	"cmp"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func mapLogicalNet(net *ipc.LogicalNet, board *model.BoardBuilder, ledger *ledger) {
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

// physicalNets keeps a step's physical nets until its pads are known.
type physicalNets []physicalNet

type physicalNet struct {
	name   string
	points []physicalPoint
}

type physicalPoint struct {
	at              geom.Point
	layer, exposure string
	via             model.Flag
}

func (all physicalNets) with(net *ipc.PhyNet, r ruler) physicalNets {
	points := make([]physicalPoint, 0, len(net.PhyNetPoint))
	for _, p := range net.PhyNetPoint {
		point := physicalPoint{r.point(p, p.X, p.Y), p.LayerRef.Value, string(p.Exposure.Value), model.Flag(p.Via)}
		points = append(points, point)
		if second := p.SecondaryLayerRef.Value; second != "" && second != point.layer {
			point.layer = second
			points = append(points, point)
		}
	}
	return append(all, physicalNet{netName(net.Name), points})
}

// write makes the test points, also of the groups that were not handed over.
// One that is no via takes the pin of the pad it is in.
func (all physicalNets) write(groups []*ipc.PhyNetGroup, board *model.BoardBuilder, r ruler, pads model.Terminals) {
	for _, group := range groups {
		for _, net := range group.PhyNet {
			all = all.with(net, r)
		}
	}
	var point model.TestPointRow
	for _, net := range all {
		board.Netlist.Net(net.name)
		for _, p := range net.points {
			point = model.TestPointRow{Net: net.name, Layer: p.layer, Via: p.via, Exposure: strings.ToLower(p.exposure)}
			point.SetAt(p.at)
			pads.LinkTestPoint(&point)
			board.Add(&point)
		}
	}
}

// mapNetShort adds a row for each two nets that are joined on purpose, on each layer (clause 8.2.3.10).
func mapNetShort(short *ipc.NetShort, s setting, board *model.BoardBuilder, r ruler) {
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
