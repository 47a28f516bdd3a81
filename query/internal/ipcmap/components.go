package ipcmap

import (
	"cmp"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// packagesFor gives a step its packages by name. They are shared between steps, but a step's own come first.
func packagesFor(step *ipc.Step, all []*ipc.Step) map[string]*ipc.Package {
	packages := map[string]*ipc.Package{}
	for _, owner := range append(slices.Clone(all), step) {
		for _, p := range slices.Backward(owner.Package) {
			packages[p.Name.Value] = p
		}
	}
	return packages
}

// componentMapper maps the components of one step, and their pins.
type componentMapper struct {
	board    *model.Board
	ruler    ruler
	ledger   *ledger
	layers   *layerTable
	packages map[string]*ipc.Package
	parts    *partsList
}

func (m *componentMapper) mapAll(components []*ipc.Component) {
	seen := map[string]int{}
	for _, c := range components {
		row := m.rowOf(c)
		if listed := m.parts.find(m.board.Name, row.Refdes, seen[row.Refdes]); listed != nil {
			row.Bom = listed.item.Bom
			row.Item = listed.item.Item
			row.Populate = model.Some(!listed.omitted)
			row.Value = cmp.Or(row.Value, listed.item.Value)
		}
		if seen[row.Refdes] == 1 && row.Refdes != "" {
			m.ledger.noteAbout(repeatedRefdes, row.Refdes, c)
		}
		seen[row.Refdes]++
		footprint := m.packageOf(c)
		row.Height = row.Height.Or(m.ruler.length(footprint, footprint.Height))
		m.place(&row, c, footprint)
		m.board.Add(&row)
		owner := model.PropertyRow{Board: m.board.Name, OwnerKind: "component", Owner: row.Refdes}
		addProperties(m.ledger.design, owner, c.NonstandardAttribute)
	}
}

// rowOf reads what a Component says of itself.
func (m *componentMapper) rowOf(c *ipc.Component) model.ComponentRow {
	row := model.ComponentRow{
		Refdes:   cmp.Or(c.RefDes.Value, c.MatDes.Value),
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

// packageOf returns a component's package, or an empty one.
func (m *componentMapper) packageOf(c *ipc.Component) *ipc.Package {
	name := c.PackageRef.Value
	if footprint := m.packages[name]; footprint != nil {
		return footprint
	}
	if name != "" {
		m.ledger.undefined(undefinedPackage, c, name)
	}
	return &ipc.Package{}
}

func (m *componentMapper) sideOf(c *ipc.Component) model.Side {
	layer := m.layers.byName[c.LayerRef.Value]
	switch {
	case layer == nil:
		m.ledger.undefined(undefinedMountingLayer, c, c.LayerRef.Value)
	case layer.Side == model.Top || layer.Side == model.Bottom:
		return layer.Side
	case layer.Side == model.Internal:
		return model.Inner
	}
	if c.Xform != nil && c.Xform.Mirror.Value {
		return model.Bottom
	}
	return model.Top
}

func (m *componentMapper) place(row *model.ComponentRow, c *ipc.Component, footprint *ipc.Package) {
	at := m.ruler.location(c.Location)
	t := m.ruler.transform(c.Xform, at)
	if row.Placed.Value {
		row.SetAt(at)
		row.Rotation = model.Some(t.Rotation)
		row.Mirror = model.Some(t.Mirror)
		row.Geom = t.Shape(m.ruler.inside(footprint.Outline))
	}
	pins := footprint.Pin
	if footprint.Topside != nil {
		pins = slices.Concat(pins, footprint.Topside.Pin)
	}
	m.ledger.figures += len(pins)
	if !m.ledger.spend(c, []figure{{filled: row.Geom}}, 1) {
		return
	}
	for _, pin := range pins {
		id := model.PinID{Refdes: row.Refdes, Pin: cmp.Or(pin.Number.Value, pin.Name.Value)}
		if !id.IsPin() {
			continue
		}
		m.board.Netlist.Connect(id, "", pin.SourceLine())
		if local, known := m.pinPosition(pin, footprint); known && row.Placed.Value {
			m.board.Netlist.Locate(id, t.Point(local), model.FromPackage)
		}
	}
}

// pinPosition takes a pin's own location, or else that of its land.
func (m *componentMapper) pinPosition(pin *ipc.Pin, footprint *ipc.Package) (geom.Point, bool) {
	if len(pin.Location) > 0 {
		return m.ruler.transform(pin.Xform, m.ruler.location(pin.Location[0])).Offset, true
	}
	for _, pad := range cmp.Or(footprint.LandPattern, &ipc.LandPattern{}).Pad {
		if pad.PinRef != nil && pad.PinRef.Pin.Value == pin.Number.Value && pad.Location != nil {
			return m.ruler.location(pad.Location), true
		}
	}
	return geom.Point{}, false
}
