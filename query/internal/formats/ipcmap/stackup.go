package ipcmap

import (
	"cmp"
	"math"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// stack is a Stackup, flattened.
type stack struct {
	model.Stack
	source *ipc.Stackup
	// origins says where each of the layers comes from.
	origins []origin
	// isPart reports that this is a laminate within another stack-up, and no build of a board.
	isPart bool
}

// origin is the elements that describe one layer of a stack. For a group without layers, layer may be empty.
type origin struct {
	layer *ipc.StackupLayer
	group *ipc.StackupGroup
}

func (s *stack) name() string { return s.source.Name.Value }

// maxStackupRows stops groups that nest each other into a huge list.
const maxStackupRows = 10_000

// flattener flattens one stack-up.
type flattener struct {
	stack  *stack
	all    []*stack
	ruler  ruler
	layers *layerTable
	// groups has those of every stack-up, with the one that each belongs to.
	groups map[string]ownedGroup
	open   []*ipc.StackupGroup
	visits int
}

type ownedGroup struct {
	*ipc.StackupGroup
	owner *stack
}

func flattenStackups(stackups []*ipc.Stackup, layers *layerTable, r ruler) stacks {
	var all stacks
	for _, source := range stackups {
		s := &stack{source: source, isPart: layers.isComposite(source.Name.Value)}
		if thickness := r.length(source, source.OverallThickness); thickness.Value > 0 {
			s.Thickness = thickness
		}
		all = append(all, s)
	}
	for _, s := range all {
		f := flattener{stack: s, all: all, ruler: r, layers: layers, groups: map[string]ownedGroup{}}
		// A group may be borrowed from another stack-up, but this one's own comes first.
		for _, owner := range append(slices.Clone(all), s) {
			for _, group := range owner.source.StackupGroup {
				f.groups[group.Name.Value] = ownedGroup{group, owner}
			}
		}
		f.addOutermost(s.source.StackupGroup)
		s.correctPlies(r)
	}
	return all
}

func (f *flattener) addOutermost(groups []*ipc.StackupGroup) {
	nested := map[*ipc.StackupGroup]bool{}
	for _, group := range groups {
		for _, layer := range group.StackupLayer {
			nested[f.innerGroup(layer, group)] = true
		}
	}
	outermost := slices.DeleteFunc(slices.Clone(groups), func(g *ipc.StackupGroup) bool { return nested[g] })
	if len(outermost) == 0 && len(groups) > 0 {
		outermost = groups[:1] // every group is inside another: a cycle, which addGroup reports
	}
	for i, group := range outermost {
		copper := f.copperOf(group)
		isSame := func(earlier *ipc.StackupGroup) bool { return slices.Equal(f.copperOf(earlier), copper) }
		if copper != nil && slices.ContainsFunc(outermost[:i], isSame) {
			f.dropRepeat(group, groups)
		} else {
			f.addGroup(group, &ipc.StackupLayer{})
		}
	}
}

// copperOf names the copper layers that a group lists itself.
func (f *flattener) copperOf(group *ipc.StackupGroup) (names []string) {
	for _, layer := range group.StackupLayer {
		if name := layer.LayerOrGroupRef.Value; f.layers.isCopper(name) {
			names = append(names, name)
		}
	}
	return names
}

// dropRepeat takes a repeated group out of an overall thickness that is the sum of all the groups.
func (f *flattener) dropRepeat(group *ipc.StackupGroup, groups []*ipc.StackupGroup) {
	f.ruler.ledger.noteAbout(repeatedGroup, group.Name.Value, group)
	sum := 0.0
	for _, other := range groups {
		sum += f.ruler.length(other, other.Thickness).Value
	}
	source := f.stack.source
	if math.Abs(f.ruler.length(source, source.OverallThickness).Value-sum) < micron {
		f.stack.Thickness.Value -= f.ruler.length(group, group.Thickness).Value
	}
}

// innerGroup returns the group that a stack-up layer stands for. A group may share its name with its own layer.
func (f *flattener) innerGroup(layer *ipc.StackupLayer, parent *ipc.StackupGroup) *ipc.StackupGroup {
	if group := f.groups[layer.LayerOrGroupRef.Value].StackupGroup; group != parent {
		return group
	}
	return nil
}

// innerStack returns the laminate that a stack-up layer stands for, or nil.
func (f *flattener) innerStack(layer *ipc.StackupLayer) *stack {
	name := layer.LayerOrGroupRef.Value
	inner := stacks(f.all).named(name)
	isPlainLayer := f.layers.byName[name] != nil && !f.layers.isComposite(name)
	if inner == nil || inner == f.stack || isPlainLayer || len(inner.source.StackupGroup) == 0 {
		return nil
	}
	return inner
}

// addGroup adds the layers of a group. use is the StackupLayer that names it.
func (f *flattener) addGroup(group *ipc.StackupGroup, use *ipc.StackupLayer) {
	f.visits++
	if slices.Contains(f.open, group) || f.visits+len(f.stack.Layers) > maxStackupRows {
		cause := "stack-up group " + group.Name.Value + " contains itself, or is nested too deeply"
		f.ruler.ledger.fail(group, cause, "remove the cycle")
	}
	if f.ruler.ledger.err != nil {
		return
	}
	if len(group.StackupLayer) == 0 {
		f.addEmptyGroup(group, use)
		return
	}
	f.open = append(f.open, group)
	for _, layer := range inSequence(group.StackupLayer) {
		f.addEntry(layer, group)
	}
	f.open = f.open[:len(f.open)-1]
}

func (f *flattener) addEntry(layer *ipc.StackupLayer, group *ipc.StackupGroup) {
	if inner := f.innerGroup(layer, group); inner != nil {
		f.addGroup(inner, layer)
		return
	}
	if inner := f.innerStack(layer); inner != nil {
		inner.isPart = true
		f.addOutermost(inner.source.StackupGroup)
		return
	}
	thickness := f.ruler.length(layer, layer.Thickness)
	if len(group.StackupLayer) == 1 {
		thickness = thickness.Or(f.ruler.length(group, group.Thickness))
	}
	f.add(layer.LayerOrGroupRef.Value, thickness, origin{layer, group})
}

// addEmptyGroup adds a group that has a thickness and no sheets, as the layer that it stands for (clause 8.2.2.1).
func (f *flattener) addEmptyGroup(group *ipc.StackupGroup, use *ipc.StackupLayer) {
	thickness := f.ruler.length(group, group.Thickness).Or(f.ruler.length(use, use.Thickness))
	name := group.Name.Value
	if len(group.CADDataLayerRef) == 1 {
		name = group.CADDataLayerRef[0].LayerID.Value
	}
	if thickness.Value > 0 || len(group.CADDataLayerRef) > 0 {
		f.add(name, thickness, origin{use, group})
	}
}

func (f *flattener) add(layer string, thickness model.Number, from origin) {
	f.stack.origins = append(f.stack.origins, from)
	f.stack.Layers = append(f.stack.Layers, &model.StackupRow{
		Stackup:   f.stack.name(),
		Position:  model.Some(int64(len(f.stack.origins))),
		Layer:     layer,
		Thickness: thickness,
		Material:  from.layer.MaterialType.Value,
	})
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
