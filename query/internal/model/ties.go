package model

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// DrawnTies finds the net ties that are only drawn: copper without a net, in a footprint, between its own pads.
// A nil one finds none.
type DrawnTies struct {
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

// NewDrawnTies starts a search.
func NewDrawnTies() *DrawnTies {
	return &DrawnTies{pads: map[componentLayer][]tiePad{}, bridges: map[componentLayer]geom.Shape{}}
}

// AddPad keeps a copper pad of a component.
func (t *DrawnTies) AddPad(pad *PadRow, shape geom.Shape, place geom.Transform) {
	if t != nil && pad.Net != "" && len(shape) > 0 {
		key := componentLayer{pad.Refdes, pad.Layer}
		t.pads[key] = append(t.pads[key], tiePad{pad.Net, shape, place})
	}
}

// AddCopper keeps copper of a component that has no net.
func (t *DrawnTies) AddCopper(refdes, layer string, shape geom.Shape) {
	if t == nil {
		return
	}
	key := componentLayer{refdes, layer}
	if _, known := t.bridges[key]; !known {
		t.order = append(t.order, key)
	}
	t.bridges[key] = append(t.bridges[key], shape...)
}

// Write adds a tie for each two nets that one piece of such copper touches, and reports whether there is any.
func (t *DrawnTies) Write(board *BoardBuilder) (found bool) {
	if t == nil {
		return false
	}
	for _, key := range t.order {
		if len(t.pads[key]) < 2 || len(t.bridges[key]) > maxBridgeParts {
			continue
		}
		for _, piece := range t.bridges[key].Pieces() {
			nets := touchedNets(geom.Prepare(piece), t.pads[key])
			tie := NetTieRow{Layer: key.layer}
			tie.SetAt(piece.Bounds().Center())
			for n, net := range nets {
				for _, other := range nets[n+1:] {
					tie.Net = net
					tie.OtherNet = other
					board.Add(&tie)
					board.design.NoteAmong(drawnTie, key.refdes)
					found = true
				}
			}
		}
	}
	return found
}

func touchedNets(piece *geom.Prepared, pads []tiePad) (nets []string) {
	const reach = 0.001
	for _, pad := range pads {
		if !slices.Contains(nets, pad.net) && piece.Within(geom.Prepare(pad.place.Shape(pad.shape)), reach) {
			nets = append(nets, pad.net)
		}
	}
	slices.Sort(nets)
	return nets
}
