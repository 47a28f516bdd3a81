package ipcmap

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the net ties that are only drawn: copper without a net, in a footprint, between its own pads.

var drawnTie = family.Info("net-tie",
	"a footprint's own copper joins pads of different nets; it is treated as a net tie")

// drawnTies gathers the copper of one step's components. It is nil for an exporter that writes NetShort.
type drawnTies struct {
	pads    map[componentLayer][]tiePad
	bridges map[componentLayer]geom.Shape
	// order has the keys of bridges, as the file has them.
	order []componentLayer
}

type componentLayer struct{ refdes, layer string }

type tiePad struct {
	net   string
	shape geom.Shape
	place geom.Transform
}

// maxBridgeParts limits the drawn copper of one footprint on one layer, whose parts are compared with each other.
const maxBridgeParts = 2_000

func newDrawnTies(e exporter) *drawnTies {
	if !e.drawsNetTies() {
		return nil
	}
	return &drawnTies{pads: map[componentLayer][]tiePad{}, bridges: map[componentLayer]geom.Shape{}}
}

func (t *drawnTies) addPad(pad *model.PadRow, shape geom.Shape, place geom.Transform) {
	if t != nil && pad.Net != "" && len(shape) > 0 {
		key := componentLayer{pad.Refdes, pad.Layer}
		t.pads[key] = append(t.pads[key], tiePad{pad.Net, shape, place})
	}
}

// addFigures keeps the figures of a Set, if they are a footprint's copper.
func (t *drawnTies) addFigures(s setting, figures []figure) {
	if t == nil || s.refdes == "" || s.net != "" || s.lettering || !s.layer.IsCopper.Value || s.erasesCopper() {
		return
	}
	key := componentLayer{s.refdes, s.layer.Layer}
	if _, known := t.bridges[key]; !known {
		t.order = append(t.order, key)
		t.bridges[key] = nil
	}
	for i := range figures {
		t.bridges[key] = append(t.bridges[key], figures[i].shape()...)
	}
}

// write adds a tie for each two nets that one piece of such copper touches.
func (t *drawnTies) write(board *model.BoardBuilder, design *model.Design) {
	if t == nil {
		return
	}
	for _, key := range t.order {
		if len(t.pads[key]) < 2 || len(t.bridges[key]) > maxBridgeParts {
			continue
		}
		for _, piece := range t.bridges[key].Pieces() {
			nets := touchedNets(geom.Prepare(piece), t.pads[key])
			tie := model.NetTieRow{Layer: key.layer}
			tie.SetAt(piece.Bounds().Center())
			for n, net := range nets {
				for _, other := range nets[n+1:] {
					tie.Net = net
					tie.OtherNet = other
					board.Add(&tie)
					design.NoteAmong(drawnTie, key.refdes)
				}
			}
		}
	}
}

func touchedNets(piece *geom.Prepared, pads []tiePad) (nets []string) {
	for _, pad := range pads {
		if !slices.Contains(nets, pad.net) && piece.Within(geom.Prepare(pad.place.Shape(pad.shape)), micron) {
			nets = append(nets, pad.net)
		}
	}
	slices.Sort(nets)
	return nets
}
