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
	// A conductor must reach into the hole. From KiCad 9 on, the other pads of a footprint do not count.
	const overlap = 1e-4
	isOwn := func(c *conductor) bool {
		return c.item == b.item || c.footprint != nil && c.footprint == b.footprint && m.doc.version > kicad.KiCad8
	}
	all := m.allConductors()
	if all.touches(m.work, conductorKey{l, b.row.Net, false}, m.work.Buffer(b.opening(), -overlap), isOwn) {
		return true
	}
	land := own.place.Shape(own.shape)
	return b.ZoneLayers == nil && all.touches(m.work, conductorKey{l, b.row.Net, true}, land, isOwn)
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
	item kicad.Item
	// footprint is that of a pad.
	footprint *kicad.Footprint
	shape     geom.Shape
	// prepared is nil until it is needed.
	prepared *geom.Prepared
}

func (c *conductors) add(key conductorKey, member conductor) {
	if key.layer == nil || !key.layer.isCopper() || len(member.shape) == 0 {
		return
	}
	if c.groups[key] == nil {
		c.groups[key] = &conductorGroup{}
	}
	c.groups[key].members = append(c.groups[key].members, member)
}

// touches reports whether any conductor of a group that is not exempt touches a shape.
func (c *conductors) touches(
	work *geom.Work, key conductorKey, shape geom.Shape, isExempt func(*conductor) bool,
) (found bool) {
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
		if found || isExempt(member) {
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
			all.add(key, conductor{item: track, shape: geom.Stroke(trackPath(track), track.Width)})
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
				all.add(conductorKey{layer: l, net: m.nets.of(via.Net)}, conductor{item: via, shape: disc})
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
			all.add(conductorKey{layer: l, net: m.nets.of(pad.Net)}, conductor{item: pad, footprint: f, shape: shape})
		}
	}
}

func (m *mapper) addFillsTo(all *conductors, zone *kicad.Zone) {
	for _, fill := range zone.Fills {
		key := conductorKey{m.layers.byName[layerOfFill(zone, fill)], m.nets.of(zone.Net), true}
		all.add(key, conductor{item: zone, shape: m.work.Buffer(regionOf(fill.Polygon), zone.PenWidth/2)})
	}
}
