package kicadmap

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func layerOfFill(zone *kicad.Zone, fill kicad.ZoneFill) string {
	if fill.Layer == "" && len(zone.Layers) > 0 {
		return zone.Layers[0]
	}
	return fill.Layer
}

func (m *mapper) mapZone(o *owner, zone *kicad.Zone) {
	if zone.Keepout != nil {
		m.mapRuleArea(o, zone)
		return
	}
	for _, fill := range zone.Fills {
		c, exists := m.canvasOn(o, layerOfFill(zone, fill), zone.Line)
		if !exists {
			continue
		}
		if c.layer.isCopper() {
			c.net = m.netOf(zone.Net, zone.Line)
		}
		m.draw(c, contourKind, regionOf(fill.Polygon), true)
		if zone.PenWidth > 0 && len(fill.Polygon) > 0 {
			m.draw(c, outlineKind, geom.Stroke(ringOf(fill.Polygon), zone.PenWidth), false)
		}
	}
}

// areaOf returns what is within a zone's border.
func areaOf(zone *kicad.Zone) geom.Shape {
	var rings []geom.Path
	for _, polygon := range zone.Outline {
		if ring := ringOf(polygon); enclosesArea(ring) {
			rings = append(rings, ring)
		}
	}
	return geom.Nest(rings)
}

// mapRuleArea adds a row for each thing that the area forbids.
func (m *mapper) mapRuleArea(o *owner, zone *kicad.Zone) {
	layers := m.layers.resolve(zone.Layers, zone.Line)
	row := model.ZoneRow{Name: zone.Name, Side: m.sideOfLayers(layers), Owner: o.refdes, Geom: areaOf(zone)}
	if len(row.Geom) == 0 || !m.afford(1, zone.Line) {
		return
	}
	for _, row.Kind = range kindsOf(*zone.Keepout, row.Side) {
		m.board.Add(&row)
	}
}

// kindsOf returns the values of zones.kind for a rule area. One that is on no copper forbids nothing.
func kindsOf(keepout kicad.Keepout, side model.Side) (kinds []string) {
	add := func(kind string, holds bool) {
		if holds && side != "" {
			kinds = append(kinds, kind)
		}
	}
	// A routing keep-out forbids vias too.
	add("route_keepout", keepout.Tracks && keepout.Vias)
	add("track_keepout", keepout.Tracks && !keepout.Vias)
	add("via_keepout", keepout.Vias)
	add("pad_keepout", keepout.Pads)
	add("pour_keepout", keepout.Pours)
	add("place_keepout", keepout.Footprints)
	if kinds == nil {
		return []string{"rule_area"}
	}
	return kinds
}

func (m *mapper) sideOfLayers(layers []*layer) model.Side {
	count := map[model.Side]int{}
	for _, l := range layers {
		if l.isCopper() {
			count[l.Side]++
		}
	}
	switch isTop, isBottom := count[model.Top] > 0, count[model.Bottom] > 0; {
	case isTop && isBottom && count[model.Internal] > 0:
		return "all"
	case isTop && isBottom:
		return "both"
	case isTop:
		return model.Top
	case isBottom:
		return model.Bottom
	case count[model.Internal] > 0:
		return model.Inner
	}
	return ""
}

// pour is a zone on one of its layers.
type pour struct {
	*kicad.Zone
	layer *layer
	area  *geom.Prepared
}

// checkEmptyZones marks each zone that lacks its fill on a layer.
func (m *mapper) checkEmptyZones() {
	var filled, empty []*pour
	for item := range m.doc.allItems {
		zone, isZone := item.(*kicad.Zone)
		if !isZone || zone.Keepout != nil {
			continue
		}
		for _, l := range m.layers.resolve(zone.Layers, zone.Line) {
			isOnLayer := func(fill kicad.ZoneFill) bool { return m.layers.byName[layerOfFill(zone, fill)] == l }
			if slices.ContainsFunc(zone.Fills, isOnLayer) {
				filled = append(filled, &pour{Zone: zone, layer: l})
			} else if l.IsMade() {
				empty = append(empty, &pour{Zone: zone, layer: l})
			}
		}
	}
	for _, p := range empty {
		net := m.nets.of(p.Net)
		subject := cmp.Or(p.Name, net, "no net") + " on " + p.layer.Layer
		if m.mayBeEmpty(p, filled) {
			m.design.NoteAbout(emptyZone, subject, p.Line)
		} else if m.afford(1, p.Line) {
			m.design.NoteAbout(unfilledZone, subject, p.Line)
			m.board.AddShape(&model.ShapeRow{
				Layer: p.layer.Layer, Net: net, Kind: model.UnfilledZone, Polarity: model.Positive,
			}, false)
		}
	}
}

// maxTeardropArea is in mm². Plug-ins draw teardrops as plain zones.
const maxTeardropArea = 10

// mayBeEmpty reports whether KiCad can have filled a zone and left nothing: it has filled others, and this one is a
// teardrop, or all that it could connect to lies under another. The flag alone shows little, since tools that strip
// fills leave it.
func (m *mapper) mayBeEmpty(p *pour, filled []*pour) bool {
	if !p.IsFilled || len(filled) == 0 {
		return false
	}
	area := m.areaOfPour(p)
	group := m.allConductors().groups[conductorKey{layer: p.layer, net: m.nets.of(p.Net)}]
	if p.IsTeardrop || len(p.Fills) > 0 || area.Shape.FilledArea() < maxTeardropArea {
		return true
	}
	// A zone without a net is filled wherever there is room.
	anchors := []geom.Point{area.Shape[0].Paths[0][0].Point}
	if m.nets.of(p.Net) != "" {
		anchors = anchorsIn(area, group)
	}
	isCovered := func(at geom.Point) bool {
		return slices.ContainsFunc(filled, func(other *pour) bool {
			m.work.Step()
			return other.layer == p.layer && other.Priority >= p.Priority && m.areaOfPour(other).Encloses(at)
		})
	}
	return !slices.ContainsFunc(anchors, func(at geom.Point) bool { return !isCovered(at) })
}

func (m *mapper) areaOfPour(p *pour) *geom.Prepared {
	if p.area == nil {
		p.area = m.work.Prepare(areaOf(p.Zone))
	}
	return p.area
}

// anchorsIn returns the centres of a group's pads and vias that lie in an area. The group may be nil.
func anchorsIn(area *geom.Prepared, group *conductorGroup) (anchors []geom.Point) {
	for _, member := range cmp.Or(group, &conductorGroup{}).members {
		_, isTrack := member.item.(*kicad.Track)
		if at := member.shape.Bounds().Center(); !isTrack && area.Encloses(at) {
			anchors = append(anchors, at)
		}
	}
	return anchors
}
