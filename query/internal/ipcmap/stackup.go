package ipcmap

import (
	"cmp"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/model"
)

// mostStackupRows stops groups that nest each other into a huge list.
const mostStackupRows = 10_000

// stackupMapper flattens one stack-up.
type stackupMapper struct {
	*mapper
	name   string
	groups map[string]*ipc.StackupGroup
	open   []*ipc.StackupGroup
	visits int
	// flat names the layers so far.
	flat []string
}

// mapStackups returns the layers of each stack-up, in order.
func (m *mapper) mapStackups(stackups []*ipc.Stackup) (flat [][]string) {
	for _, stackup := range stackups {
		s := stackupMapper{mapper: m, name: stackup.Name.Value, groups: map[string]*ipc.StackupGroup{}}
		nested := map[*ipc.StackupGroup]bool{}
		// A group may be borrowed from another stack-up, but this one's own comes first.
		for _, owner := range append(slices.Clone(stackups), stackup) {
			for _, group := range owner.StackupGroup {
				s.groups[group.Name.Value] = group
			}
		}
		for _, group := range stackup.StackupGroup {
			for _, layer := range group.StackupLayer {
				nested[s.innerGroup(layer, group)] = true
			}
		}
		for _, group := range stackup.StackupGroup {
			if !nested[group] {
				s.flatten(group)
			}
		}
		if s.visits == 0 && len(stackup.StackupGroup) > 0 {
			s.flatten(stackup.StackupGroup[0]) // every group is inside another: a cycle, which this reports
		}
		flat = append(flat, s.flat)
	}
	return flat
}

// innerGroup returns the group that a stack-up layer stands for. A group may share its name with its own layer.
func (s *stackupMapper) innerGroup(layer *ipc.StackupLayer, parent *ipc.StackupGroup) *ipc.StackupGroup {
	if group := s.groups[layer.LayerOrGroupRef.Value]; group != parent {
		return group
	}
	return nil
}

func (s *stackupMapper) flatten(group *ipc.StackupGroup) {
	if s.visits++; slices.Contains(s.open, group) || s.visits+len(s.flat) > mostStackupRows {
		s.fail(group, "stack-up group "+group.Name.Value+" contains itself, or nests without reason", "remove the cycle")
		return
	}
	s.open = append(s.open, group)
	layers := slices.Clone(group.StackupLayer)
	if !slices.ContainsFunc(layers, func(l *ipc.StackupLayer) bool { return !l.Sequence.Present }) {
		slices.SortStableFunc(layers, func(a, b *ipc.StackupLayer) int { return cmp.Compare(a.Sequence.Value, b.Sequence.Value) })
	}
	for _, layer := range layers {
		if inner := s.innerGroup(layer, group); inner == nil {
			s.addLayer(layer, group)
		} else if s.err == nil {
			s.flatten(inner)
		}
	}
	s.open = s.open[:len(s.open)-1]
}

func (s *stackupMapper) addLayer(layer *ipc.StackupLayer, group *ipc.StackupGroup) {
	s.flat = append(s.flat, layer.LayerOrGroupRef.Value)
	row := model.StackupLayer{Stackup: s.name, Position: int64(len(s.flat)), Layer: layer.LayerOrGroupRef.Value,
		Thickness: s.cad.length(layer, layer.Thickness), Material: layer.MaterialType.Value}
	refs := slices.Clone(layer.SpecRef)
	for _, l := range s.layers {
		if l.Name.Value == row.Layer {
			refs = append(refs, l.SpecRef...)
		}
	}
	// A group's specification describes its laminate, and so not its copper.
	if known := s.byName[row.Layer]; known == nil || !known.Copper {
		refs = append(refs, group.SpecRef...)
	}
	for _, ref := range refs {
		if spec := s.spec(ref); spec != nil {
			applySpec(&row, spec)
		}
	}
	for _, a := range layer.NonstandardAttribute {
		value, isNumber := number.Parse(a.Value.Value)
		switch given := (model.Number{Value: value, Present: isNumber}); a.Name.Value {
		case "LAYER_DIELECTRIC_CONSTANT":
			row.DielectricConstant = row.DielectricConstant.Or(given)
		case "LAYER_LOSS_TANGENT":
			row.LossTangent = row.LossTangent.Or(given)
		}
	}
	s.addProperties("", "layer", row.Layer, layer.NonstandardAttribute)
	s.design.StackupLayer(&row)
}

// spec finds a specification. KiCad defines "F.Cu_1" and refers to it as "SPEC_F.Cu".
func (m *mapper) spec(ref *ipc.SpecRef) *ipc.Spec {
	var similar []*ipc.Spec
	stem, prefixed := strings.CutPrefix(ref.ID.Value, "SPEC_")
	for _, spec := range cmp.Or(m.header, &ipc.CadHeader{}).Spec {
		if spec.Name.Value == ref.ID.Value {
			return spec
		}
		if rest, found := strings.CutPrefix(spec.Name.Value, stem+"_"); prefixed && found && strings.Trim(rest, "0123456789") == "" {
			similar = append(similar, spec)
		}
	}
	if len(similar) == 1 {
		m.undefined(model.Info, ref, "specification", ref.ID.Value, "the one named after the same layer is used")
		return similar[0]
	}
	m.undefined(model.Info, ref, "specification", ref.ID.Value, "it is passed over")
	return nil
}

// applySpec fills what the row still lacks. Of values at several frequencies, the first is taken.
func applySpec(row *model.StackupLayer, spec *ipc.Spec) {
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
			switch text, value := firstOf(r.Property); r.Type.Value {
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
		text, value = cmp.Or(text, p.Text.Value), value.Or(model.Number(p.Value))
	}
	return text, value
}
