package ipcmap

import (
	"cmp"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// stacks is the stack-ups of a document.
type stacks []*stack

// named returns a stack-up, or nil.
func (all stacks) named(name string) *stack {
	if i := slices.IndexFunc(all, func(s *stack) bool { return s.name() == name }); i >= 0 && name != "" {
		return all[i]
	}
	return nil
}

// build is how one step is laminated.
type build struct {
	// main is the step's stack-up, or nil.
	main   *stack
	zones  []builtZone
	all    stacks
	layers *layerTable
}

type builtZone struct {
	area  *geom.Prepared
	stack *stack
}

// buildOf takes the stack-up that a step names, else the thickest that a zone names, else the most approved.
func buildOf(step *ipc.Step, d *definitions, ledger *ledger) *build {
	b := &build{all: d.stacks, layers: d.layers, main: d.stacks.named(step.StackupRef.Value)}
	if b.main == nil && step.StackupRef.Value != "" && len(d.stacks) > 1 {
		ledger.undefined(undefinedStackup, step, step.StackupRef.Value)
	}
	var thickest *stack
	for _, zone := range step.StackupZone {
		s := d.stacks.named(zone.StackupRef.Value)
		if s == nil {
			continue
		}
		b.zones = append(b.zones, builtZone{geom.Prepare(d.shaper.ruler.profile(zone.Profile)), s})
		if thickest == nil || s.Thickness.Value > thickest.Thickness.Value {
			thickest = s
		}
	}
	b.main = cmp.Or(b.main, thickest)
	if b.main == nil {
		b.main = b.bestApproved(ledger)
	}
	return b
}

// approval ranks a stack-up: it is specified, then proposed, then approved (clause 8.2.2).
func approval(s *stack) int {
	order := []ipc.StackupStatusType{ipc.StackupStatusProposed, ipc.StackupStatusApproved}
	return slices.Index(order, s.source.StackupStatus.Value)
}

func (b *build) bestApproved(ledger *ledger) *stack {
	rivals := slices.DeleteFunc(slices.Clone(b.all), func(s *stack) bool { return s.isPart || b.isWithinAnother(s) })
	if len(rivals) == 0 {
		rivals = b.all
	}
	if len(rivals) == 0 {
		return nil
	}
	best := slices.MaxFunc(rivals, func(s, t *stack) int { return approval(s) - approval(t) })
	for _, rival := range rivals {
		differs := rival.Thickness != best.Thickness || len(b.copperOf(rival)) != len(b.copperOf(best))
		if differs && approval(rival) == approval(best) {
			ledger.noteAbout(rivalStackups, best.name(), rival.source)
			break
		}
	}
	return best
}

// isWithinAnother reports whether another stack-up has all the groups of this one, and more layers.
func (b *build) isWithinAnother(s *stack) bool {
	return len(s.origins) > 0 && slices.ContainsFunc(b.all, func(other *stack) bool {
		outside := func(o origin) bool { return !slices.Contains(other.origins, o) }
		return len(other.origins) > len(s.origins) && !slices.ContainsFunc(s.origins, outside)
	})
}

// copperOf names the copper layers of a stack-up, from the top.
func (b *build) copperOf(s *stack) (names []string) {
	for _, layer := range b.layers.copper {
		if s.Has(layer.Layer) {
			names = append(names, layer.Layer)
		}
	}
	return names
}

// copperCount counts the copper layers of the step. Where there is one stack-up, they are all that the file declares.
func (b *build) copperCount() int {
	if len(b.all) < 2 {
		return len(b.layers.copper)
	}
	used := stacks{b.main}
	for _, zone := range b.zones {
		used = append(used, zone.stack)
	}
	var names []string
	for _, s := range used {
		own := b.copperOf(s)
		if len(own) == 0 && s == b.main {
			return len(b.layers.copper)
		}
		names = append(names, own...)
	}
	slices.Sort(names)
	return len(slices.Compact(names))
}

// at returns the stack-up at a place, or nil.
func (b *build) at(place geom.Point) *stack {
	if len(b.zones) == 0 {
		return b.main
	}
	point := geom.Prepare(geom.Disc(place, 0))
	var thickest *stack
	for _, zone := range b.zones {
		thicker := thickest == nil || zone.stack.Thickness.Value > thickest.Thickness.Value
		if thicker && zone.area.Within(point, 0) {
			thickest = zone.stack
		}
	}
	return cmp.Or(thickest, b.main)
}

// depth returns how far a hole at a place is drilled between two layers.
func (b *build) depth(place geom.Point, from, to string) model.Number {
	s := b.at(place)
	if s == nil {
		return model.Number{}
	}
	if b.layers.isThrough(from, to) {
		return s.Thickness
	}
	for _, candidate := range append(stacks{s}, b.all...) {
		if candidate.Has(from) && candidate.Has(to) {
			return candidate.Between(from, to)
		}
	}
	return model.Number{}
}

// describe fills in a board's stack-up, thickness and layer count.
func (b *build) describe(board *model.BoardBuilder, partial bool) {
	board.Row.InnerLayersOmitted = model.Some(partial)
	if count := b.copperCount(); count > 0 && (!partial || b.listsAllCopper()) {
		board.Row.CopperLayers = model.Some(int64(count))
	}
	if b.main == nil {
		return
	}
	board.Row.Stackup = b.main.name()
	board.Row.Thickness = b.main.Thickness
	if over := b.main.source.WhereMeasured; over.Present {
		row := model.PropertyRow{
			OwnerKind: "board",
			Owner:     board.Name,
			Name:      "whereMeasured",
			Value:     string(over.Value),
		}
		board.Add(&row)
	}
}

// listsAllCopper reports whether the stack-up has layers, and each is one whose function is known.
func (b *build) listsAllCopper() bool {
	if b.main == nil {
		return false
	}
	unknown := func(row *model.StackupRow) bool { return b.layers.byName[row.Layer] == nil }
	return len(b.copperOf(b.main)) > 0 && !slices.ContainsFunc(b.main.Layers, unknown)
}

// isKnownToLackInnerCopper reports whether the stack-up shows a board of one or two layers.
func (b *build) isKnownToLackInnerCopper() bool { return b.listsAllCopper() && b.copperCount() <= 2 }

// innerCopperKey is the letter of a sectionKey that stands for the inner copper layers (table 4).
const innerCopperKey = "I"

// omitsInnerLayers reports that a file says that it has no inner copper (clause 4.1).
func omitsInnerLayers(content *ipc.Content) bool {
	if content == nil || len(content.FunctionMode) == 0 {
		return false
	}
	without := []ipc.ModeType{ipc.ModeAssembly, ipc.ModeTest, ipc.ModeStencil, ipc.ModeBom}
	// Revisions A and B may name several modes.
	for _, mode := range content.FunctionMode {
		hasInner := !slices.Contains(without, mode.Mode.Value)
		if key := mode.SectionKey.Value; key != "" {
			hasInner = strings.Contains(strings.ToUpper(key), innerCopperKey)
		}
		if hasInner {
			return false
		}
	}
	return true
}
