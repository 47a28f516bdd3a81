package odbmap

import (
	"cmp"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// owner is the part of a net that some features make.
type owner struct {
	net   string
	isVia bool
	// pin is nil unless it is a component's.
	pin *pin
	// box is around its copper pads. layers counts the layers that they are on, of which lastLayer is the latest.
	box       geom.Box
	layers    int
	lastLayer *layer
	// isUndrilled reports that its padstack is known to have no hole.
	isUndrilled bool
}

func (o *owner) id() model.PinID {
	if o.pin == nil {
		return model.PinID{}
	}
	return o.pin.id
}

// nobody owns the features that no net lists. It is never changed.
var nobody = &owner{}

type ownedFeature struct {
	index int
	owner *owner
}

// netName returns the name of a net by its number, or "" for none.
func (b *boardMapper) netName(index int) string {
	if index < 0 || index >= len(b.eda.Nets) || strings.EqualFold(b.eda.Nets[index].Name, odb.NoNet) {
		return ""
	}
	return b.eda.Nets[index].Name
}

func (b *boardMapper) addNets() {
	for i, net := range b.eda.Nets {
		row := b.board.Netlist.Net(b.netName(i))
		if row == nil {
			continue
		}
		row.Pair = cmp.Or(row.Pair, net.Attributes.Get(".diff_pair"), net.Attributes.Get(".differential_pair"))
		owner := model.PropertyRow{Board: b.board.Name, OwnerKind: "net", Owner: row.Net}
		b.addProperties(owner, net.Attributes, net.Properties)
	}
}

// findOwners sorts the features of the nets by layer.
func (b *boardMapper) findOwners() {
	b.about(b.eda.Source)
	b.owned = map[*layer][]ownedFeature{}
	layers := make([]*layer, len(b.eda.Layers))
	for i, name := range b.eda.Layers {
		layers[i] = b.layers.named(name)
	}
	for n, net := range b.eda.Nets {
		plain := &owner{net: b.netName(n)}
		for i := range net.Subnets {
			subnet := &net.Subnets[i]
			o := plain
			if subnet.Kind == odb.ToeprintSubnet || subnet.Kind == odb.ViaSubnet {
				o = &owner{net: plain.net, isVia: subnet.Kind == odb.ViaSubnet, box: geom.NoBox()}
				o.pin = b.pinOf(subnet, n)
				b.terminals = append(b.terminals, o)
			}
			for _, id := range subnet.Features {
				switch {
				case id.Layer < 0 || id.Layer >= len(layers):
					b.design.Note(danglingReference, 0, "layer")
				case id.Use != clearance && layers[id.Layer] != nil:
					b.owned[layers[id.Layer]] = append(b.owned[layers[id.Layer]], ownedFeature{id.Feature, o})
				}
			}
		}
	}
}

// clearance is the use of a feature that keeps other copper away from a net.
const clearance = 'L'

// pinOf returns the pin that a part of a net is, or nil.
func (b *boardMapper) pinOf(subnet *odb.Subnet, net int) *pin {
	if subnet.Kind != odb.ToeprintSubnet {
		return nil
	}
	parts := b.parts[model.Top]
	if subnet.IsBottom {
		parts = b.parts[model.Bottom]
	}
	var found *pin
	if subnet.Component >= 0 && subnet.Component < len(parts) {
		found = parts[subnet.Component].pinNumbered(subnet.Toeprint, net)
	}
	if found == nil {
		b.design.Note(danglingReference, 0, "component or pin")
	} else if found.id.IsPin() {
		b.connectPin(found.id, b.netName(net), 0)
	}
	return found
}

// connectPin lets a pin have several open pads, to each of which KiCad gives a net.
func (b *boardMapper) connectPin(id model.PinID, net string, line int) {
	if !model.IsUnconnected(net) || !model.IsUnconnected(b.board.Netlist.NetOf(id)) {
		b.board.Netlist.Connect(id, net, line)
	}
}

// ownersOn returns the owner of each feature of a layer.
func (b *boardMapper) ownersOn(l *layer, features *odb.Features) []*owner {
	owners := make([]*owner, len(features.Features))
	for i := range owners {
		owners[i] = nobody
	}
	for _, owned := range b.owned[l] {
		switch {
		case owned.index >= 0 && owned.index < len(owners):
			// A feature that a pin and a trace both list is the pin's.
			if owners[owned.index].pin == nil {
				owners[owned.index] = owned.owner
			}
		case features.File != "":
			b.about(b.eda.Source).Note(danglingReference, 0, "feature")
		}
	}
	return owners
}
