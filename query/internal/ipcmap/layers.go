package ipcmap

import (
	"cmp"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/model"
)

// layerTable is the design's layers, as features need them.
type layerTable struct {
	byName map[string]*model.Layer
	rows   []*model.Layer
	// copper lists the copper layers from the top down.
	copper []*model.Layer
	// drilledFrom has the layers at which holes start.
	drilledFrom map[string]bool
}

func newLayerTable(layers []*ipc.Layer) layerTable {
	t := layerTable{byName: map[string]*model.Layer{}, drilledFrom: map[string]bool{}}
	for _, l := range layers {
		row := &model.Layer{Name: l.Name.Value, Function: lower(l.LayerFunction), Side: model.Side(lower(l.Side)), Position: model.Some(int64(len(t.rows) + 1))}
		if t.byName[row.Name] != nil {
			continue
		}
		if l.Side.Value == ipc.SideInner {
			row.Side = internal
		}
		if l.Polarity.Present {
			row.Negative = model.Some(l.Polarity.Value == ipc.PolarityNegative)
		}
		if l.Span != nil {
			row.From, row.To = l.Span.FromLayer.Value, l.Span.ToLayer.Value
		}
		switch l.LayerFunction.Value {
		case ipc.LayerFunctionConductor, ipc.LayerFunctionSignal, ipc.LayerFunctionPlane, ipc.LayerFunctionMixed,
			ipc.LayerFunctionCondfilm, ipc.LayerFunctionCondfoil:
			row.Copper = true
			t.copper = append(t.copper, row)
		}
		t.byName[row.Name], t.rows = row, append(t.rows, row)
	}
	depth := map[model.Side]int{model.Top: -1, model.Bottom: 1}
	slices.SortStableFunc(t.copper, func(a, b *model.Layer) int { return depth[a.Side] - depth[b.Side] })
	for _, row := range t.rows {
		from, _ := t.span(row.From, row.To)
		t.drilledFrom[from] = true
	}
	return t
}

// internal is the standard's word for the side of an inner layer.
const internal model.Side = "internal"

// span puts a drill's layers in order from the top. No span is all the way through (clause 8.2.1).
func (t *layerTable) span(from, to string) (string, string) {
	if n := len(t.copper); from == "" && to == "" && n > 0 && t.copper[0].Side == model.Top && t.copper[n-1].Side == model.Bottom {
		return t.copper[0].Name, t.copper[n-1].Name
	}
	if i := slices.Index(t.copper, t.byName[to]); i >= 0 && i < slices.Index(t.copper, t.byName[from]) {
		return to, from
	}
	return from, to
}

func (m *mapper) mapLayers() {
	for _, row := range m.rows {
		m.design.Layer(row)
	}
	for _, l := range m.layers {
		m.addProperties("", "layer", l.Name.Value, l.NonstandardAttribute)
	}
	if len(m.rows) < len(m.layers) {
		m.design.Note(model.Warning, "repeated-layer", "a layer is defined twice; the first definition is used", m.layers[0].SourceLine())
	}
}

// mostStackupRows stops groups that nest each other into a huge list.
const mostStackupRows = 10_000

// stackupMapper flattens one stack-up.
type stackupMapper struct {
	*mapper
	name   string
	groups map[string]*ipc.StackupGroup
	open   []*ipc.StackupGroup
	visits int
	count  int64
}

func (m *mapper) mapStackups(stackups []*ipc.Stackup) {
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
	if s.visits++; slices.Contains(s.open, group) || s.visits+int(s.count) > mostStackupRows {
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
	s.count++
	row := model.StackupLayer{Stackup: s.name, Position: s.count, Layer: layer.LayerOrGroupRef.Value,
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
