package ipcmap

import (
	"cmp"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/model"
)

// mostStackupRows stops groups that nest each other into a huge list.
const mostStackupRows = 10_000

// stackupMapper flattens one stack-up.
type stackupMapper struct {
	ruler  ruler
	ledger *ledger
	layers *layerTable
	specs  []*ipc.Spec
	name   string
	groups map[string]*ipc.StackupGroup
	open   []*ipc.StackupGroup
	visits int
	// flat names the layers so far.
	flat []string
}

// mapStackups writes the stack-ups, and returns the layers of each in order.
func mapStackups(p preamble, layers *layerTable, r ruler) (flat [][]string) {
	for _, stackup := range p.stackups {
		s := stackupMapper{
			ruler:  r,
			ledger: r.ledger,
			layers: layers,
			specs:  cmp.Or(p.header, &ipc.CadHeader{}).Spec,
			name:   stackup.Name.Value,
			groups: map[string]*ipc.StackupGroup{},
		}
		// A group may be borrowed from another stack-up, but this one's own comes first.
		for _, owner := range append(slices.Clone(p.stackups), stackup) {
			for _, group := range owner.StackupGroup {
				s.groups[group.Name.Value] = group
			}
		}
		s.flattenOutermost(stackup.StackupGroup)
		flat = append(flat, s.flat)
	}
	return flat
}

func (s *stackupMapper) flattenOutermost(groups []*ipc.StackupGroup) {
	nested := map[*ipc.StackupGroup]bool{}
	for _, group := range groups {
		for _, layer := range group.StackupLayer {
			nested[s.innerGroup(layer, group)] = true
		}
	}
	for _, group := range groups {
		if !nested[group] {
			s.flatten(group)
		}
	}
	if s.visits == 0 && len(groups) > 0 {
		s.flatten(groups[0]) // every group is inside another: a cycle, which this reports
	}
}

// innerGroup returns the group that a stack-up layer stands for. A group may share its name with its own layer.
func (s *stackupMapper) innerGroup(layer *ipc.StackupLayer, parent *ipc.StackupGroup) *ipc.StackupGroup {
	if group := s.groups[layer.LayerOrGroupRef.Value]; group != parent {
		return group
	}
	return nil
}

func (s *stackupMapper) flatten(group *ipc.StackupGroup) {
	s.visits++
	if slices.Contains(s.open, group) || s.visits+len(s.flat) > mostStackupRows {
		cause := "stack-up group " + group.Name.Value + " contains itself, or nests without reason"
		s.ledger.fail(group, cause, "remove the cycle")
		return
	}
	s.open = append(s.open, group)
	for _, layer := range inSequence(group.StackupLayer) {
		inner := s.innerGroup(layer, group)
		if inner == nil {
			s.addLayer(layer, group)
		} else if s.ledger.err == nil {
			s.flatten(inner)
		}
	}
	s.open = s.open[:len(s.open)-1]
}

// inSequence sorts layers by their sequence numbers, if all have one.
func inSequence(layers []*ipc.StackupLayer) []*ipc.StackupLayer {
	if slices.ContainsFunc(layers, func(l *ipc.StackupLayer) bool { return !l.Sequence.Present }) {
		return layers
	}
	return slices.SortedStableFunc(slices.Values(layers), func(a, b *ipc.StackupLayer) int {
		return cmp.Compare(a.Sequence.Value, b.Sequence.Value)
	})
}

func (s *stackupMapper) addLayer(layer *ipc.StackupLayer, group *ipc.StackupGroup) {
	s.flat = append(s.flat, layer.LayerOrGroupRef.Value)
	row := model.StackupRow{
		Stackup:   s.name,
		Position:  model.Some(int64(len(s.flat))),
		Layer:     layer.LayerOrGroupRef.Value,
		Thickness: s.ruler.length(layer, layer.Thickness),
		Material:  layer.MaterialType.Value,
	}
	for _, ref := range s.specRefsOf(layer, group) {
		if spec := s.spec(ref); spec != nil {
			applySpec(&row, spec)
		}
	}
	for _, attribute := range layer.NonstandardAttribute {
		given := model.SomeIf(number.Parse(attribute.Value.Value))
		switch attribute.Name.Value {
		case allegroDielectricConstant:
			row.DielectricConstant = row.DielectricConstant.Or(given)
		case allegroLossTangent:
			row.LossTangent = row.LossTangent.Or(given)
		}
	}
	addProperties(s.ledger.design, model.PropertyRow{OwnerKind: "layer", Owner: row.Layer}, layer.NonstandardAttribute)
	s.ledger.design.Add(&row)
}

// specRefsOf lists the specifications that apply to a layer, the most particular first.
func (s *stackupMapper) specRefsOf(layer *ipc.StackupLayer, group *ipc.StackupGroup) []*ipc.SpecRef {
	name := layer.LayerOrGroupRef.Value
	refs := slices.Clone(layer.SpecRef)
	for _, declared := range s.layers.declared {
		if declared.Name.Value == name {
			refs = append(refs, declared.SpecRef...)
		}
	}
	// A group's specification describes its laminate, and so not its copper.
	if known := s.layers.byName[name]; known == nil || !known.IsCopper.Value {
		refs = append(refs, group.SpecRef...)
	}
	return refs
}

// spec finds a specification, or returns nil.
func (s *stackupMapper) spec(ref *ipc.SpecRef) *ipc.Spec {
	var similar []*ipc.Spec
	for _, spec := range s.specs {
		if spec.Name.Value == ref.ID.Value {
			return spec
		}
		if isKiCadSpecFor(spec.Name.Value, ref.ID.Value) {
			similar = append(similar, spec)
		}
	}
	if len(similar) == 1 {
		s.ledger.undefined(misnamedSpec, ref, ref.ID.Value)
		return similar[0]
	}
	s.ledger.undefined(undefinedSpec, ref, ref.ID.Value)
	return nil
}

// applySpec fills what the row still lacks. Of values at several frequencies, the first is taken.
func applySpec(row *model.StackupRow, spec *ipc.Spec) {
	for _, requirement := range spec.SpecificationType {
		switch r := requirement.(type) {
		case *ipc.General:
			if r.Type.Value == ipc.GeneralMaterial {
				text, _ := firstOf(r.Property)
				row.Material = cmp.Or(row.Material, text)
			}
		case *ipc.Conductor:
			row.Material = cmp.Or(row.Material, string(r.Material.Value))
		case *ipc.Dielectric:
			text, value := firstOf(r.Property)
			switch r.Type.Value {
			case ipc.DielectricDielectricConstant:
				row.DielectricConstant = row.DielectricConstant.Or(value)
			case ipc.DielectricLossTangent:
				row.LossTangent = row.LossTangent.Or(value)
			case ipc.DielectricProductName:
				row.Material = cmp.Or(row.Material, text)
			}
		}
	}
}

func firstOf(properties []*ipc.Property) (text string, value model.Number) {
	for _, p := range properties {
		text = cmp.Or(text, p.Text.Value)
		value = value.Or(model.Number(p.Value))
	}
	return text, value
}
