package ipcmap

import (
	"cmp"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// componentMapper maps the components of one step, and their pins.
type componentMapper struct {
	board      *model.Board
	ruler      ruler
	ledger     *ledger
	layers     *layerTable
	footprints footprints
	parts      *partsList

	mounted    []*mounted
	byRefdes   map[string]*mounted
	convention convention
}

// mount reads the components.
func (m *componentMapper) mount(components []*ipc.Component) {
	m.byRefdes = map[string]*mounted{}
	seen := map[string]int{}
	for _, source := range components {
		c := &mounted{source: source, row: m.rowOf(source), footprint: m.footprints.of(source)}
		c.stated = m.ruler.transform(source.Xform, m.ruler.location(source.Location))
		c.checkable = c.row.Placed.Value && c.row.Refdes != ""
		c.listing = m.parts.link(&c.row, m.board.Name, seen[c.row.Refdes])
		if first := m.byRefdes[c.row.Refdes]; first != nil && c.row.Refdes != "" {
			first.checkable = false
			c.checkable = false
			if len(c.footprint.pins) > 0 {
				m.ledger.noteAbout(repeatedRefdes, c.row.Refdes, source)
			}
		} else {
			m.byRefdes[c.row.Refdes] = c
		}
		seen[c.row.Refdes]++
		m.mounted = append(m.mounted, c)
		m.ledger.figures += len(c.footprint.pins)
		if !m.ledger.spend(source, []figure{{filled: c.footprint.body}}, 1) {
			m.mounted = nil
			return
		}
	}
}

// settleAngles works out from the pads how the components' angles are meant.
func (m *componentMapper) settleAngles() {
	m.convention = chooseConvention(m.mounted, m.board.Netlist, m.ruler.exporter, m.ledger)
}

// placesOf returns where its package puts a pin.
func (m *componentMapper) placesOf(id model.PinID) (places []geom.Point) {
	c := m.byRefdes[id.Refdes]
	if c == nil || !c.checkable {
		return nil
	}
	for _, local := range c.footprint.places[id.Pin] {
		places = append(places, m.convention.footprint(c.stated).Point(local))
	}
	return places
}

// rowOf reads what a Component says of itself.
func (m *componentMapper) rowOf(c *ipc.Component) model.ComponentRow {
	row := model.ComponentRow{
		Refdes:   c.RefDes.Value,
		Matdes:   c.MatDes.Value,
		Part:     c.Part.Value,
		Package:  c.PackageRef.Value,
		Mount:    lower(c.MountType),
		Side:     m.sideOf(c),
		Height:   m.ruler.length(c, c.Height),
		Standoff: m.ruler.length(c, c.Standoff),
		Populate: model.Some(true),
		Placed:   model.Some(c.Location != nil),
	}
	for _, attribute := range c.NonstandardAttribute {
		if strings.EqualFold(attribute.Name.Value, "value") {
			row.Value = attribute.Value.Value
		}
	}
	return row
}

func (m *componentMapper) sideOf(c *ipc.Component) model.Side {
	layer := m.layers.byName[c.LayerRef.Value]
	embedded := c.MountType.Value == ipc.MountEmbedded
	switch {
	case layer != nil && (layer.Side == model.Top || layer.Side == model.Bottom):
		return layer.Side
	case embedded, layer != nil && layer.Side == model.Internal:
		return model.Inner
	case layer == nil && len(m.layers.rows) > 0:
		m.ledger.undefined(undefinedMountingLayer, c, c.LayerRef.Value)
	case layer != nil:
		m.ledger.noteAbout(sidelessMountingLayer, layer.Layer, c)
	}
	if c.Xform != nil && c.Xform.Mirror.Value {
		return model.Bottom
	}
	return model.Top
}

// write adds the components and their pins, once all the pads are in place.
func (m *componentMapper) write() {
	netlist := m.board.Netlist
	// In an export without its inner layers, a pin may have lost its pad and so its net.
	mayLosePins := m.board.Row.InnerLayersOmitted.Value && netlist.HasPads()
	for _, c := range m.mounted {
		row := &c.row
		place := m.convention.footprint(c.stated)
		row.Height = row.Height.Or(c.footprint.height)
		if row.Placed.Value {
			row.SetAt(place.Offset)
			row.Rotation = model.Some(m.convention.rotation(c.stated))
			row.Mirror = model.Some(c.stated.Mirror)
			row.Geom = place.Shape(c.footprint.body)
		}
		c.check(place, netlist, m.ledger)
		for _, pin := range c.footprint.pins {
			id := model.PinID{Refdes: row.Refdes, Pin: pin.number}
			if !id.IsPin() {
				continue
			}
			if _, hasPad := netlist.PadOf(id); mayLosePins && !hasPad && !pin.mechanical && netlist.NetOf(id) == "" {
				m.ledger.noteAbout(pinWithoutPad, id.Refdes+"."+id.Pin, c.source)
			}
			netlist.Connect(id, "", pin.line)
			if places := c.footprint.places[pin.number]; places != nil && row.Placed.Value {
				netlist.Locate(id, place.Point(places[0]), model.FromPackage)
			}
		}
		row.Footprint = m.footprints.shared.plainNames[row.Package]
		m.board.AddPart(model.Part{Row: *row, Listing: c.listing, Pins: c.footprint.pinCount})
		owner := model.PropertyRow{Board: m.board.Name, OwnerKind: "component", Owner: cmp.Or(row.Refdes, row.Matdes)}
		addProperties(m.ledger.design, owner, c.source.NonstandardAttribute)
	}
}
