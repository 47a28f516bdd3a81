package ipcmap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// assembly is a BOM, with what it is for.
type assembly struct {
	source *ipc.Bom
	header *ipc.BomHeader
	name   string
	// boards names the steps that it is for. None means any.
	boards []string
	// variantOf names the earlier BOM that this one is an alternative to, if any.
	variantOf string
	// refdes has its reference designators, and loose the design numbers of its items that have none.
	refdes, loose map[string]bool
}

// bomTarget is a step that a BOM may be for, with the name of its board.
type bomTarget struct {
	name string
	step *ipc.Step
}

func assembliesOf(boms []*ipc.Bom, targets []bomTarget) (all []*assembly) {
	taken := map[string]bool{}
	positions := map[string]int{}
	for i, t := range targets {
		positions[t.name] = i
	}
	// Only BOMs for the same boards can be alternatives.
	byBoards := map[string][]*assembly{}
	for _, bom := range boms {
		a := newAssembly(bom)
		for n := 2; taken[a.name]; n++ {
			a.name = fmt.Sprintf("%s (%d)", bom.Name.Value, n)
		}
		taken[a.name] = true
		for _, target := range a.choose(targets, positions) {
			a.boards = append(a.boards, target.name)
		}
		key := strings.Join(a.boards, "\x00")
		if i := slices.IndexFunc(byBoards[key], a.rivals); i >= 0 {
			a.variantOf = cmp.Or(byBoards[key][i].variantOf, byBoards[key][i].name)
		}
		byBoards[key] = append(byBoards[key], a)
		all = append(all, a)
	}
	return all
}

func newAssembly(bom *ipc.Bom) *assembly {
	a := &assembly{
		source: bom,
		header: cmp.Or(bom.BomHeader, &ipc.BomHeader{}),
		name:   cmp.Or(bom.Name.Value, "bom"),
		refdes: map[string]bool{},
		loose:  map[string]bool{},
	}
	for _, item := range bom.BomItem {
		designators := refdesOf(item)
		for _, d := range designators {
			a.refdes[d.Name.Value] = true
		}
		if designators == nil && item.OEMDesignNumberRef.Value != "" {
			a.loose[item.OEMDesignNumberRef.Value] = true
		}
	}
	return a
}

func refdesOf(item *ipc.BomItem) (all []*ipc.RefDes) {
	for _, designator := range item.BomDes {
		if d, is := designator.(*ipc.RefDes); is && d.Name.Value != "" {
			all = append(all, d)
		}
	}
	return all
}

// onlyBoard returns the board that the BOM is for, if it is one.
func (a *assembly) onlyBoard() string {
	if len(a.boards) != 1 {
		return ""
	}
	return a.boards[0]
}

// choose takes the steps that the header names (clause 7.1). If they have no components, the BOM is for the
// boards that have its designators: those on a panel that it names, or else any.
func (a *assembly) choose(targets []bomTarget, positions map[string]int) []bomTarget {
	inHeader := []string{a.header.StepRefAttr.Value}
	for _, ref := range a.header.StepRef {
		inHeader = append(inHeader, ref.Name.Value)
	}
	isPopulated := func(t bomTarget) bool { return len(t.step.Component) > 0 }
	inHeader = slices.DeleteFunc(inHeader, func(name string) bool {
		_, found := positions[name]
		return !found
	})
	slices.SortFunc(inHeader, func(p, q string) int { return positions[p] - positions[q] })
	var named []bomTarget
	for _, name := range slices.Compact(inHeader) {
		named = append(named, targets[positions[name]])
	}
	if populated := filter(named, isPopulated); len(populated) > 0 {
		return populated
	}
	holders := filter(targets, func(t bomTarget) bool {
		return slices.ContainsFunc(t.step.Component, func(c *ipc.Component) bool { return a.refdes[c.RefDes.Value] })
	})
	copied := stepsWithin(named, targets)
	candidates := [][]bomTarget{
		filter(holders, func(t bomTarget) bool { return copied[t.name] }),
		filter(holders, func(bomTarget) bool { return len(copied) == 0 && (len(named) == 0 || len(holders) == 1) }),
		named,
		filter(targets, func(t bomTarget) bool { return isPopulated(t) || len(targets) == 1 }),
	}
	for _, chosen := range candidates {
		if len(chosen) > 0 {
			return chosen
		}
	}
	return nil
}

func filter(targets []bomTarget, keep func(bomTarget) bool) []bomTarget {
	return slices.DeleteFunc(slices.Clone(targets), func(t bomTarget) bool { return !keep(t) })
}

// stepsWithin names the steps that some others repeat, at any depth.
func stepsWithin(outer, all []bomTarget) map[string]bool {
	within := map[string]bool{}
	for len(outer) > 0 {
		found := map[string]bool{}
		for _, t := range outer {
			for _, repeat := range t.step.StepRepeat {
				name := repeat.StepRef.Value
				found[name] = found[name] || !within[name]
				within[name] = true
			}
		}
		outer = filter(all, func(t bomTarget) bool { return found[t.name] })
	}
	return within
}

// rivals reports whether two BOMs are alternatives for one board, and not two parts of one order. They are if
// they share a designator, or if they are for different assemblies and share an item such as the bare board.
func (a *assembly) rivals(other *assembly) bool {
	sameKind := (len(a.refdes) > 0) == (len(other.refdes) > 0)
	otherAssembly := a.header.Assembly != other.header.Assembly || a.header.Revision != other.header.Revision
	return overlap(a.refdes, other.refdes) || sameKind && otherAssembly && overlap(a.loose, other.loose)
}

func overlap(a, b map[string]bool) bool {
	for name := range a {
		if b[name] {
			return true
		}
	}
	return false
}
