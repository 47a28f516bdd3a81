package kicadmap

import (
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/model"
)

// drawsCopper reports whether a footprint has copper besides its pads.
func (m *mapper) drawsCopper(f *kicad.Footprint) bool {
	return slices.ContainsFunc(f.Items, func(item kicad.Item) bool {
		g, isGraphic := item.(*kicad.Graphic)
		return isGraphic && len(g.Layers) > 0 && m.layers.span(g.Layers[0], g.Layers[0]) != nil
	})
}

// tiedPads returns the groups of pads whose nets a footprint joins on purpose.
func (m *mapper) tiedPads(f *kicad.Footprint) (groups [][]*kicad.Pad) {
	// Up to KiCad 6, a net tie is marked by its keywords.
	if m.doc.version < kicad.KiCad7 && strings.HasPrefix(f.Tags, "net tie") {
		return [][]*kicad.Pad{f.Pads}
	}
	for _, numbers := range f.NetTies {
		groups = append(groups, slices.DeleteFunc(slices.Clone(f.Pads), func(pad *kicad.Pad) bool {
			m.work.Step()
			return !slices.Contains(numbers, pad.Number)
		}))
	}
	return groups
}

// mapNetTies adds the ties that a footprint declares, and reports whether it declares any.
func (m *mapper) mapNetTies(o *owner) bool {
	groups := m.tiedPads(o.footprint)
	for _, pads := range groups {
		for i, pad := range pads {
			for _, other := range pads[:i] {
				if !m.afford(1, pad.Line) {
					return true
				}
				m.addTie(o, other, pad)
			}
		}
	}
	return groups != nil
}

// addTie ties the nets of two pads midway between them, on each layer that either is on.
func (m *mapper) addTie(o *owner, first, second *kicad.Pad) {
	net, other := m.nets.of(first.Net), m.nets.of(second.Net)
	if net == other || net == "" || other == "" {
		return
	}
	tie := model.NetTieRow{Net: min(net, other), OtherNet: max(net, other)}
	tie.SetAt(placeOf(o, first).Offset.Add(placeOf(o, second).Offset).Times(0.5))
	for _, l := range m.layers.resolve(slices.Concat(first.Layers, second.Layers), first.Line) {
		if l.isCopper() {
			tie.Layer = l.Layer
			m.board.Add(&tie)
		}
	}
}

// tieOpenPins ties the pads of one open pin that lie close enough to overlap. From KiCad 9 on, each has its own net.
func (m *mapper) tieOpenPins(o *owner) {
	reach := func(pad *kicad.Pad) float64 { return math.Hypot(pad.Land.Size.X, pad.Land.Size.Y) / 2 }
	earlier := map[string][]*kicad.Pad{}
	for _, pad := range o.footprint.Pads {
		if !model.IsUnconnected(m.nets.of(pad.Net)) {
			continue
		}
		for _, other := range earlier[pad.Number] {
			distance := pointOf(pad.At.Point).Distance(pointOf(other.At.Point))
			if !m.afford(1, pad.Line) {
				return
			}
			if distance <= reach(pad)+reach(other) {
				m.addTie(o, other, pad)
			}
		}
		earlier[pad.Number] = append(earlier[pad.Number], pad)
	}
}
