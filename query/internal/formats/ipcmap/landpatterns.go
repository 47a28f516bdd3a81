package ipcmap

import (
	"cmp"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file places the pads that a file gives only in the land patterns of its packages (clause 8.2.3.6.1).

var (
	padsFromLandPattern = family.Info("land-pattern",
		"a component has no pads on the layers; it gets its land pattern's")
	partialLandPattern = family.Alteration("land-pattern",
		"a component's pads are only in its land pattern, which lacks other layers or the vias; "+
			"export the pads with the layers")
)

// landPatterns places the land patterns of one step.
type landPatterns struct {
	pads   *padMapper
	layers *layerTable
	ledger *ledger
	// hasHole reports whether there is a hole at a place.
	hasHole func(geom.Point) bool
	// hasVias reports that the board has vias, which are in no land pattern.
	hasVias bool
}

// placeAll gives their land patterns to the components that have no pads.
func (l landPatterns) placeAll(components *componentMapper) {
	layersHavePins := l.pads.board.Netlist.HasPads()
	for _, c := range components.mounted {
		layer := l.layers.byName[c.row.MountLayer]
		if len(c.footprint.lands) == 0 || !c.row.Placed.Value || layer == nil || !layer.IsCopper.Value {
			continue
		}
		place := components.convention.footprint(c.stated)
		if layer.Polarity == model.Negative || l.isDrawn(c, place, layersHavePins) {
			continue
		}
		complete := layersHavePins || !l.hasVias
		for _, land := range c.footprint.lands {
			complete = l.placeLand(c, land, setting{layer: layer, refdes: c.row.Refdes, repeat: &place}) && complete
		}
		kind := padsFromLandPattern
		if !complete {
			kind = partialLandPattern
		}
		l.ledger.noteAbout(kind, c.row.Refdes, c.source)
	}
}

// isDrawn reports whether the layers show any of a component's lands. Where they have other components' pins, a hole
// shows a land too, since a mounting hole may have no pad.
func (l landPatterns) isDrawn(c *mounted, place geom.Transform, layersHavePins bool) bool {
	return slices.ContainsFunc(c.footprint.lands, func(land *ipc.Pad) bool {
		pin := model.PinID{Refdes: c.row.Refdes, Pin: cmp.Or(land.PinRef, &ipc.PinRef{}).Pin.Value}
		if _, hasPad := l.pads.board.Netlist.PadOf(pin); hasPad && c.checkable {
			return true
		}
		at := place.Point(l.pads.shaper.ruler.location(land.Location))
		for near := range model.SpotOf(c.row.MountLayer, at).Around {
			if _, hasPad := l.pads.terminals[near]; hasPad || l.pads.pinless[near] {
				return true
			}
		}
		return layersHavePins && l.hasHole(at)
	})
}

// placeLand adds one land, on each layer of its padstack if it has one. It reports whether no layer lacks it.
func (l landPatterns) placeLand(c *mounted, land *ipc.Pad, s setting) (complete bool) {
	source := padSource{padstack: land.PadstackDefRef.Value, isPlaced: true}
	if land.PinRef != nil {
		source.pin = &ipc.PinRef{Node: land.PinRef.Node, Pin: land.PinRef.Pin}
	}
	stack := l.pads.padstacks.named(source.padstack)
	if stack == nil || len(stack.PadstackPadDef) == 0 {
		source.placement = placement{land, land.Xform, land.Location, land.Feature}
		l.pads.pad(s, source)
		return !l.needsOtherLayers(land, s)
	}
	r := l.pads.shaper.ruler
	place := s.onBoard(r.transform(land.Xform, r.location(land.Location)))
	s.repeat = &place
	for _, def := range stack.PadstackPadDef {
		s.layer = l.layers.byName[def.LayerRef.Value]
		if s.layer != nil && c.row.Side == model.Bottom {
			s.layer = l.layers.opposite(s.layer)
		}
		if s.layer != nil && def == l.pads.padstacks.padOn(source.padstack, def.LayerRef.Value, s.erasesCopper()) {
			source.placement = placement{def, def.Xform, def.Location, []ipc.Feature{def.Feature}}
			l.pads.pad(s, source)
		}
	}
	return true
}

// needsOtherLayers reports whether a land has a hole, or is on a side that has a mask or paste.
func (l landPatterns) needsOtherLayers(land *ipc.Pad, s setting) bool {
	isCoating := func(other *model.LayerRow) bool {
		return other.Side == s.layer.Side && (isMask(other) || isPaste(other))
	}
	at := s.repeat.Point(l.pads.shaper.ruler.location(land.Location))
	return slices.ContainsFunc(l.layers.rows, isCoating) || l.hasHole(at)
}
