package ipcmap

import (
	"cmp"
	"maps"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// padstacks has the padstack definitions that a step can use, by name.
type padstacks map[string]*ipc.PadStackDef

// with returns the definitions and a step's own, which come first.
func (p padstacks) with(own []*ipc.PadStackDef) padstacks {
	if len(own) == 0 {
		return p
	}
	all := padstacks{}
	maps.Copy(all, p)
	for _, def := range slices.Backward(own) {
		all[def.Name.Value] = def
	}
	return all
}

// padOn returns what a padstack has on a layer, or nil. A pad that erases is the padstack's antipad.
func (p padstacks) padOn(name, layer string, erases bool) *ipc.PadstackPadDef {
	stack := p[name]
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
	stack := p[name]
	plated := func(h *ipc.PadstackHoleDef) bool { return h.PlatingStatus.Value != ipc.PlatingStatusNonplated }
	return stack != nil && len(stack.PadstackHoleDef) > 0 && !slices.ContainsFunc(stack.PadstackHoleDef, plated)
}
