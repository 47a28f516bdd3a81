package ipcmap

import (
	"cmp"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func (b *boardMapper) components(step *ipc.Step, parts *partsList) {
	packages := map[string]*ipc.Package{}
	// Packages are shared between steps, but a step's own come first.
	for _, owner := range append(slices.Clone(parts.steps), step) {
		for _, p := range slices.Backward(owner.Package) {
			packages[p.Name.Value] = p
		}
	}
	seen := map[string]int{}
	for _, c := range step.Component {
		row := model.Component{
			Refdes: cmp.Or(c.RefDes.Value, c.MatDes.Value), Part: c.Part.Value, Package: c.PackageRef.Value, Mount: lower(c.MountType),
			Side: b.sideOf(c), Height: b.length(c, c.Height), Standoff: b.length(c, c.Standoff), Unplaced: c.Location == nil,
		}
		for _, a := range c.NonstandardAttribute {
			if strings.EqualFold(a.Name.Value, "value") {
				row.Value = a.Value.Value
			}
		}
		if listed := parts.find(b.board.Name, row.Refdes, seen[row.Refdes]); listed != nil {
			row.Bom, row.Item, row.Omitted = listed.item.Bom, model.Some(listed.item.Item), listed.omitted
			row.Value = cmp.Or(row.Value, listed.item.Value)
		}
		if seen[row.Refdes]++; seen[row.Refdes] == 2 && row.Refdes != "" {
			b.design.NoteAbout(model.Info, "repeated-refdes", "several components share a designator, and so their pins", row.Refdes, c.SourceLine())
		}
		footprint := packages[row.Package]
		if footprint == nil {
			if footprint = (&ipc.Package{}); row.Package != "" {
				b.undefined(model.Info, c, "package", row.Package, "it has no body")
			}
		}
		row.Height = row.Height.Or(b.length(footprint, footprint.Height))
		b.place(&row, c, footprint)
		b.design.Component(b.board.Name, &row)
		b.addProperties(b.board.Name, "component", row.Refdes, c.NonstandardAttribute)
	}
}

func (b *boardMapper) sideOf(c *ipc.Component) model.Side {
	if layer := b.byName[c.LayerRef.Value]; layer == nil {
		b.undefined(model.Info, c, "layer", c.LayerRef.Value, "its side follows its mirror")
	} else if layer.Side == model.Top || layer.Side == model.Bottom {
		return layer.Side
	} else if layer.Side == internal {
		return model.Inner
	}
	if c.Xform != nil && c.Xform.Mirror.Value {
		return model.Bottom
	}
	return model.Top
}

func (b *boardMapper) place(row *model.Component, c *ipc.Component, footprint *ipc.Package) {
	t := b.transform(c.Xform, b.location(c.Location))
	if !row.Unplaced {
		row.At, row.Rotation, row.Mirror = model.Some(b.location(c.Location)), model.Some(t.Rotation), model.Some(t.Mirror)
		row.Body = t.Shape(b.inside(footprint.Outline))
	}
	pins := footprint.Pin
	if footprint.Topside != nil {
		pins = slices.Concat(pins, footprint.Topside.Pin)
	}
	b.budget.figures += len(pins)
	if !b.spend(c, []figure{{filled: row.Body}}, 1) || row.Refdes == "" {
		return
	}
	for _, pin := range pins {
		id := model.PinID{Refdes: row.Refdes, Pin: cmp.Or(pin.Number.Value, pin.Name.Value)}
		if id.Pin == "" {
			continue
		}
		b.board.Connect(id, "", pin.SourceLine())
		if at, known := b.pinPosition(pin, footprint); known && !row.Unplaced {
			b.board.Locate(id, t.Point(at), model.FromPackage)
		}
	}
}

// pinPosition takes a pin's own location, or else that of its land.
func (b *boardMapper) pinPosition(pin *ipc.Pin, footprint *ipc.Package) (geom.Point, bool) {
	if len(pin.Location) > 0 {
		return b.transform(pin.Xform, b.location(pin.Location[0])).Offset, true
	}
	for _, pad := range cmp.Or(footprint.LandPattern, &ipc.LandPattern{}).Pad {
		if pad.PinRef != nil && pad.PinRef.Pin.Value == pin.Number.Value && pad.Location != nil {
			return b.location(pad.Location), true
		}
	}
	return geom.Point{}, false
}
