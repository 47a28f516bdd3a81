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
	board      *model.BoardBuilder
	ruler      ruler
	ledger     *ledger
	layers     *layerTable
	build      *build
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
		c.row.Side = m.sideOf(c)
		c.row.Mount = m.mountOf(c)
		c.checkable = c.row.Placed.Value && c.row.Refdes != ""
		c.listing = m.parts.link(&c.row, m.board.Name, seen[c.row.Refdes])
		c.reference = m.parts.reference(c.row.Refdes, m.board.Name, seen[c.row.Refdes])
		c.solid = m.footprints.shared.models.named(cmp.Or(source.ModelRef.Value, c.reference.ModelRef.Value))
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
		if !m.ledger.spend(source, []figure{{filled: c.footprint.body}, {filled: c.solid.outline}}, 1) {
			m.mounted = nil
			return
		}
	}
}

// settleAngles computes from the pads how the components' angles are meant.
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

// packageOf names the package of a designator, or else the designator itself.
func (m *componentMapper) packageOf(refdes string) string {
	if c := m.byRefdes[refdes]; c != nil {
		return c.row.Package
	}
	return refdes
}

// rowOf reads what a Component says of itself.
func (m *componentMapper) rowOf(c *ipc.Component) model.ComponentRow {
	row := model.ComponentRow{
		Refdes:     c.RefDes.Value,
		Matdes:     c.MatDes.Value,
		Part:       c.Part.Value,
		Package:    c.PackageRef.Value,
		MountLayer: c.LayerRef.Value,
		Height:     m.ruler.length(c, c.Height),
		Standoff:   m.ruler.length(c, c.Standoff),
		Populate:   model.Some(true),
		Placed:     model.Some(c.Location != nil),
	}
	for _, attribute := range c.NonstandardAttribute {
		if strings.EqualFold(attribute.Name.Value, "value") {
			row.Value = attribute.Value.Value
		}
	}
	return row
}

// mountOf completes a mount that the component leaves open, from its layer or its pins.
func (m *componentMapper) mountOf(c *mounted) string {
	stated := c.source.MountType
	if stated.Present && stated.Value != ipc.MountOther {
		return lower(stated)
	}
	layer := m.layers.byName[c.source.LayerRef.Value]
	switch {
	case layer != nil && hasFunction(layer, ipc.LayerFunctionComponentFormed):
		return model.FormedMount
	case c.footprint.isThroughHole():
		return lower(ipc.Some(ipc.MountThmt))
	}
	return lower(stated)
}

// footprintName returns the designer's name for a component's footprint, or "" if that is its package's.
func (m *componentMapper) footprintName(c *mounted) string {
	shared := m.footprints.shared
	plain := shared.plainNames[c.row.Package]
	listed := c.reference.PackageRef.Value
	if !m.ruler.exporter.sharesPackages() || listed == "" {
		return plain
	}
	if shared.byName[listed] != nil {
		return cmp.Or(shared.plainNames[listed], listed)
	}
	// A footprint that has the name of a designator gets a counter in the BOM too.
	if stem, hasCounter := cutCounter(listed); hasCounter && m.byRefdes[stem] != nil {
		return stem
	}
	return listed
}

// write adds the components and their pins, once all the pads are in place.
func (m *componentMapper) write() {
	netlist := m.board.Netlist
	// In an export without its inner layers, a pin may have lost its pad and so its net.
	mayLosePins := m.board.Row.InnerLayersOmitted.Value && netlist.HasPads()
	for _, c := range m.mounted {
		place := m.convention.footprint(c.stated)
		m.place(c, place)
		c.check(place, netlist, m.ledger)
		m.writePins(c, place, mayLosePins)
		row := &c.row
		row.Footprint = m.footprintName(c)
		part := model.Component{
			Row:          *row,
			Listing:      c.listing,
			Pins:         c.footprint.pinCount,
			OnInnerLayer: m.layers.sideOf(row.MountLayer) == model.Internal,
		}
		for _, attribute := range c.source.NonstandardAttribute {
			part.Fields = append(part.Fields, model.Field{Name: attribute.Name.Value, Value: attribute.Value.Value})
		}
		m.board.AddPart(part)
		owner := model.PropertyRow{Board: m.board.Name, OwnerKind: "component", Owner: cmp.Or(row.Refdes, row.Matdes)}
		addProperties(m.ledger.design, owner, c.source.NonstandardAttribute)
	}
}

// place gives a component its height, its position and its body. A model supplies what its package lacks.
func (m *componentMapper) place(c *mounted, place geom.Transform) {
	row := &c.row
	row.Height = row.Height.Or(c.footprint.height)
	// Exporters write 0 for a height that they do not know.
	if row.Height.Value == 0 {
		row.Height = c.solid.height.Or(row.Height)
	}
	if !row.Placed.Value {
		return
	}
	row.SetAt(place.Offset)
	row.Rotation = model.Some(m.convention.rotation(c.stated))
	row.Mirror = model.Some(c.stated.Mirror)
	row.Geom = place.Shape(c.footprint.body)
	if len(row.Geom) == 0 {
		row.Geom = place.Shape(c.solid.outline)
	}
	if c.footprint.pickup.Present {
		at := place.Point(c.footprint.pickup.Value)
		row.PickupX = model.Some(at.X)
		row.PickupY = model.Some(at.Y)
	}
}

func (m *componentMapper) writePins(c *mounted, place geom.Transform, mayLosePins bool) {
	netlist := m.board.Netlist
	for _, pin := range c.footprint.pins {
		id := model.PinID{Refdes: c.row.Refdes, Pin: pin.number}
		if !id.IsPin() {
			continue
		}
		if _, hasPad := netlist.PadOf(id); mayLosePins && !hasPad && !pin.mechanical && netlist.NetOf(id) == "" {
			m.ledger.noteAbout(pinWithoutPad, id.Refdes+"."+id.Pin, c.source)
		}
		netlist.Connect(id, "", pin.line)
		if pin.polarity != "" {
			netlist.SetPolarity(id, pin.polarity)
		}
		if places := c.footprint.places[pin.number]; places != nil && c.row.Placed.Value {
			netlist.Locate(id, place.Point(places[0]), model.FromPackage)
		}
	}
}
