package kicadmap

import (
	"slices"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file works out on which layers a plated hole has a land, which the file leaves to its reader.

// keepsLand reports whether a plated hole has its land on a copper layer.
func (m *mapper) keepsLand(b *barrel, own landOnLayer) bool {
	l := own.layer
	isEnd := l == b.span[0] || l == b.span[len(b.span)-1]
	switch {
	case b.keepsAllLands:
		return true
	case b.OnlyEndLands:
		return isEnd
	case !b.RemoveUnusedLands, isEnd && b.KeepEndLands, slices.Contains(b.ZoneLayers, l.Layer):
		return true
	}
	land := own.place.Shape(own.shape)
	// KiCad 6 keeps a land that anything reaches, and later versions one whose hole is reached.
	target := b.opening()
	if m.doc.version <= kicad.KiCad6 {
		target = land
	}
	all := m.allConductors()
	if all.touches(m.work, conductorKey{l, b.row.Net, false}, target, b.item) {
		return true
	}
	return b.ZoneLayers == nil && all.touches(m.work, conductorKey{l, b.row.Net, true}, land, b.item)
}

// conductors has the copper that may be connected to a hole.
type conductors struct {
	groups map[conductorKey]*conductorGroup
}

type conductorKey struct {
	layer  *layer
	net    string
	isPour bool
}

// conductorGroup is indexed when it is first searched.
type conductorGroup struct {
	members []conductor
	index   *geom.Index
}

type conductor struct {
	item  kicad.Item
	shape geom.Shape
	// prepared is nil until it is needed.
	prepared *geom.Prepared
}

func (c *conductors) add(key conductorKey, item kicad.Item, shape geom.Shape) {
	if key.layer == nil || !key.layer.isCopper() || len(shape) == 0 {
		return
	}
	if c.groups[key] == nil {
		c.groups[key] = &conductorGroup{}
	}
	c.groups[key].members = append(c.groups[key].members, conductor{item: item, shape: shape})
}

// touches reports whether any conductor of a group but one touches a shape.
func (c *conductors) touches(work *geom.Work, key conductorKey, shape geom.Shape, except kicad.Item) (found bool) {
	group := c.groups[key]
	if group == nil || len(shape) == 0 {
		return false
	}
	if group.index == nil {
		boxes := make([]geom.Box, len(group.members))
		for i, member := range group.members {
			boxes[i] = member.shape.Bounds()
		}
		group.index = geom.NewIndex(boxes)
	}
	target := work.Prepare(shape)
	group.index.Search(target.Box, func(i int) {
		work.Step()
		member := &group.members[i]
		if found || member.item == except {
			return
		}
		if member.prepared == nil {
			member.prepared = work.Prepare(member.shape)
		}
		found = work.Within(member.prepared, target, 0)
	})
	return found
}

func (m *mapper) allConductors() *conductors {
	if m.conductors != nil {
		return m.conductors
	}
	all := &conductors{groups: map[conductorKey]*conductorGroup{}}
	m.conductors = all
	for _, track := range m.doc.tracks {
		for _, name := range track.Layers {
			key := conductorKey{layer: m.layers.byName[name], net: m.nets.of(track.Net)}
			all.add(key, track, geom.Stroke(trackPath(track), track.Width))
		}
	}
	for _, via := range m.doc.vias {
		diameter := via.Diameter
		if via.RemoveUnusedLands || via.OnlyEndLands {
			diameter = via.Drill.Value
		}
		disc := geom.Disc(pointOf(via.At), diameter)
		for _, l := range m.spanOf(via) {
			if m.afford(1, via.Line) {
				all.add(conductorKey{layer: l, net: m.nets.of(via.Net)}, via, disc)
			}
		}
	}
	for _, f := range m.doc.footprints {
		m.addPadsTo(all, f)
	}
	for item := range m.doc.allItems {
		if zone, is := item.(*kicad.Zone); is {
			m.addFillsTo(all, zone)
		}
	}
	return all
}

func (m *mapper) addPadsTo(all *conductors, f *kicad.Footprint) {
	o := ownerOf(f)
	for _, pad := range f.Pads {
		place := placeOf(o, pad)
		for _, l := range m.layers.resolve(pad.Layers, pad.Line) {
			if !l.isCopper() || pad.Type == kicad.UnplatedPad || !m.afford(1, pad.Line) {
				continue
			}
			land := landOn(l, &pad.Land, pad.Padstack)
			shape := shifted(place, land).Shape(m.landShape(land, geom.Point{}))
			if pad.RemoveUnusedLands && isDrilled(pad) && (l.Side == model.Internal || !pad.KeepEndLands) {
				shape = place.Shape(model.OvalPad(pad.Drill.X, pad.Drill.Y))
			}
			all.add(conductorKey{layer: l, net: m.nets.of(pad.Net)}, pad, shape)
		}
	}
}

func (m *mapper) addFillsTo(all *conductors, zone *kicad.Zone) {
	for _, fill := range zone.Fills {
		key := conductorKey{m.layers.byName[layerOfFill(zone, fill)], m.nets.of(zone.Net), true}
		all.add(key, zone, m.work.Buffer(regionOf(fill.Polygon), zone.PenWidth/2))
	}
}
