package kicadmap

import (
	"cmp"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func (m *mapper) mapVias() {
	// The class under the empty name serves the nets that no class lists.
	classes := map[string]*kicad.NetClass{
		"": {ViaDrill: m.doc.setup.ViaDrill, MicroviaDrill: m.doc.setup.MicroviaDrill},
	}
	for _, class := range m.doc.classes {
		if class.Name == "Default" {
			classes[""] = class
		}
		for _, net := range class.Nets {
			classes[m.nets.shown(net)] = class
		}
	}
	for _, via := range m.doc.vias {
		net := m.netOf(via.Net, via.Line)
		m.mapVia(via, net, drillOf(via, cmp.Or(classes[net], classes[""])))
	}
}

func drillOf(via *kicad.Via, class *kicad.NetClass) float64 {
	switch {
	case via.Drill.Present:
		return via.Drill.Value
	case via.Type == kicad.Microvia:
		return class.MicroviaDrill
	}
	return class.ViaDrill
}

// spanOf returns the layers that a via passes. One of the usual type passes all, whatever it names.
func (m *mapper) spanOf(via *kicad.Via) []*layer {
	if via.Type == kicad.ThroughVia {
		return m.layers.copper
	}
	return m.layers.span(via.From, via.To)
}

func (m *mapper) mapVia(via *kicad.Via, net string, drill float64) {
	at := pointOf(via.At)
	hole := &barrel{Barrel: &via.Barrel, item: via, line: via.Line, span: m.spanOf(via)}
	hole.row = model.RoundHole(at, drill)
	hole.row.Plated = model.Some(true)
	hole.row.Via = model.Some(true)
	hole.row.Net = net
	if hole.span == nil {
		m.design.Note(unclearCut, via.Line)
	}
	like := model.PadRow{Net: net, Usage: viaUsage}
	usual := kicad.Land{Shape: kicad.CircleShape, Size: kicad.Point{X: via.Diameter, Y: via.Diameter}}
	for _, l := range hole.span {
		own := landOnLayer{layer: l, land: landOn(l, &usual, via.Padstack), place: geom.Move(at)}
		own.shape = m.landShape(own.land, geom.Point{})
		if m.keepsLand(hole, own) {
			m.addLand(boardOwner, like, own, via.Line)
		}
		if own.layer = m.maskOpenedBy(via, l); own.layer != nil {
			own.shape = m.landShape(own.land, marginOn(own.layer, own.land, m.doc.setup.Margins))
			m.addLand(boardOwner, like, own, via.Line)
		}
	}
	if drill == 0 {
		m.design.Note(missingDrill, via.Line)
		return
	}
	m.addHoles(hole)
}

// maskOpenedBy returns the mask over a copper layer, or nil if there is none or the via is tented there.
func (m *mapper) maskOpenedBy(via *kicad.Via, copper *layer) *layer {
	tenting := via.Protection.Tenting.Or(m.doc.setup.Protection.Tenting)
	switch {
	case copper.Side == model.Top && model.Flag(tenting.Front).Is(false):
		return m.layers.find("F.Mask")
	case copper.Side == model.Bottom && model.Flag(tenting.Back).Is(false):
		return m.layers.find("B.Mask")
	}
	return nil
}
