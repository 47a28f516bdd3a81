package ipcmap

import (
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the side of the board that a component is on.

func (m *componentMapper) sideOf(c *mounted) model.Side {
	source := c.source
	layer := m.layers.byName[source.LayerRef.Value]
	switch {
	case layer != nil && (layer.Side == model.Top || layer.Side == model.Bottom):
		return layer.Side
	case source.MountType.Value == ipc.MountEmbedded:
		return model.Inner
	case layer != nil && layer.Side == model.Internal:
		return m.sideOfInnerLayer(c, layer)
	case layer == nil && len(m.layers.rows) > 0:
		m.ledger.undefined(undefinedMountingLayer, source, source.LayerRef.Value)
	case layer != nil:
		m.ledger.noteAbout(sidelessMountingLayer, layer.Layer, source)
	}
	return c.sideByMirror()
}

func (c *mounted) sideByMirror() model.Side {
	if c.source.Xform != nil && c.source.Xform.Mirror.Value {
		return model.Bottom
	}
	return model.Top
}

// sideOfInnerLayer is for a rigid-flex board, where an inner layer is the outermost copper of a thinner zone.
func (m *componentMapper) sideOfInnerLayer(c *mounted, layer *model.LayerRow) model.Side {
	if !c.row.Placed.Value {
		return model.Inner
	}
	copper := m.copperAt(c.middle())
	at := slices.Index(copper, layer.Layer)
	switch {
	case at < 0:
		return model.Inner
	case len(copper) == 1:
		return c.sideByMirror()
	case at == 0:
		return model.Top
	case at == len(copper)-1:
		return model.Bottom
	}
	return model.Inner
}

// middle returns the middle of a component's pins, or else its origin, which may be off the board.
func (c *mounted) middle() geom.Point {
	box := geom.NoBox()
	for _, places := range c.footprint.places {
		for _, place := range places {
			box = box.Join(geom.Box{Min: place, Max: place})
		}
	}
	if box == geom.NoBox() {
		return c.stated.Offset
	}
	return c.stated.Point(box.Center())
}

// copperAt names the copper layers at a place, from the top: those of its zone, whose own profiles reach it.
func (m *componentMapper) copperAt(place geom.Point) (names []string) {
	var ofZone []string
	if s := m.build.at(place); s != nil && len(m.build.zones) > 0 {
		ofZone = m.build.copperOf(s)
	}
	for _, layer := range m.layers.copper {
		if ofZone != nil && !slices.Contains(ofZone, layer.Layer) {
			continue
		}
		if len(layer.Profile) == 0 || m.layers.extents[layer].Encloses(place) {
			names = append(names, layer.Layer)
		}
	}
	return names
}
