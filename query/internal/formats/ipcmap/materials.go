package ipcmap

import (
	"cmp"
	"math"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/model"
)

// materialMapper writes the rows of the stack-ups, with what the specifications say of each layer.
type materialMapper struct {
	ledger *ledger
	layers *layerTable
	specs  specs
	// items has the BOM item of each material designator.
	items map[string]*ipc.BomItem
}

func writeStackups(d *definitions, boms []*ipc.Bom, ledger *ledger) {
	m := materialMapper{ledger: ledger, layers: d.layers, specs: d.specs, items: map[string]*ipc.BomItem{}}
	for _, bom := range boms {
		for _, item := range bom.BomItem {
			for _, designator := range item.BomDes {
				if material, is := designator.(*ipc.MatDes); is {
					m.items[material.Name.Value] = cmp.Or(m.items[material.Name.Value], item)
				}
			}
		}
	}
	for _, s := range d.stacks {
		whole := m.specs.all(s.source.SpecRef)
		for i, row := range s.Layers {
			m.describe(row, s.origins[i], whole)
			ledger.design.Add(row)
		}
	}
}

// describe fills in a layer's material. whole are the specifications of its stack-up.
func (m *materialMapper) describe(row *model.StackupRow, from origin, whole []*ipc.Spec) {
	use := specUse{row: row, group: from.group.Name.Value, frequencies: frequenciesOf(whole), ledger: m.ledger}
	for _, spec := range m.specs.all(m.specRefsOf(row.Layer, from)) {
		use.apply(spec)
	}
	use.namedOnly = true
	for _, spec := range whole {
		use.apply(spec)
	}
	if item := m.itemOf(row.Layer, from); item != nil {
		row.Material = cmp.Or(row.Material, item.Description.Value, partNumber(item.OEMDesignNumberRef.Value))
	}
	attributes := from.layer.NonstandardAttribute
	for _, attribute := range attributes {
		given := model.SomeIf(number.Parse(attribute.Value.Value))
		switch attribute.Name.Value {
		case allegroDielectricConstant:
			row.DielectricConstant = row.DielectricConstant.Or(given)
		case allegroLossTangent:
			row.LossTangent = row.LossTangent.Or(given)
		}
	}
	addProperties(m.ledger.design, model.PropertyRow{OwnerKind: "layer", Owner: row.Layer}, attributes)
}

// itemOf returns the BOM item of a layer's material, or nil (clause 8.2.2.1.1).
func (m *materialMapper) itemOf(layer string, from origin) *ipc.BomItem {
	name := from.layer.MatDes.Value
	if !m.layers.isCopper(layer) || len(from.group.StackupLayer) <= 1 {
		name = cmp.Or(name, from.group.MatDesAttr.Value, cmp.Or(from.group.MatDes, &ipc.MatDes{}).Name.Value)
	}
	if name == "" {
		return nil
	}
	return m.items[name]
}

// specRefsOf lists the specifications that apply to a layer, the most particular first.
func (m *materialMapper) specRefsOf(layer string, from origin) []*ipc.SpecRef {
	refs := slices.Concat(from.layer.SpecRef, m.layers.specRefs[layer])
	if item := m.itemOf(layer, from); item != nil {
		refs = append(refs, item.SpecRef...)
	}
	// A group's specification describes its laminate, and so not its copper.
	if !m.layers.isCopper(layer) {
		refs = append(refs, from.group.SpecRef...)
	}
	return refs
}

// frequenciesOf returns the frequency at which a stack-up wants each property taken (clause 8.2.2.1).
func frequenciesOf(whole []*ipc.Spec) map[ipc.DielectricListType]float64 {
	frequencies := map[ipc.DielectricListType]float64{}
	for _, spec := range whole {
		for _, requirement := range spec.SpecificationType {
			dielectric, is := requirement.(*ipc.Dielectric)
			if is && len(dielectric.Property) == 1 && !dielectric.Property[0].Value.Present {
				frequencies[dielectric.Type.Value] = dielectric.Property[0].RefValue.Value
			}
		}
	}
	return frequencies
}

// specUse applies specifications to one layer.
type specUse struct {
	row         *model.StackupRow
	group       string
	frequencies map[ipc.DielectricListType]float64
	ledger      *ledger
	// namedOnly skips the properties that name no layer.
	namedOnly bool
}

// apply fills what the row still lacks.
func (u *specUse) apply(spec *ipc.Spec) {
	byType := map[ipc.DielectricListType][]*ipc.Property{}
	for _, requirement := range spec.SpecificationType {
		switch r := requirement.(type) {
		case *ipc.General:
			if r.Type.Value == ipc.GeneralMaterial {
				u.row.Material = cmp.Or(u.row.Material, u.text(r.Property))
			}
		case *ipc.Conductor:
			if !u.namedOnly {
				u.row.Material = cmp.Or(u.row.Material, string(r.Material.Value))
			}
		case *ipc.Dielectric:
			byType[r.Type.Value] = append(byType[r.Type.Value], r.Property...)
			if r.Type.Value == ipc.DielectricProductName {
				u.row.Material = cmp.Or(u.row.Material, u.text(r.Property))
			}
		}
	}
	if !u.row.DielectricConstant.Present {
		u.row.DielectricConstant = u.value(ipc.DielectricDielectricConstant, byType)
	}
	if !u.row.LossTangent.Present {
		u.row.LossTangent = u.value(ipc.DielectricLossTangent, byType)
	}
}

// applicable returns the properties that name the layer, else its group, else no layer at all (clause 3.4.10).
func (u *specUse) applicable(properties []*ipc.Property) (found []*ipc.Property) {
	for _, name := range []string{u.row.Layer, u.group, ""} {
		for _, p := range properties {
			if p.LayerOrGroupRef.Value == name && (name != "" || !u.namedOnly) {
				found = append(found, p)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

func (u *specUse) text(properties []*ipc.Property) (text string) {
	for _, p := range u.applicable(properties) {
		text = cmp.Or(text, p.Text.Value)
	}
	return text
}

// value takes the value at the frequency that the stack-up asks for, or else the first.
func (u *specUse) value(kind ipc.DielectricListType, byType map[ipc.DielectricListType][]*ipc.Property) model.Number {
	const percent, slack = 100, 1e-6
	given := slices.DeleteFunc(u.applicable(byType[kind]), func(p *ipc.Property) bool { return !p.Value.Present })
	if len(given) == 0 {
		return model.Number{}
	}
	chosen := given[0]
	// A frequency that is asked for the constant holds for the loss too.
	if wanted := cmp.Or(u.frequencies[kind], u.frequencies[ipc.DielectricDielectricConstant]); wanted > 0 {
		atWanted := func(p *ipc.Property) bool { return math.Abs(p.RefValue.Value/wanted-1) < slack }
		if i := slices.IndexFunc(given, atWanted); i >= 0 {
			chosen = given[i]
		} else if chosen.RefValue.Present {
			u.ledger.noteAbout(otherFrequency, u.row.Layer, chosen)
		}
	}
	if chosen.Unit.Value == ipc.PropertyUnitPercent {
		return model.Some(chosen.Value.Value / percent)
	}
	return model.Some(chosen.Value.Value)
}
