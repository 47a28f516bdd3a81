package ipcmap

import (
	"cmp"
	"slices"
	"sort"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// padstacks has the padstack definitions that a step can use: its own, and those of the steps before it.
type padstacks struct {
	// versions has each name's definitions, in the order of their steps. All steps share it.
	versions map[string][]padstackVersion
	// steps counts those whose definitions are in sight.
	steps int
}

type padstackVersion struct {
	step       int
	definition *ipc.PadStackDef
}

// with returns the definitions and a step's own, which come first.
func (p padstacks) with(own []*ipc.PadStackDef) padstacks {
	if p.versions == nil {
		p.versions = map[string][]padstackVersion{}
	}
	for _, def := range slices.Backward(own) {
		p.versions[def.Name.Value] = append(p.versions[def.Name.Value], padstackVersion{p.steps, def})
	}
	p.steps++
	return p
}

// named returns the latest definition in sight, or nil.
func (p padstacks) named(name string) *ipc.PadStackDef {
	versions := p.versions[name]
	inSight := sort.Search(len(versions), func(i int) bool { return versions[i].step >= p.steps })
	if inSight == 0 {
		return nil
	}
	return versions[inSight-1].definition
}

// padOn returns what a padstack has on a layer, or nil. A pad that erases is the padstack's antipad.
func (p padstacks) padOn(name, layer string, erases bool) *ipc.PadstackPadDef {
	stack := p.named(name)
	if stack == nil {
		return nil
	}
	use := ipc.PadUseRegular
	if erases {
		use = ipc.PadUseAntipad
	}
	for _, pad := range stack.PadstackPadDef {
		if pad.LayerRef.Value == layer && cmp.Or(pad.PadUse.Value, ipc.PadUseRegular) == use {
			return pad
		}
	}
	return nil
}

// isUnplated reports whether a padstack has holes, and none of them plated.
func (p padstacks) isUnplated(name string) bool {
	stack := p.named(name)
	plated := func(h *ipc.PadstackHoleDef) bool { return h.PlatingStatus.Value != ipc.PlatingStatusNonplated }
	return stack != nil && len(stack.PadstackHoleDef) > 0 && !slices.ContainsFunc(stack.PadstackHoleDef, plated)
}
